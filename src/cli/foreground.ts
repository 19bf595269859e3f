/** Runs a program as a terminal's foreground job: with input, output, progress and Ctrl-C. */

import * as E from 'fp-ts/Either'
import { plural } from '../core/errors/phrases'
import { runKeepingHistory, type Timeline } from '../core/history/timeline'
import { outputCount, outputSince } from '../core/machine/inspect'
import { runFindingLoops, type Run } from '../core/run/run'
import { forgetInput, withInput, type Setup } from '../core/run/setup'
import { sliceOf } from '../core/run/slices'
import { showValue } from '../core/state/value'
import { MAX_INPUT_REPEATED } from '../tools/command-line'
import { printsToFile } from './files'
import { interruptible, iterate, wasRaised } from './iterate'
import { clearProgress, showProgress, startProgress, type Progress } from './progress'
import { openInput, type Input } from './stdin'
import { relay } from './terminal'

export interface Job {
  readonly setup: Setup
  readonly run: Run
  /** Absent if the run will never look back. */
  readonly timeline?: Timeline
  /** Opened when the program first waits, so that one which never reads leaves stdin alone. */
  readonly input?: Input
  readonly interrupted?: boolean
}

/** Takes a job one slice toward a step, and gives the lines to print for that. */
export type Slice = (job: Job, goal: number) => readonly [Job, ReadonlyArray<string>]

/** A slice that prints nothing. */
export const silentSlice: Slice = (job, goal) => {
  const until = Math.min(goal, job.run.outcome.steps + sliceOf(job.setup, job.run.outcome))
  const [timeline, run] = job.timeline
    ? runKeepingHistory(job.timeline, job.run, until)
    : [undefined, runFindingLoops(job.setup, job.run, until)]
  return [{ ...job, run, timeline }, []]
}

/** A slice that prints what the program writes. */
export const sliceWithOutput: Slice = (job, goal) => {
  const { program } = job.setup
  const [next] = silentSlice(job, goal)
  const written = outputCount(program, job.run.outcome.state)
  return [next, outputSince(program, written, next.run.outcome.state).map(showValue)]
}

/** Supplies a line of input, or with none, ends the input. */
const feed = ({ setup, timeline, ...job }: Job, line: string | undefined): Job => {
  // Even without history, a short input is kept for the hint that repeats the run.
  const remembers = timeline !== undefined || setup.tape.lines.size <= MAX_INPUT_REPEATED
  const fed = withInput(remembers ? setup : forgetInput(setup), line)
  return { ...job, setup: fed, timeline: timeline && { ...timeline, setup: fed } }
}

/** Takes a job to a step, or to its end. */
export const runInForeground = (first: Job, goal: number, slice = silentSlice): Promise<Job> =>
  interruptible((signal) =>
    iterate<readonly [Job, Progress], Job>([first, startProgress()], async ([current, shown]) => {
      const [job, lines] = slice(current, goal)
      const { status, steps } = job.run.outcome
      const goesOn = status === 'paused' && steps < goal && !signal.aborted
      const progress =
        goesOn && (lines.length === 0 || printsToFile())
          ? showProgress(shown, plural(steps, 'step'))
          : clearProgress(shown)
      if (lines.length > 0) await relay(lines)
      if (goesOn) return E.left([job, progress] as const)
      if (status !== 'waiting') return E.right({ ...job, interrupted: await wasRaised(signal) })
      const input = job.input ?? (await openInput())
      const line = await input.ask(job.setup.program.io?.prompt ?? '', signal)
      return signal.aborted
        ? E.right({ ...job, input, interrupted: true })
        : E.left([feed({ ...job, input }, line), startProgress()] as const)
    }),
  )
