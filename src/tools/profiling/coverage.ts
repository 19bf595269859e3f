/** What the runs of some tests left out, for people and as LCOV. */

import { pipe } from 'fp-ts/function'
import { chop, spanLeft } from 'fp-ts/ReadonlyArray'
import { Map, Seq } from 'immutable'
import { lineKey, NO_LINE, showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { grouped, plural, type Lines } from '../../core/errors/wording'
import { showSource } from '../report/describe'
import type { LineCount, Ways } from './lines'

/** The counts of each line, by its key. */
export type Coverage = Map<string, LineCount>

const bothWays = (a: Ways, b: Ways | undefined): Ways => ({
  ...a,
  taken: a.taken + (b?.taken ?? 0),
  notTaken: a.notTaken + (b?.notTaken ?? 0),
})

const both = (a: LineCount, b: LineCount): LineCount => ({
  span: a.span,
  steps: a.steps + b.steps,
  times: a.times + b.times,
  jumps: a.jumps.map((ways, index) => bothWays(ways, b.jumps[index])),
})

/** Adds up the lines of several runs. A label that took a step is no line of code, and nor is code without a line. */
export const coverageOf = (lines: Iterable<LineCount>): Coverage =>
  Seq(lines)
    .filter(({ span, steps, times }) => span.line !== NO_LINE && (times > 0 || steps === 0))
    .reduce(
      (all: Coverage, line) =>
        all.update(lineKey(line.span), (had) => (had ? both(had, line) : line)),
      Map(),
    )

const byFile = (coverage: Coverage): ReadonlyArray<readonly [string, ReadonlyArray<LineCount>]> =>
  coverage
    .toList()
    .sortBy(({ span }) => span.line)
    .groupBy(({ span }) => span.file)
    .sortBy((_, file) => file)
    .map((lines) => lines.toArray())
    .toArray()

const waysIn = (lines: ReadonlyArray<LineCount>): ReadonlyArray<number> =>
  lines.flatMap(({ jumps }) => jumps.flatMap(({ taken, notTaken }) => [taken, notTaken]))

const hit = (counts: ReadonlyArray<number>): number => counts.filter((count) => count > 0).length

const timesIn = (lines: ReadonlyArray<LineCount>): ReadonlyArray<number> =>
  lines.map(({ times }) => times)

const oneWay = ({ taken, notTaken, isCondition }: Ways): Lines => {
  if (taken > 0 === notTaken > 0) return []
  if (isCondition) return [taken > 0 ? 'always true' : 'always false']
  return [taken > 0 ? 'always jumped' : 'never jumped']
}

/** Lines in a row that never ran are named together. */
const gapsIn = (lines: ReadonlyArray<LineCount>): Lines =>
  pipe(
    lines,
    chop((rest) => {
      const { init, rest: after } = spanLeft(({ times }: LineCount) => times === 0)(rest)
      const [{ span, jumps }, last] = [rest[0], init.at(-1)]
      if (last === undefined)
        return [
          jumps.flatMap(oneWay).map((gap) => `${showPlace(span)}: ${gap}: ${showSource(span)}`),
          rest.slice(1),
        ]
      const [to, more] = init.length > 1 ? [`-${last.span.line}`, ' ...'] : ['', '']
      return [[`${showPlace(span)}${to}: never ran: ${showSource(span)}${more}`], after]
    }),
  ).flat()

export const coverageText = (coverage: Coverage): Lines =>
  byFile(coverage).flatMap(([file, lines]) => {
    const ways = waysIn(lines)
    const ran = `${grouped(hit(timesIn(lines)))} of ${plural(lines.length, 'line')} ran`
    const went = `, and its jumps went ${grouped(hit(ways))} of their ${plural(ways.length, 'way')}`
    return [
      `${printable(file)}: ${ran}${ways.length > 0 ? went : ''}`,
      ...gapsIn(lines).map((gap) => `  ${gap}`),
    ]
  })

/** A jump that never ran has `-` for both of its ways. */
const branchRecords = ({ span, jumps }: LineCount): Lines =>
  jumps.flatMap(({ taken, notTaken }, block) =>
    [taken, notTaken].map(
      (count, branch) =>
        `BRDA:${span.line},${block},${branch},${taken + notTaken > 0 ? count : '-'}`,
    ),
  )

/** A tracefile, as the manual of LCOV's `geninfo` has it. `pathOf` makes a file's name absolute. */
export const lcov = (coverage: Coverage, pathOf: (file: string) => string): string =>
  byFile(coverage)
    .flatMap(([file, lines]) => [
      'TN:',
      `SF:${printable(pathOf(file))}`,
      ...lines.flatMap(branchRecords),
      `BRF:${waysIn(lines).length}`,
      `BRH:${hit(waysIn(lines))}`,
      ...lines.map(({ span, times }) => `DA:${span.line},${times}`),
      `LH:${hit(timesIn(lines))}`,
      `LF:${lines.length}`,
      'end_of_record',
    ])
    .map((record) => `${record}\n`)
    .join('')
