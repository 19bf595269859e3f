/** Takes a journey to its goal, with the outside world around it: input, output, progress, Ctrl-C. */

import * as E from 'fp-ts/Either'
import { outputCount, outputSince } from '../core/inspect'
import { plural } from '../core/text'
import { showValue } from '../core/value'
import { feed, travel, type Journey } from '../tools/journey'
import { printsToFile } from './files'
import { interruptible, iterate } from './iterate'
import { clearProgress, showProgress, startProgress, type Progress } from './progress'
import { openInput, type Input } from './stdin'
import { relay } from './terminal'

/** Goes some way toward a goal, and gives the lines to print for that. */
export type Leg = (journey: Journey, goal: number) => readonly [Journey, ReadonlyArray<string>]

export const quietly: Leg = (journey, goal) => [travel(journey, goal), []]

/** Prints what the program writes, as it happens. */
export const aloud: Leg = (journey, goal) => {
  const { program } = journey.setup
  const next = travel(journey, goal)
  const written = outputCount(program, journey.run.outcome.state)
  return [next, outputSince(program, written, next.run.outcome.state).map(showValue)]
}

export interface Drive {
  readonly journey: Journey
  readonly interrupted?: boolean
  /** Opened when the program first waits, so that one which never reads leaves stdin alone. */
  readonly input?: Input
}

type Driving = Drive & { readonly progress: Progress }

export const drive = (first: Drive, goal: number, leg: Leg): Promise<Drive> =>
  interruptible((signal) =>
    iterate<Driving, Drive>({ ...first, progress: startProgress() }, async (current) => {
      const [journey, lines] = leg(current.journey, goal)
      const { status, steps } = journey.run.outcome
      const goesOn = status === 'paused' && steps < goal && !signal.aborted
      const progress =
        goesOn && (lines.length === 0 || printsToFile())
          ? showProgress(current.progress, plural(steps, 'step'))
          : clearProgress(current.progress)
      if (lines.length > 0) await relay(lines)
      if (goesOn) return E.left({ ...current, journey, progress })
      if (status !== 'waiting') {
        return E.right({ ...current, journey, interrupted: status === 'paused' && steps < goal })
      }
      const input = current.input ?? (await openInput())
      const line = await input.ask(journey.setup.program.io?.prompt ?? '', signal)
      return signal.aborted
        ? E.right({ journey, input, interrupted: true })
        : E.left({ journey: feed(journey, line), input, progress: startProgress() })
    }),
  )
