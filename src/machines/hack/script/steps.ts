/** The machine's steps within a script. */

import { runUntil } from '../../../core/run/events'
import { either, neverStop } from '../../../core/run/stop'
import { timeSliceOf } from '../../../core/run/time-slices'
import { lazily } from '../../../core/state/lazily'
import { end, goOn, pause, type Action, type Context } from './playback'
import { NOWHERE } from './position'

const NOWHERE_TO_RETURN = {
  message: 'Sys.init returns, and has nowhere to return to',
  hint: 'end it with an endless loop, or a call of Sys.halt',
}

/** The endings of a run that fail its script. */
const FAILING = ['fault', 'limit', 'waiting']

/** Takes up to `count` steps, with a pause after each time slice. A machine that has halted takes none. */
export const takeSteps =
  (context: Context, count: number, stop = neverStop): Action =>
  (playback) => {
    const { setup, positionAfter, leavesInit } = context
    const from = playback.here
    const taken = count === 1 ? 1 : Math.min(count, timeSliceOf(setup, from))
    const outcome = runUntil(setup, from, from.steps + taken, either(stop, leavesInit))
    const { status, steps, state } = outcome
    // The state before the last step takes a replay, and is seldom needed.
    const before = lazily(() => runUntil(setup, from, steps - 1).state)
    const moved =
      steps === from.steps
        ? playback
        : { ...playback, here: outcome, position: positionAfter?.(before(), state) ?? NOWHERE }

    if (FAILING.includes(status)) return end(moved, { kind: 'program', outcome })
    if (status === 'stopped' && leavesInit !== neverStop && leavesInit.test(before(), state)) {
      const error = { ...NOWHERE_TO_RETURN, span: setup.program.spanAt(before()) }
      return end(moved, { kind: 'script', error })
    }
    return status === 'paused' && taken < count
      ? pause(moved, () => takeSteps(context, count - taken, stop)(moved))
      : goOn(moved)
  }
