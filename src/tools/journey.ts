import { start } from '../core/advance'
import { proceed, runFrom, sliceOf, type Run } from '../core/run'
import { forgetInput, withInput, type Setup } from '../core/setup'
import { explore, makeTimeline, type Timeline } from '../core/timeline'
import { MAX_INPUT_REPEATED } from './command-line'

/** A run that a shell takes forward a slice at a time, and feeds with input. */
export interface Journey {
  readonly setup: Setup
  readonly run: Run
  /** Absent if the run will never look back. */
  readonly timeline: Timeline | undefined
}

export interface Plan {
  readonly keepHistory: boolean
  readonly findLoops: boolean
}

/** A journey at step 0. */
export const setOut = (setup: Setup, { keepHistory, findLoops }: Plan): Journey => ({
  setup,
  run: runFrom(start(setup), { findLoops }),
  timeline: keepHistory ? makeTimeline(setup) : undefined,
})

/** Goes one slice toward a step. */
export const travel = ({ setup, run, timeline }: Journey, goal: number): Journey => {
  const until = Math.min(goal, run.outcome.steps + sliceOf(setup, run.outcome))
  const [explored, next] = timeline
    ? explore(timeline, run, until)
    : [undefined, proceed(setup, run, until)]
  return { setup, run: next, timeline: explored }
}

/** Supplies a line of input, or with none, ends the input. */
export const feed = ({ setup, run, timeline }: Journey, line: string | undefined): Journey => {
  // Even without history, a short input is kept for the hint that repeats the run.
  const remembers = timeline !== undefined || setup.tape.lines.size <= MAX_INPUT_REPEATED
  const fed = withInput(remembers ? setup : forgetInput(setup), line)
  return { setup: fed, run, timeline: timeline && { ...timeline, setup: fed } }
}
