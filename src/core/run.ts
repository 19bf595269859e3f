import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { advance, start, type Stretch } from './advance'
import { neverStop, type Snapshot, type Stop } from './fold'
import { isMarked, loopAt, marksAt, moveMarks, nextMove, type Loop, type Marks } from './loops'
import type { Setup } from './setup'

/** How a run stands. It can go on from `paused`, `stopped` and, given input, `waiting`. */
export type Outcome = Stretch | (Snapshot & { readonly status: 'loops'; readonly loop: Loop })

/** A run in progress. Without marks it does not look for loops. */
export interface Run {
  readonly outcome: Outcome
  readonly marks: Marks | undefined
}

/** A run that begins at a snapshot. */
export const runFrom = ({ steps, state }: Snapshot, { findLoops = true } = {}): Run => ({
  outcome: { steps, state, status: 'paused' },
  marks: findLoops ? marksAt({ steps, state }) : undefined,
})

/** Runs until `until`, or until the marks must move if that is sooner. */
const leg = (setup: Setup, { outcome: here, marks }: Run, until: number, stop: Stop): Run => {
  if (marks === undefined) return { outcome: advance(setup, here, until, stop), marks }

  // A repeated state proves nothing while an edit or an interrupt is still to come.
  const lastEvent = setup.events.last()?.step ?? 0
  if (here.steps < lastEvent) {
    const outcome = advance(setup, here, Math.min(until, lastEvent), stop)
    return { outcome, marks: marksAt(outcome) }
  }

  const repeats = isMarked(setup.program, marks)
  const outcome = advance(
    setup,
    here,
    Math.min(until, nextMove(marks)),
    stop === neverStop
      ? (_, after) => repeats(after)
      : (before, after) => stop(before, after) || repeats(after),
  )
  const { steps, state, status } = outcome
  const loop = status === 'stopped' ? loopAt(setup, marks, outcome) : undefined
  return loop
    ? { outcome: { steps, state, status: 'loops', loop }, marks }
    : { outcome, marks: moveMarks(marks, outcome) }
}

/** Continues a run until `until` steps are done in all, or something ends it sooner. */
export const proceed = (setup: Setup, run: Run, until: number, stop = neverStop): Run =>
  tailRec(run, (current: Run) => {
    const next = leg(setup, current, until, stop)
    return next.outcome.status === 'paused' && next.outcome.steps < until
      ? E.left(next)
      : E.right(next)
  })

/** Runs a program from its start to its end. */
export const runToEnd = (setup: Setup): Outcome =>
  proceed(setup, runFrom(start(setup)), Infinity).outcome

/** Some milliseconds of running: a shell that stops this often can answer a key at once. */
export const SLICE = 2 ** 17

/** Slices start this short and double, since steps that are slow at all are mostly slow early. */
const FIRST_SLICE = 32

/** The number of steps to take from a snapshot before the next look at the outside world. */
export const sliceOf = ({ program }: Setup, { steps, state }: Snapshot): number =>
  Math.min(SLICE, Math.max(FIRST_SLICE, steps), program.slice?.(state) ?? SLICE)
