/** Pure code cannot hear Ctrl-C or a click, so long work is done a time slice at a time. */

import { snd } from 'fp-ts/ReadonlyTuple'
import { plural } from '../errors/wording'
import type { Snapshot } from './engine'
import { start } from './events'
import { fuelUntil } from './fuel'
import { runFindingLoops, runFrom, type Outcome, type Run } from './run'
import type { Setup } from './setup'
import * as W from './work'

/** Some milliseconds of running: a shell that stops this often can answer a key at once. */
export const TIME_SLICE = 2 ** 17

/** Time slices start this short and double, since steps that are slow at all are mostly slow early. */
const FIRST_TIME_SLICE = 32

/** The number of steps to take from a snapshot before the next look at the outside world. */
export const timeSliceOf = ({ program }: Setup, { steps, state }: Snapshot): number =>
  Math.min(TIME_SLICE, Math.max(FIRST_TIME_SLICE, steps), program.timeSlice?.(state) ?? TIME_SLICE)

/** The step at which a time slice toward a goal ends. */
export const endOfTimeSlice = (setup: Setup, from: Snapshot, goal = Infinity): number =>
  Math.min(goal, from.steps + timeSliceOf(setup, from))

/** The effort of starting a run, and of a step that no accelerator takes. */
const [COST_OF_A_RUN, COST_OF_A_PLAIN_STEP] = [750, 7]

/** The effort of some runs, which take some steps in all. */
export const effortOfRuns = ({ program }: Setup, runs: number, steps: number): number =>
  runs * COST_OF_A_RUN + steps * (program.accelerator ? 1 : COST_OF_A_PLAIN_STEP)

/** A run this short needs no pause, even if a few dozen follow one another. */
const SHORT_RUN = 4096

/** Takes a run to its end, a time slice at a time. `runUntil` may keep something beside it, such as a history. */
export const inTimeSlices = <A>(
  setup: Setup,
  kept: A,
  runUntil: (kept: A, run: Run, step: number) => readonly [A, Run],
): W.Work<readonly [A, Outcome]> => {
  const from = ([known, run]: readonly [A, Run], fuel: number): W.Work<readonly [A, Outcome]> => {
    const { outcome } = run
    if (outcome.status !== 'paused') return W.done([known, outcome])
    if (fuel <= 0) return W.done([known, { ...outcome, status: 'limit' }])
    const end = endOfTimeSlice(setup, outcome)
    const resume = (): W.Work<readonly [A, Outcome]> =>
      from(runUntil(known, run, end), fuel - fuelUntil(setup, outcome, end))
    return W.pause(
      plural(outcome.steps, 'step'),
      resume,
      effortOfRuns(setup, 0, end - outcome.steps),
    )
  }
  const first = Math.min(SHORT_RUN, setup.program.timeSlice?.(setup.initial) ?? Infinity)
  return from(runUntil(kept, runFrom(start(setup)), first), setup.fuel ?? Infinity)
}

/** `runToEnd`, with pauses. */
export const running = (setup: Setup): W.Work<Outcome> =>
  W.map(
    inTimeSlices(setup, setup, (_, run, step) => [setup, runFindingLoops(setup, run, step)]),
    snd,
  )
