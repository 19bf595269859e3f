import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { VmError } from '../core/errors/error'
import type { Span } from '../core/errors/span'
import * as History from '../core/history/timeline'
import { locate } from '../core/machine/locate'
import { runFrom, type Outcome } from '../core/run/run'
import * as W from '../core/run/work'
import type { Value } from '../core/state/value'
import { findLastChange } from '../tools/causes/last-change'
import { HIDDEN, type Program } from './program'
import { asUsage, type State } from './state'
import { momentOf, startingAt, type Moment } from './steps'

/** Every state of a run, past or still to come. */
export interface Timeline {
  readonly [HIDDEN]: History.Timeline
}

/** The timeline of a program, from its own start or from a state. */
export const timeline = (program: Program, from?: State): Timeline => ({
  [HIDDEN]: History.makeTimeline(startingAt(program, from)),
})

type Reached = readonly [History.Timeline, Outcome]

const runOnFrom = (history: History.Timeline, step: number): Reached => {
  const [known, here] = History.seek(history, step)
  const [explored, { outcome }] = History.runKeepingHistory(known, runFrom(here), Infinity)
  return [explored, outcome]
}

/** When a loop is noticed depends on where watching began, so only a run from 0 agrees with `run`. */
const reachEnd = (history: History.Timeline): Reached => {
  const [explored, end] = runOnFrom(history, history.horizon)
  const isSettled = history.horizon === 0 || end.status === 'halted' || end.status === 'fault'
  return isSettled ? [explored, end] : runOnFrom(explored, 0)
}

export const reach = ({ [HIDDEN]: history }: Timeline, step: number): Reached =>
  step === Infinity ? reachEnd(history) : History.seek(history, Math.max(0, Math.floor(step) || 0))

/** The moment after some steps, or the end for `Infinity`. The new timeline is quicker near it. */
export const seek = (line: Timeline, step: number): readonly [Timeline, Moment] => {
  const [history, outcome] = reach(line, step)
  return [{ [HIDDEN]: history }, momentOf(history.setup, outcome)]
}

/** The step that last changed a location. It has no span if it was an interrupt that did. */
export interface Cause {
  readonly step: number
  readonly span: Span | undefined
  readonly from: Value | undefined
  readonly to: Value | undefined
}

/** Why a location holds its value at a step, or at the end. `undefined` if it never changed. */
export const why = (
  line: Timeline,
  location: string,
  step = Infinity,
): E.Either<VmError, Cause | undefined> =>
  pipe(
    asUsage(locate(line[HIDDEN].setup.program, location)),
    E.map((found) => {
      const [history, here] = reach(line, step)
      const { cause, value } = W.finish(findLastChange(history, found, here))
      return cause && { step: cause.step, span: cause.span, from: cause.from, to: value }
    }),
  )
