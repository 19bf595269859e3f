/** Counts trials, until one of them shows a difference. */

import { List } from 'immutable'
import { effortOfRuns } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import type { Finding, Overrun, Tally, Witness } from './finding'
import { withExtension, extendedLimit } from './extension'
import type { Question } from './question'
import type { Start } from './starts'
import { overrunOf, overrunFrom, trial, witnessFrom } from './trial'

export interface Count extends Omit<Tally, 'overrun'> {
  /** The starts from which just one program ran out of steps: if the second must end, that one. */
  readonly overruns: List<Pick<Overrun, 'steps'> & { readonly start: Start }>
}

export const NO_TRIALS: Count = {
  kind: 'none',
  agreed: 0,
  faulted: 0,
  looped: 0,
  outOfSteps: 0,
  steps: 0,
  overruns: List(),
}

export const trialsIn = ({ agreed, outOfSteps }: Count): number => agreed + outOfSteps

const MOST_OVERRUNS = 100

/** Once a program that must end has run on, it cannot pass. Some more trials may still show it wrong. */
const hasOverrun = ({ mustEnd, b }: Question, { overruns }: Count): boolean =>
  mustEnd && overruns.size >= Math.min(MOST_OVERRUNS, extendedLimit(b.maxSteps) / b.maxSteps)

/** The effort that some trials took. */
export const effortIn = ({ a }: Question, { steps, agreed, outOfSteps }: Tally): number =>
  effortOfRuns(a, 2 * (agreed + outOfSteps), steps)

/** Whether to make no more trials. None is broken off, so nothing that one finds is lost. */
export const isEnough = (question: Question, effort: number, found: Count): boolean =>
  hasOverrun(question, found) || effortIn(question, found) >= effort

/** Makes one more trial, unless there have been enough. */
export const count =
  (question: Question, effort: number) =>
  (found: Count | Witness, start: Start): W.Work<Count | Witness> => {
    if (found.kind === 'differ' || isEnough(question, effort, found)) return W.done(found)
    const { agreed, faulted, outOfSteps, overruns } = found
    return W.andThen(trial(question, start), (tried): W.Work<Count | Witness> => {
      const steps = found.steps + tried.a.steps + tried.b.steps
      const uncounted = { ...found, steps, outOfSteps: outOfSteps + 1 }
      const overran = (ended: number): Count => ({
        ...uncounted,
        overruns: overruns.push({ start, steps: ended }),
      })
      // The definition may notice an endless loop later than the trial did, and past the limit.
      if (tried.differences.length > 0)
        return W.map(witnessFrom(question, start), (witness) => witness ?? overran(tried.a.steps))
      if (tried.a.status !== 'limit' && tried.b.status !== 'limit') {
        return W.done({
          ...found,
          steps,
          agreed: agreed + 1,
          faulted: faulted + Number(tried.a.status === 'fault'),
          looped: found.looped + Number(tried.a.status === 'loops'),
        })
      }
      const overrun = overrunOf(tried)
      const isKept = overrun && (!question.mustEnd || overrun.runsOn === 'b')
      return W.done(isKept ? overran(overrun.steps) : uncounted)
    })
  }

export const conclude = (question: Question, found: Count | Witness): W.Work<Finding> => {
  if (found.kind === 'differ') return W.done(found)
  if (trialsIn(found) === 0) return W.done({ kind: 'unmet' })
  const { overruns, ...tally } = found
  // The sooner one program ends, the clearer it is that the other does not.
  const clearest = overruns.minBy(({ steps }) => steps)?.start
  if (clearest === undefined) return W.done(tally)
  const examined = question.mustEnd
    ? withExtension(question, clearest, overruns.map(({ start }) => start).toArray())
    : overrunFrom(question, clearest)
  return W.map(examined, (one) => (one?.kind === 'differ' ? one : { ...tally, overrun: one }))
}
