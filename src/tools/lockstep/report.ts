/** What came of lockstep, for people and as JSON. */

import { OrderedSet } from 'immutable'
import { fewOf, plural, type Lines } from '../../core/errors/wording'
import type { Invalid } from '../../core/errors/invalid'
import { showPlace } from '../../core/errors/places'
import { printable, toJson } from '../../core/errors/quoting'
import { renderInvalid, unpainted, type Paint } from '../../core/errors/render'
import type { Span } from '../../core/errors/span'
import { spanOf } from '../../core/machine/inspect'
import type { Setup } from '../../core/run/setup'
import type { ComparedCell, LockstepResult, Departure } from '../../core/run/translation'
import { commandLine, pathWord } from '../report/command-line'
import { placeJson, showSource } from '../report/describe'
import { troubleOf } from '../report/ending'
import { verdict } from '../report/verdict'

/** The two programs, and the script that runs the translation from the same start, if there is one. */
export interface Compared {
  readonly program: Setup
  readonly translated: Setup
  readonly script: string | undefined
}

const showCommand = (span: Span): string => `${showPlace(span)}: ${showSource(span)}`

/** `12-20 and 51-58`. Lines without an instruction do not break a stretch. */
const stretchesOf = ({ program }: Setup, ran: ReadonlyArray<Span>): string => {
  const lines = OrderedSet(ran.map(({ line }) => line)).toArray()
  const follows = (before: number | undefined, line: number | undefined): boolean => {
    const pc = program.listing.findIndex(({ span }) => span.line === before)
    return pc >= 0 && line !== undefined && spanOf(program, pc + 1)?.line === line
  }
  const lasts = lines.filter((line, at) => !follows(line, lines[at + 1]))
  const stretches = lines
    .filter((line, at) => !follows(lines[at - 1], line))
    .map((first, at) => (first === lasts[at] ? `${first}` : `${first}-${lasts[at]}`))
  return `${lines.length === 1 ? 'line' : 'lines'} ${fewOf(stretches)}`
}

/** Enough for all that a call or a return changes. */
const CELLS_SHOWN = 12

const cellLines = (cells: ReadonlyArray<ComparedCell>, paint: Paint): Lines => {
  const row = (location: string, expected: string, found: string, writer: string): string =>
    `  ${location.padEnd(10)} ${expected.padStart(9)} ${found.padStart(7)}   ${writer}`
  const wrong = cells.filter(({ expected, found }) => expected !== found)
  const shown = (cells.length > CELLS_SHOWN ? wrong : cells).slice(0, CELLS_SHOWN)
  return [
    ...(shown.length > 0 ? [paint('faint', row('cell', 'should be', 'is', 'written by'))] : []),
    ...shown.map(({ location, expected, found, writer }) => {
      const by = writer ? `line ${writer.line}: ${showSource(writer)}` : 'nothing'
      const line = row(location, String(expected), String(found ?? '-'), by)
      return expected === found ? line : paint('error', line)
    }),
    ...(wrong.length > shown.length
      ? [`  ... and ${plural(wrong.length - shown.length, 'more cell')}`]
      : []),
  ]
}

const debugCall = ({ translated, script }: Compared, { set, step }: Departure): string =>
  commandLine(
    ['debug', pathWord(script ?? translated.sources[0].name), '--at', String(step)],
    script ? {} : { set },
  )

const departureLines = (
  compared: Compared,
  steps: number,
  departure: Departure,
  paint: Paint,
): Lines => {
  const { span, jumps, cells, ran, findings } = departure
  const file = printable(compared.translated.sources[0].name)
  return [
    `${paint('error', 'departs')} at ${paint('strong', showCommand(span))}, after ${plural(steps, 'command')} that agreed`,
    ...jumps.map(
      (jump) => `  before it, this may have jumped to the wrong place: ${showCommand(jump)}`,
    ),
    ...(ran.length > 0
      ? [`  in its place ran ${stretchesOf(compared.translated, ran)} of ${file}`]
      : []),
    ...cellLines(cells, paint),
    ...findings.map((finding) => `  ${paint('hint', 'hint:')} ${printable(finding)}`),
    `to step through it: ${debugCall(compared, departure)}`,
  ]
}

export const comparisonText = (
  compared: Compared,
  comparison: LockstepResult,
  paint = unpainted,
): Lines => {
  const commands = plural(comparison.steps, 'command')
  if (comparison.verdict === 'departs')
    return departureLines(compared, comparison.steps, comparison, paint)
  if (comparison.verdict === 'unknown') {
    const { reason } = comparison
    return [
      `unknown: the two agreed for ${commands}, and cannot be compared further`,
      ...('status' in reason
        ? verdict(compared.program, reason, paint)
        : [`${showCommand(reason.span)}`, `  ${printable(reason.message)}`]),
    ]
  }
  return comparison.unseen
    ? [
        `agrees: both end with the same RAM, after ${commands}`,
        `  note: the effect of ${showCommand(comparison.unseen)} never appeared; unless the translator optimises, look there`,
      ]
    : [`agrees: the translation had the effect of all ${commands} of this run`]
}

const TOO_SLOW = '  hint: the translation may need more steps than the script gives it'

const callOf = (path: string, translated: string): string =>
  commandLine(['lockstep', pathWord(path), pathWord(translated)], {})

/** The report as it follows that of a failed script. */
export const afterScriptText = (
  path: string,
  compared: Compared,
  comparison: LockstepResult,
): Lines => [
  `${callOf(path, compared.translated.sources[0].name)} says:`,
  ...comparisonText(compared, comparison),
  ...(comparison.verdict === 'agrees' ? [TOO_SLOW] : []),
]

/** Why no report follows that of a failed script. */
export const noReportText = (path: string, translated: string, refusal: Invalid): Lines => [
  `${callOf(path, translated)} cannot compare the two:`,
  ...renderInvalid(refusal),
]

const detailsJson = (compared: Compared, comparison: LockstepResult): object => {
  if (comparison.verdict === 'agrees')
    return { commands: [], unseen: comparison.unseen && placeJson(comparison.unseen) }
  if (comparison.verdict === 'unknown') {
    const { reason } = comparison
    return { commands: [], reason: 'status' in reason ? troubleOf(reason) : reason.message }
  }
  const { span, jumps, cells, ran, findings } = comparison
  return {
    commands: [...jumps, span].map(placeJson),
    cells: cells.map(({ location, expected, found, writer }) => ({
      location,
      expected: String(expected),
      found: found === undefined ? null : String(found),
      line: writer?.line ?? null,
    })),
    lines: OrderedSet(ran.map(({ line }) => line)).toArray(),
    hints: findings,
    debug: debugCall(compared, comparison),
  }
}

export const comparisonJson = (compared: Compared, comparison: LockstepResult): string =>
  toJson({
    version: 1,
    verdict: comparison.verdict,
    agreed: comparison.steps,
    ...detailsJson(compared, comparison),
  })
