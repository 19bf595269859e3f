/** How often each line of a program ran. */

import { List, Map } from 'immutable'
import { lineKey } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { countsAt, type Counts, type Step } from './counts'

/** How often a conditional jump went each way. For a compiled condition, `taken` is when it was true. */
export interface Ways {
  readonly taken: number
  readonly notTaken: number
  readonly isCondition: boolean
}

export interface LineCount {
  /** From the first instruction or statement on the line to the last. */
  readonly span: Span
  /** The steps of all its instructions. */
  readonly steps: number
  /** How often its busiest instruction ran, or was about to when the run ended in a fault. */
  readonly times: number
  readonly jumps: ReadonlyArray<Ways>
}

/** A run, or the start of one. */
export interface Ran {
  readonly setup: Setup
  readonly end: Pick<Outcome, 'steps' | 'state' | 'status'>
}

type Taken = Step & { readonly times: number }

const timesOf = (steps: List<Taken>): number => steps.reduce((sum, { times }) => sum + times, 0)

const waysAt = ({ program }: Setup, pc: number, steps: List<Taken>): ReadonlyArray<Ways> => {
  const [passed, target] = program.dataflow().flowAt(pc).next
  if (target === undefined || target === passed) return []
  const [taken, notTaken] = [target, passed].map((address) =>
    timesOf(steps.filter(({ to }) => to === address)),
  ) as [number, number]
  const { sourceLevel } = program
  const isTrue = sourceLevel?.isOpened ? sourceLevel.outcomeOf(pc, true) : undefined
  return isTrue === false
    ? [{ taken: notTaken, notTaken: taken, isCondition: true }]
    : [{ taken, notTaken, isCondition: isTrue === true }]
}

/** Every line that has an instruction or took a step, in the order of the listing. */
export const linesOf = ({ setup, end }: Ran, { paths }: Counts): ReadonlyArray<LineCount> => {
  const all = List(paths.values()).flatMap(({ steps, times }) =>
    steps.map((step): Taken => ({ ...step, times })),
  )
  const byAddress: Map<number | undefined, List<Taken>> = all.groupBy(({ pc }) => pc)
  const isStuck = end.status === 'fault' || end.status === 'waiting'
  const listed = setup.program.listing.flatMap(({ pc, span, isData }): ReadonlyArray<LineCount> => {
    const steps = byAddress.get(pc, List<Taken>())
    const times = timesOf(steps) + Number(isStuck && end.state.pc === pc)
    return isData && times === 0 ? [] : [{ span, steps: 0, times, jumps: waysAt(setup, pc, steps) }]
  })
  const stepped = all.flatMap(({ span, times }) =>
    span ? [{ span, steps: times, times: 0, jumps: [] }] : [],
  )
  return List(listed)
    .concat(stepped)
    .toSeq()
    .groupBy(({ span }) => lineKey(span))
    .valueSeq()
    .map((parts) =>
      parts.reduce<LineCount>((a, b) => ({
        span: {
          ...a.span,
          length: Math.max(a.span.length, b.span.column + b.span.length - a.span.column),
        },
        steps: a.steps + b.steps,
        times: Math.max(a.times, b.times),
        jumps: b.jumps.length > 0 ? [...a.jumps, ...b.jumps] : a.jumps,
      })),
    )
    .toArray()
}

/** The lines of a run that has been made before. */
export const linesRun = (ran: Ran): ReadonlyArray<LineCount> =>
  linesOf(ran, countsAt(ran.setup, ran.end.steps))
