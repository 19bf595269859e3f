/** Counts trials, until one of them shows a difference. */

import { List } from 'immutable'
import * as W from '../../core/run/work'
import type { Finding, Lopsided, Tally, Witness } from './finding'
import { overtime, overtimeLimit } from './overtime'
import type { Question } from './question'
import type { Start } from './starts'
import { imbalanceOf, lopsidedFrom, trial, witnessFrom } from './trial'

export interface Count extends Omit<Tally, 'lopsided'> {
  /** The starts from which just one program ran out of steps: if the second must end, that one. */
  readonly runOns: List<Pick<Lopsided, 'steps'> & { readonly start: Start }>
}

export const NO_TRIALS: Count = {
  kind: 'none',
  agreed: 0,
  faulted: 0,
  outOfSteps: 0,
  steps: 0,
  runOns: List(),
}

export const trialsIn = ({ agreed, outOfSteps }: Count): number => agreed + outOfSteps

const MOST_RUN_ONS = 100

/** Once a program that must end has run on, it cannot pass. Some more trials may still show it wrong. */
export const hasRunOn = ({ mustEnd, b }: Question, { runOns }: Count): boolean =>
  mustEnd && runOns.size >= Math.min(MOST_RUN_ONS, overtimeLimit(b.maxSteps) / b.maxSteps)

/** Makes one more trial. */
export const count =
  (question: Question) =>
  (found: Count | Witness, start: Start): W.Work<Count | Witness> => {
    if (found.kind === 'differ' || hasRunOn(question, found)) return W.done(found)
    const { agreed, faulted, outOfSteps, runOns } = found
    return W.andThen(trial(question, start), (tried): W.Work<Count | Witness> => {
      const steps = found.steps + tried.a.steps + tried.b.steps
      const uncounted = { ...found, steps, outOfSteps: outOfSteps + 1 }
      const runOn = (ended: number): Count => ({
        ...uncounted,
        runOns: runOns.push({ start, steps: ended }),
      })
      // The definition may notice an endless loop later than the trial did, and past the limit.
      if (tried.differences.length > 0)
        return W.map(witnessFrom(question, start), (witness) => witness ?? runOn(tried.a.steps))
      if (tried.a.status !== 'limit' && tried.b.status !== 'limit') {
        return W.done({
          ...found,
          steps,
          agreed: agreed + 1,
          faulted: faulted + Number(tried.a.status === 'fault'),
        })
      }
      const imbalance = imbalanceOf(tried)
      const isKept = imbalance && (!question.mustEnd || imbalance.runsOn === 'b')
      return W.done(isKept ? runOn(imbalance.steps) : uncounted)
    })
  }

export const conclude = (question: Question, found: Count | Witness): W.Work<Finding> => {
  if (found.kind === 'differ') return W.done(found)
  if (trialsIn(found) === 0) return W.done({ kind: 'unmet' })
  const { runOns, ...tally } = found
  // The sooner one program ends, the clearer it is that the other does not.
  const clearest = runOns.minBy(({ steps }) => steps)?.start
  if (clearest === undefined) return W.done(tally)
  const examined = question.mustEnd
    ? overtime(question, clearest, runOns.map(({ start }) => start).toArray())
    : lopsidedFrom(question, clearest)
  return W.map(examined, (one) => (one?.kind === 'differ' ? one : { ...tally, lopsided: one }))
}
