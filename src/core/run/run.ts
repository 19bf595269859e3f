import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { State } from '../state/location'
import type { Snapshot } from './engine'
import { runUntil, start, type Stretch } from './events'
import { atSavedState, loopAt, type Loop } from './loops'
import { savedAt, saveIfDue, nextSave, type SavedStates } from './saved-states'
import type { Setup } from './setup'
import { either, neverStop, stopOnStep, type Stop } from './stop'

/** How a run stands. It can go on from `paused`, `stopped` and, given input, `asking`. */
export type Outcome =
  Stretch | (Snapshot & { readonly status: 'loops' | 'halted'; readonly loop: Loop })

/** A run in progress. Without saved states it does not look for loops. */
export interface Run {
  readonly outcome: Outcome
  readonly saved: SavedStates<State> | undefined
}

/** A run that begins at a snapshot. */
export const runFrom = ({ steps, state }: Snapshot, { findLoops = true } = {}): Run => ({
  outcome: { steps, state, status: 'paused' },
  saved: findLoops ? savedAt({ steps, state }) : undefined,
})

/** How a run ends that has closed a loop. One that never leaves the program's own code for stopping is a halt. */
export const endOfLoop = (setup: Setup, { steps, state }: Snapshot, loop: Loop): Outcome => {
  const { isHalting } = setup.program
  const oneRound = { ...setup, maxSteps: Infinity }
  const halts =
    isHalting?.(state) &&
    runUntil(
      oneRound,
      { steps, state },
      2 * steps - loop.since,
      stopOnStep((_, after) => !isHalting(after)),
    ).status === 'paused'
  return { steps, state, status: halts ? 'halted' : 'loops', loop }
}

/** Runs until `until`, or until a state must be saved if that is sooner. */
const toNextSave = (
  setup: Setup,
  { outcome: here, saved }: Run,
  until: number,
  stop: Stop,
): Run => {
  if (saved === undefined) return { outcome: runUntil(setup, here, until, stop), saved }

  // A repeated state proves nothing while an edit or an interrupt is still to come.
  const lastEvent = setup.events.last()?.step ?? 0
  if (here.steps < lastEvent) {
    const outcome = runUntil(setup, here, Math.min(until, lastEvent), stop)
    return { outcome, saved: savedAt(outcome) }
  }

  const watching = either(stop, atSavedState(setup.program, saved))
  const outcome = runUntil(setup, here, Math.min(until, nextSave(saved)), watching)
  const loop = outcome.status === 'stopped' ? loopAt(setup, saved, outcome) : undefined
  return loop
    ? { outcome: endOfLoop(setup, outcome, loop), saved }
    : { outcome, saved: saveIfDue(saved, outcome) }
}

/** Continues a run as `runUntil` does, and also ends it when a state comes again. */
export const runFindingLoops = (setup: Setup, run: Run, until: number, stop = neverStop): Run =>
  tailRec(run, (current: Run) => {
    const next = toNextSave(setup, current, until, stop)
    return next.outcome.status === 'paused' && next.outcome.steps < until
      ? E.left(next)
      : E.right(next)
  })

/** Runs a program from its start to its end. */
export const runToEnd = (setup: Setup): Outcome =>
  runFindingLoops(setup, runFrom(start(setup)), Infinity).outcome
