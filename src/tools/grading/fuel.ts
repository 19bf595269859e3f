/**
 * A step limit does not bound a run's work: one step may fill the screen, or add integers of a
 * million bits. So marking also gives each run fuel, which only such steps burn. A unit is about the
 * work of drawing one word.
 */

import { makeTimeline, runKeepingHistory } from '../../core/history/timeline'
import { withInput, type Setup } from '../../core/run/setup'
import { inTimeSlices } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import type { Finished } from '../testing/complaints'
import type { Rubric } from './rubric'

/** A few seconds' work. The cases share it, so that a long rubric costs no more. */
const FOR_A_PROGRAM = 10_000_000

/** A unit takes about as long as this many ordinary steps. */
const STEPS_PER_UNIT = 10

/** The fuel of one run. A teacher who states a high step limit allows as much work of this kind. */
export const fuelFor = ({ cases }: Rubric, { options }: Setup): number =>
  Math.max(Math.ceil(FOR_A_PROGRAM / cases.length), (options.maxSteps ?? 0) / STEPS_PER_UNIT)

/** A run whose built-in functions may do only so much. */
export const withFuel = (fuel: number, setup: Setup): Setup => ({
  ...setup,
  initial: setup.program.withFuel?.(setup.initial, fuel) ?? setup.initial,
})

/** A step burns a unit for each so many bytes of large values that its state holds. */
const BYTES_PER_UNIT = 1024

/** `runTest`, which also ends with the status `limit` once its fuel is spent. */
export const runOnFuel = (fuel: number, open: Setup): W.Work<Finished> => {
  const setup = withFuel(fuel, withInput(open, undefined))
  const first = { timeline: makeTimeline(setup), left: fuel }
  const running = inTimeSlices(setup, first, (kept, run, until) => {
    const { steps, state } = run.outcome
    if (kept.left <= 0) return [kept, { ...run, outcome: { steps, state, status: 'limit' } }]
    const [timeline, next] = runKeepingHistory(kept.timeline, run, until)
    const perStep = Math.floor((setup.program.bulk?.(state) ?? 0) / BYTES_PER_UNIT)
    return [{ timeline, left: kept.left - perStep * (next.outcome.steps - steps) }, next]
  })
  return W.map(running, ([{ timeline }, end]) => ({ timeline, end }))
}

/** Whether a run was cut off before its step limit. */
export const isOutOfFuel = ({ timeline, end }: Finished): boolean =>
  end.status === 'limit' && end.steps < timeline.setup.maxSteps
