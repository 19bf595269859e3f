/** Where the steps of a run went, as text and as JSON. */

import { List } from 'immutable'
import { showPlace } from '../../core/errors/places'
import { clip, printable } from '../../core/errors/quoting'
import { grouped, plural, type Lines } from '../../core/errors/wording'
import { placeJson, showSource } from '../report/describe'
import type { Counts } from './counts'
import { callsAt, returning } from './functions'
import { linesOf, type LineCount, type Ran } from './lines'

/** A built-in function's step is its caller's. */
interface FunctionSteps {
  readonly name: string
  readonly calls: number
  readonly own: number
  /** With the steps of the functions that it calls. */
  readonly total: number
}

const functionsOf = ({ paths, calls }: Counts, end: number): ReadonlyArray<FunctionSteps> => {
  const ended = returning(calls, -1, end)
  return List(paths.values())
    .groupBy(({ name }) => name)
    .sortBy((_, name) => name)
    .toArray()
    .flatMap(([name, own]) => {
      const entries = own
        .flatMap(({ steps }) => (steps[0]?.pc === undefined ? [] : [steps[0].pc]))
        .toSet()
        .toList()
      const sums = entries.map((address) => callsAt(ended, address))
      return name === undefined
        ? []
        : [
            {
              name,
              calls: sums.reduce((sum, [count]) => sum + count, 0),
              own: own.reduce((sum, { steps, times }) => sum + steps.length * times, 0),
              total: sums.reduce((sum, [, steps]) => sum + steps, 0),
            },
          ]
    })
}

/** The busiest come first. */
export interface Profile {
  readonly steps: number
  readonly lines: ReadonlyArray<LineCount>
  readonly functions: ReadonlyArray<FunctionSteps>
}

export const profileOf = (ran: Ran, counts: Counts): Profile => ({
  steps: ran.end.steps,
  lines: linesOf(ran, counts)
    .filter(({ steps }) => steps > 0)
    .toSorted((a, b) => b.steps - a.steps),
  functions: functionsOf(counts, ran.end.steps).toSorted(
    (a, b) => b.own - a.own || b.total - a.total,
  ),
})

/** A screenful. JSON has them all. */
const SHOWN = 20

/** The first `numbers` columns are set to the right. */
const columns = (
  numbers: number,
  noun: string,
  heading: Lines,
  rows: ReadonlyArray<Lines>,
): Lines => {
  const shown = [heading, ...rows.slice(0, SHOWN)]
  const widths = heading.map((_, at) => Math.max(...shown.map((row) => row[at]?.length ?? 0)))
  const padded = (cell: string, at: number): string =>
    at < numbers ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0)
  const rest = rows.length > SHOWN ? [`and ${plural(rows.length - SHOWN, `more ${noun}`)}`] : []
  return ['', ...shown.map((row) => row.map(padded).join('  ').trimEnd()), ...rest]
}

export const profileText = ({ steps: all, lines, functions }: Profile): Lines => {
  if (all === 0) return ['', 'The run took no step.']
  const withShare = (steps: number): Lines => [
    grouped(steps),
    `${((100 * steps) / all).toFixed(1)}%`,
  ]
  const lineRows = lines.map(({ steps, span }) => [
    ...withShare(steps),
    showPlace(span),
    showSource(span),
  ])
  const functionRows = functions.map(({ name, calls, own, total }) => [
    ...withShare(own),
    ...withShare(total),
    grouped(calls),
    printable(clip(name)),
  ])
  const heading = ['own', 'share', 'total', 'share', 'calls', 'function']
  return [
    ...columns(2, 'line', ['steps', 'share', 'line', ''], lineRows),
    ...(functions.length > 0 ? columns(5, 'function', heading, functionRows) : []),
  ]
}

export const profileJson = ({ lines, functions }: Profile): unknown => ({
  lines: lines.map(({ span, steps, times }) => ({ ...placeJson(span), steps, times })),
  functions,
})
