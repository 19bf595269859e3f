/** The scores of a class, in each format. */

import { grouped, listed, type Lines } from '../../core/errors/phrases'
import { printable, quote, toJson } from '../../core/errors/quoting'
import { widthOf } from '../../core/errors/render'
import { passedOverNote, type PassedOver } from '../loading/notes'
import type { Rubric } from './rubric'
import type { Mark, Scored } from './score'

const earned = ({ passed, points }: Mark): number => (passed ? points : 0)

/** The failed cases of a submission. Those that failed in the same words share them. */
const feedbackText = ({ name, marks }: Scored): Lines => {
  const failed = [...marks.entries()].filter(([, { passed }]) => !passed)
  const wordsOf = ({ feedback }: Mark): string => feedback.join('\n')
  const sections = failed.flatMap(([index, mark]) => {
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
  return failed.length > 0 ? [printable(name), ...sections, ''] : []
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

/** One line for each submission that the teacher should look at. */
export const attentionText = (results: ReadonlyArray<Scored>): Lines =>
  results.flatMap(({ name, marks }) => {
    const cases = marks
      .filter(({ needsAttention }) => needsAttention)
      .map((mark) => quote(mark.name))
    const which = cases.length === marks.length ? 'any case' : listed(cases, 'and')
    return cases.length > 0
      ? [`${printable(name)}: needs your attention: undecided, so no points for ${which}`]
      : []
  })

/** The feedback, then the table, then the pass rate of each case. */
export const resultsText = ({ cases }: Rubric, results: ReadonlyArray<Scored>): Lines => {
  const cell = (mark: Mark): string => (mark.needsAttention ? '?' : String(earned(mark)))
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
      ['submission', 'score', ...cases.map((_, index) => `#${index + 1}`)],
      ...results.map(({ name, score, outOf, marks }) => [
        printable(name),
        `${score}/${outOf}`,
        ...marks.map(cell),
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
    ['name', 'score', 'outOf', ...cases.map(({ name }) => csvText(name))],
    ...results.map(({ name, score, outOf, marks }) => [
      csvText(name),
      score,
      outOf,
      ...marks.map(earned),
    ]),
  ]
    .map((row) => `${row.join(',')}\r\n`)
    .join('')}`

export const resultsJson = (
  results: ReadonlyArray<Scored>,
  passedOver: ReadonlyArray<PassedOver>,
): string =>
  toJson({
    version: 1,
    submissions: results.map(({ marks, ...result }) => ({
      ...result,
      cases: marks.map(({ name, points, passed, feedback, needsAttention }) => ({
        name,
        points,
        passed,
        message: feedback.join('\n'),
        needsAttention,
      })),
    })),
    passedOver,
  })

/** Gradescope's `results.json`. Every text is declared plain, so that none is read as HTML. */
export const resultGradescope = (
  { score, marks }: Scored,
  passedOver: ReadonlyArray<PassedOver>,
): string =>
  toJson({
    score,
    output: passedOver.map(passedOverNote).join('\n'),
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    tests: marks.map((mark, index) => ({
      name: mark.name,
      number: String(index + 1),
      score: earned(mark),
      max_score: mark.points,
      status: mark.passed ? 'passed' : 'failed',
      output: mark.feedback.join('\n'),
      tags: mark.needsAttention ? ['needs attention'] : [],
    })),
  })
