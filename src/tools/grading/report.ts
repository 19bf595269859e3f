/** The scores of a class, in each format. */

import { Seq } from 'immutable'
import { fewOf, grouped, listed, type Lines } from '../../core/errors/wording'
import { printable, quote, toJson } from '../../core/errors/quoting'
import { widthOf } from '../../core/errors/render'
import { baseName } from '../../core/source/paths'
import { passedOverNote, type PassedOver } from '../loading/notes'
import type { Rubric } from './rubric'
import type { Mark } from './marks'
import type { Scored } from './score'

/** The points that a mark gives. */
export const earned = ({ passed, points }: Mark): number => (passed ? points : 0)

/** Why the teacher should look at a submission. */
const reasonsOf = ({ doubts, marks }: Scored): Lines => [
  ...doubts,
  ...Seq(marks)
    .groupBy(({ doubt }) => doubt)
    .entrySeq()
    .flatMap(([doubt, alike]) => {
      const names = alike
        .map(({ name }) => quote(name))
        .valueSeq()
        .toArray()
      const which = names.length === marks.length ? 'any case' : listed(names, 'and')
      return doubt ? [`no points for ${which}, since ${doubt}`] : []
    }),
]

const statusOf = (result: Scored): string => (reasonsOf(result).length > 0 ? 'check' : 'marked')

/** The failed cases of a submission. Those that failed in the same words share them. */
export const failuresText = (marks: ReadonlyArray<Mark>): Lines => {
  const failed = [...marks.entries()].filter(([, { passed }]) => !passed)
  const wordsOf = ({ feedback }: Mark): string => feedback.join('\n')
  return failed.flatMap(([index, mark]) => {
    const alike = failed.filter(([, other]) => wordsOf(other) === wordsOf(mark)).map(([at]) => at)
    const heading =
      alike.length > 1
        ? `cases ${listed(
            alike.map((at) => String(at + 1)),
            'and',
          )}`
        : `case ${index + 1}: ${printable(mark.name)}`
    return alike[0] === index ? [`  ${heading}`, ...mark.feedback.map((line) => `    ${line}`)] : []
  })
}

const feedbackText = (result: Scored): Lines => {
  const lines = [
    ...reasonsOf(result).map((reason) => `  check: ${printable(reason)}`),
    ...failuresText(result.marks),
  ]
  return lines.length > 0 ? [printable(result.name), ...lines, ''] : []
}

/** Columns that line up. All but the first are set to the right. */
const aligned = (rows: ReadonlyArray<Lines>): Lines => {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0),
  )
  const padded = (cell: string, column: number): string => {
    const gap = ' '.repeat((widths[column] ?? 0) - widthOf(cell))
    return column === 0 ? cell + gap : gap + cell
  }
  return rows.map((row) => row.map(padded).join('  '))
}

const NAMES_IN_A_NOTE = 2

/** One line for each reason to pass files over, and one for each student who needs a look. */
export const notesText = (
  results: ReadonlyArray<Scored>,
  passedOver: ReadonlyArray<PassedOver>,
): Lines => [
  ...Seq(passedOver)
    .groupBy(({ reason }) => reason)
    .map((alike, reason) => {
      const files = alike
        .map(({ file }) => file)
        .valueSeq()
        .toArray()
      return passedOverNote({ file: fewOf(files, NAMES_IN_A_NOTE), reason })
    })
    .values(),
  ...results.flatMap((result) => {
    const reasons = reasonsOf(result).join('; ')
    return reasons ? [printable(`${result.name}: needs your attention: ${reasons}`)] : []
  }),
]

/** A platform's file names are too long for a table, and hide the student. */
const shortName = ({ name, student, id }: Scored): string =>
  baseName(name) === student ? name : `${student}${id === null ? '' : ` (${id})`}`

/** The feedback, then the table, then the pass rate of each case. */
export const resultsText = ({ cases }: Rubric, results: ReadonlyArray<Scored>): Lines => {
  const cell = (mark: Mark): string => (mark.doubt ? '?' : String(earned(mark)))
  const rate = (index: number): Lines => {
    const count = results.filter(({ marks }) => marks[index]?.passed).length
    return [
      `${grouped(count)} of ${grouped(results.length)}`,
      `${Math.round((100 * count) / results.length)}%`,
    ]
  }
  return [
    ...results.flatMap(feedbackText),
    ...aligned([
      ['submission', 'score', ...cases.map((_, index) => `#${index + 1}`), 'status'],
      ...results.map((result) => [
        printable(shortName(result)),
        `${result.score}/${result.outOf}`,
        ...result.marks.map(cell),
        statusOf(result),
      ]),
    ]),
    '',
    ...aligned([
      ['case', 'points', 'passed', 'rate'],
      ...cases.map(({ name, points }, index) => [
        `#${index + 1} ${printable(name)}`,
        String(points),
        ...rate(index),
      ]),
    ]),
  ]
}

/**
 * An apostrophe keeps a spreadsheet from reading text as a formula. Where the decimal mark is a
 * comma, Excel splits lines at semicolons, so what follows one may start a cell too.
 */
const csvText = (text: string): string => {
  const inert = printable(text).replace(/(^|;)(?=[\s"]*[-=+@\uff0b\uff0d\uff1d\uff20])/g, "$1'")
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

/** As RFC 4180 has it, after the byte-order mark by which Excel knows UTF-8. */
export const resultsCsv = ({ cases }: Rubric, results: ReadonlyArray<Scored>): string =>
  `\ufeff${[
    [
      'name',
      'score',
      'outOf',
      ...cases.map(({ name }) => csvText(name)),
      'student',
      'id',
      'status',
    ],
    ...results.map((result) => [
      csvText(result.name),
      result.score,
      result.outOf,
      ...result.marks.map(earned),
      csvText(result.student),
      csvText(result.id ?? ''),
      statusOf(result),
    ]),
  ]
    .map((row) => `${row.join(',')}\r\n`)
    .join('')}`

export const resultsJson = (
  results: ReadonlyArray<Scored>,
  passedOver: ReadonlyArray<PassedOver>,
  warnings: Lines,
): string =>
  toJson({
    version: 1,
    submissions: results.map((result) => ({
      name: result.name,
      student: result.student,
      id: result.id,
      score: result.score,
      outOf: result.outOf,
      status: statusOf(result),
      reasons: reasonsOf(result),
      program: result.answer?.name ?? null,
      cases: result.marks.map(({ name, points, passed, feedback, doubt }) => ({
        name,
        points,
        passed,
        message: feedback.join('\n'),
        needsAttention: doubt !== undefined,
      })),
    })),
    passedOver,
    warnings,
  })

export const WITHHELD: Lines = ['not passed; this case is hidden']

/** What a student is told of the teacher's look. The doubt about a case could give away a hidden one. */
export const pendingText = (result: Scored): Lines =>
  statusOf(result) === 'check'
    ? [
        'This mark needs a check by the teacher.',
        ...result.doubts.map((doubt) => `  ${printable(doubt)}`),
      ]
    : []
