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
import { choiceOf, countOf, rangesOf } from '../assumptions'
import type { Finding, Tally, Witness } from '../finding'
import { inputsOf } from '../inputs'
import { assumedIn } from '../question'
import type { Start } from '../starts'
import { usePointers } from '../survey'
import { conclude, count, hasRunOn, NO_TRIALS, type Count } from '../tally'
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
export const enumerate = ({ question, programs }: Claim): Enumeration | undefined => {
  const { a, b, vary, variesAll, assume, observe = [] } = question
  const looksThrough = [...observe, ...assumedIn(assume)].some(({ pointer }) => pointer)
  if (variesAll && (looksThrough || usePointers([a, b]))) return undefined
  const inputs = looksThrough ? vary : inputsOf(question, [programs.a, programs.b])
  const ranges = rangesOf(question, inputs)
  const copies = inputs.length < vary.length ? 2 : 1
  const startAt = (index: number): Start => {
    const chosen = choiceOf(ranges, Math.floor(index / copies))
    return vary.map(({ name }) => chosen.get(name, index % copies))
  }
  return { size: copies * countOf(ranges), startAt, copies }
}

/** Roughly, for a small computer. They only decide which method is tried first. */
const [STEPS_A_SECOND, TRIALS_A_SECOND] = [30_000_000, 20_000]

/** How long it would take, if the trials so far are typical. */
export const secondsFor = ({ size }: Enumeration, { steps, agreed, outOfSteps }: Tally): number =>
  size * (steps / (agreed + outOfSteps) / STEPS_A_SECOND + 1 / TRIALS_A_SECOND)

const BATCH = 100

/** It gives nothing if the first program, or both, ran out of steps from some start. */
export const byExhaustion = (
  { question }: Claim,
  { size, startAt, copies }: Enumeration,
): W.Work<Finding | undefined> => {
  const counted = W.repeat<readonly [Count, number], Count | Witness>(
    [NO_TRIALS, 0],
    ([before, from]) =>
      W.pause(`${grouped(from)} of ${grouped(size)} starts`, () => {
        const batch = makeBy(Math.min(BATCH, size - from), (index) => startAt(from + index))
        const allowed = batch.filter((start) => isAllowed(question, start))
        return W.map(W.reduce(allowed, before, count(question)), (found) =>
          found.kind === 'differ' || from + BATCH >= size || hasRunOn(question, found)
            ? E.right(found)
            : E.left([found, from + BATCH]),
        )
      }),
  )
  return W.map(
    W.andThen(counted, (found) => conclude(question, found)),
    (found) => {
      if (found.kind !== 'none' || (found.lopsided && question.mustEnd)) return found
      return found.outOfSteps > 0 ? undefined : { kind: 'proved', starts: found.agreed / copies }
    },
  )
}
