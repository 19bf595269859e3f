/** Searches for a start state on which two programs differ. Finding none proves nothing. */

import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/phrases'
import * as W from '../../core/run/work'
import { nudge } from './assumptions'
import type { Finding, Lopsided, Tally, Witness } from './finding'
import type { Question } from './question'
import { starts, type Start } from './starts'
import { CLEAR_MARGIN, imbalanceOf, isAllowed, lopsidedFrom, trial, witnessFrom } from './trial'

interface Search extends Omit<Tally, 'lopsided'> {
  /** The starts generated so far, with those that did not meet the assumptions. */
  readonly drawn: number
  /** Of the trials in which one program ran on, that in which the other ended soonest. */
  readonly clearest?: Omit<Lopsided, 'start'> & { readonly start: Start }
}

const NO_TRIALS: Search = { kind: 'none', agreed: 0, faulted: 0, outOfSteps: 0, drawn: 0 }

const trialsIn = ({ agreed, outOfSteps }: Search): number => agreed + outOfSteps

/** Whether the second program, which must end, clearly has not. */
const hasRunOn = ({ mustEnd }: Question, { clearest }: Search): boolean =>
  mustEnd && clearest !== undefined && clearest.steps * CLEAR_MARGIN <= clearest.limit

const count =
  (question: Question) =>
  (found: Search | Witness, start: Start): W.Work<Search | Witness> => {
    if (found.kind === 'differ' || hasRunOn(question, found)) return W.done(found)
    const { agreed, faulted, outOfSteps, clearest } = found
    return W.andThen(trial(question, start), (tried): W.Work<Search | Witness> => {
      const uncounted = { ...found, outOfSteps: outOfSteps + 1 }
      if (tried.differences.length > 0)
        return W.map(witnessFrom(question, start), (witness) => witness ?? uncounted)
      if (tried.a.status !== 'limit' && tried.b.status !== 'limit') {
        return W.done({
          ...found,
          agreed: agreed + 1,
          faulted: faulted + Number(tried.a.status === 'fault'),
        })
      }
      const imbalance = imbalanceOf(tried)
      const isClearer =
        imbalance !== undefined &&
        imbalance.steps < (clearest?.steps ?? Infinity) &&
        (!question.mustEnd || imbalance.runsOn === 'b')
      return W.done(isClearer ? { ...uncounted, clearest: { ...imbalance, start } } : uncounted)
    })
  }

const conclude = (question: Question, search: Search): W.Work<Finding> => {
  const { agreed, faulted, outOfSteps, clearest } = search
  if (trialsIn(search) === 0) return W.done({ kind: 'unmet' })
  const isNamed = clearest && (!question.mustEnd || hasRunOn(question, search))
  return W.map(
    isNamed ? lopsidedFrom(question, clearest.start) : W.done(undefined),
    (lopsided) => ({
      kind: 'none',
      agreed,
      faulted,
      outOfSteps,
      lopsided,
    }),
  )
}

/** Few enough trials that a shell can answer Ctrl-C between two batches. */
const BATCH = 20

/** A large prime, which keeps the batches of one seed apart from those of the next. */
const SEED_STRIDE = 1_000_003

/** The search ends early once it has drawn this many more starts than it had use for. */
const MOST_REJECTED = 2000

export const search = (question: Question): W.Work<Finding> => {
  const generator = fc.noBias(starts(question))
  const meetAssumptions = nudge(question)
  const nextBatch = (before: Search): W.Work<Search | Witness> => {
    const numRuns = Math.min(BATCH, question.runs - trialsIn(before))
    const batch = fc
      .sample(generator, { seed: Math.imul(question.seed, SEED_STRIDE) + before.drawn, numRuns })
      .map(meetAssumptions)
      .filter((start) => isAllowed(question, start))
    return W.reduce<Start, Search | Witness>(
      batch,
      { ...before, drawn: before.drawn + numRuns },
      count(question),
    )
  }
  const isOver = (found: Search): boolean =>
    trialsIn(found) >= question.runs ||
    found.drawn >= MOST_REJECTED + BATCH * trialsIn(found) ||
    hasRunOn(question, found)

  const searched = W.repeat<Search, Search | Witness>(NO_TRIALS, (before) =>
    W.map(
      W.during(
        plural(trialsIn(before), 'trial'),
        W.pause('', () => nextBatch(before)),
      ),
      (found) => (found.kind === 'differ' || isOver(found) ? E.right(found) : E.left(found)),
    ),
  )
  return W.andThen(searched, (found) =>
    found.kind === 'differ' ? W.done(found) : conclude(question, found),
  )
}
