/** Runs a program as a terminal's foreground job: with input, output, progress and Ctrl-C. */

import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/wording'
import { branch, runKeepingHistory, seek, type Timeline } from '../../core/history/timeline'
import { outputCount, outputSince, showOutput } from '../../core/machine/inspect'
import { afterEvent } from '../../core/run/events'
import { runFindingLoops, runFrom, type Run } from '../../core/run/run'
import { forgetInput, typing, withEvents, withInput, type Setup } from '../../core/run/setup'
import { endOfTimeSlice } from '../../core/run/time-slices'
import { interruptible, iterate, wasRaised } from '../../node/iterate'
import type { Counts } from '../../tools/profiling/counts'
import { MAX_INPUT_REPEATED } from '../../tools/report/command-line'
import { askedIn, promptOf } from '../../tools/report/prompting'
import { printsToFile, relay } from './printing'
import { clearProgress, showProgress, startProgress, type Progress } from './progress'
import { openInput, type Input } from './stdin'

export interface Job {
  readonly setup: Setup
  readonly run: Run
  /** Absent if the run will never look back. */
  readonly timeline?: Timeline
  /** Present if the run is profiled. */
  readonly counts?: Counts
  /** Opened when the program first waits, so that one which never reads leaves stdin alone. */
  readonly input?: Input
  /** The next lines of output, as a terminal already shows them: a prompt, and what was typed after it. */
  readonly echoed?: ReadonlyArray<string>
  readonly interrupted?: boolean
}

/** Takes a job one time slice toward a step, and gives the lines to print for that. */
export type Advance = (job: Job, goal: number) => readonly [Job, ReadonlyArray<string>]

/** A time slice that prints nothing. */
export const silently: Advance = (job, goal) => {
  const until = endOfTimeSlice(job.setup, job.run.outcome, goal)
  const [timeline, run] = job.timeline
    ? runKeepingHistory(job.timeline, job.run, until)
    : [undefined, runFindingLoops(job.setup, job.run, until)]
  return [{ ...job, run, timeline }, []]
}

/** The same time slice, which also prints what the program writes. */
export const withOutput =
  (advance: Advance): Advance =>
  (job, goal) => {
    const { program } = job.setup
    const [next] = advance(job, goal)
    const written = outputCount(program, job.run.outcome.state)
    const lines = outputSince(program, written, next.run.outcome.state).map(showOutput)
    const fresh = lines.filter((line, index) => line !== job.echoed?.[index])
    return [lines.length > 0 ? { ...next, echoed: undefined } : next, fresh]
  }

/** Typed keys are part of the state, so the step that waits is taken again from a state that has them. */
const type = ({ setup, timeline, run: { outcome, saved }, ...job }: Job, line: string): Job => {
  const { steps, state } = outcome
  const event = typing(steps, line)
  // A run that never looks back has no use for more than the hint that repeats it can show.
  const isKept = timeline !== undefined || setup.events.size <= MAX_INPUT_REPEATED
  const typed = isKept ? withEvents(setup, [event]) : setup
  const asked = askedIn(setup.program, outcome)
  return {
    ...job,
    setup: typed,
    timeline: timeline && seek(branch(timeline, steps, typed), steps)[0],
    run: runFrom(
      { steps, state: afterEvent(setup, state, event) },
      { findLoops: saved !== undefined },
    ),
    echoed:
      process.stdin.isTTY && process.stdout.isTTY
        ? asked.with(-1, `${asked.at(-1)}${line}`)
        : undefined,
  }
}

/** Supplies a line of input, or with none, ends the input. */
const feed = (job: Job, line: string | undefined): Job => {
  const { setup, timeline } = job
  if (line !== undefined && setup.program.keyboard) return type(job, line)
  // Even without history, a short input is kept for the hint that repeats the run.
  const remembers = timeline !== undefined || setup.tape.lines.size <= MAX_INPUT_REPEATED
  const fed = withInput(remembers ? setup : forgetInput(setup), line)
  return { ...job, setup: fed, timeline: timeline && { ...timeline, setup: fed } }
}

/** Takes a job to a step, or to its end. */
export const runInForeground = (first: Job, goal: number, advance = silently): Promise<Job> =>
  interruptible((signal) =>
    iterate<readonly [Job, Progress], Job>([first, startProgress()], async ([current, shown]) => {
      const [job, lines] = advance(current, goal)
      const { status, steps } = job.run.outcome
      const goesOn = status === 'paused' && steps < goal && !signal.aborted
      const progress =
        goesOn && (lines.length === 0 || printsToFile())
          ? showProgress(shown, plural(steps, 'step'))
          : clearProgress(shown)
      if (lines.length > 0) await relay(lines)
      if (goesOn) return E.left([job, progress] as const)
      if (status !== 'asking') return E.right({ ...job, interrupted: await wasRaised(signal) })
      const input = job.input ?? (await openInput())
      const line = await input.ask(promptOf(job.setup.program, job.run.outcome), signal)
      return signal.aborted
        ? E.right({ ...job, input, interrupted: true })
        : E.left([feed({ ...job, input }, line), startProgress()] as const)
    }),
  )
