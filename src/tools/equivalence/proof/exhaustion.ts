/**
 * Proves two programs equal by running both from every allowed start.
 *
 * Only the inputs take every value. Any other location ends as it started, or with a value that
 * does not depend on that. If it ends alike in both programs from two values, it does so from all.
 */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { grouped } from '../../../core/errors/wording'
import * as W from '../../../core/run/work'
import { choiceOf, countOf } from '../../starts/ranges'
import { rangesOf } from '../assumptions'
import type { Finding, Tally, Witness } from '../finding'
import { inputsOf } from '../inputs'
import { assumedIn, isMoved } from '../question'
import { integerFor, type Start } from '../starts'
import { usePointers } from '../survey'
import { conclude, count, effortIn, isEnough, NO_TRIALS, type Count } from '../tally'
import { isAllowed } from '../trial'
import type { Claim } from './claim'

/** Every start that can matter, by number. Some may not meet the assumptions. */
export interface Enumeration {
  readonly size: number
  readonly startAt: (index: number) => Start
  /** How many of them have the same inputs. */
  readonly copies: number
}

/** It gives nothing if cells may matter that `vary` does not list. */
export const enumerate = ({ question }: Claim): Enumeration | undefined => {
  const { a, b, vary, variesAll, assume, observe = [] } = question
  // What is observed may then be one cell's start in the first program, and another's in the second.
  const looksThrough = [...observe, ...assumedIn(assume)].some(
    (one) => one.pin || isMoved(question, one),
  )
  if (variesAll && (looksThrough || usePointers([a, b]))) return undefined
  const inputs = looksThrough ? vary : inputsOf(question)
  const ranges = rangesOf(question, inputs)
  const copies = inputs.length < vary.length ? 2 : 1
  const startAt = (index: number): Start => {
    const chosen = choiceOf(ranges, Math.floor(index / copies))
    return vary.map(({ name }) => integerFor(a.program, chosen.get(name, BigInt(index % copies))))
  }
  return { size: copies * countOf(ranges), startAt, copies }
}

/** The effort that it would take, if the trials so far are typical. */
export const effortToRun = ({ question }: Claim, { size }: Enumeration, tally: Tally): number =>
  (size * effortIn(question, tally)) / (tally.agreed + tally.outOfSteps)

const BATCH = 100

/** It gives nothing if the effort is spent, or the first program ran out of steps from some start. */
export const byExhaustion = (
  { question }: Claim,
  { size, startAt, copies }: Enumeration,
  effort: number,
): W.Work<Finding | undefined> => {
  const counted = W.repeat<readonly [Count, number], Count | Witness>(
    [NO_TRIALS, 0],
    ([before, from]) =>
      W.pause(`${grouped(from)} of ${grouped(size)} starts`, () => {
        const batch = makeBy(Math.min(BATCH, size - from), (index) => startAt(from + index))
        const allowed = batch.filter((start) => isAllowed(question, start))
        return W.map(W.reduce(allowed, before, count(question, effort)), (found) =>
          found.kind === 'differ' || from + BATCH >= size || isEnough(question, effort, found)
            ? E.right(found)
            : E.left([found, from + BATCH]),
        )
      }),
  )
  return W.map(
    W.andThen(counted, (found) => conclude(question, found)),
    (found) => {
      if (found.kind !== 'none' || (found.overrun && question.mustEnd)) return found
      const isWhole = found.outOfSteps === 0 && effortIn(question, found) < effort
      return isWhole
        ? { kind: 'proved', starts: found.agreed / copies, bothEnd: found.looped === 0 }
        : undefined
    },
  )
}
