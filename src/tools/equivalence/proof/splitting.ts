/**
 * Proves a claim for each value of an input that has few, such as the length of an array. In each
 * case that input is a constant, and so are the addresses and loop counts that follow from it.
 */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map, Seq } from 'immutable'
import { grouped } from '../../../core/errors/wording'
import * as W from '../../../core/run/work'
import { choiceOf, countOf, type Ranges } from '../../starts/ranges'
import { rangesOf } from '../assumptions'
import { inputsOf } from '../inputs'
import { claimOf, type Claim } from './claim'
import { stillLooping } from './product'
import { byUnrolling, type Followed } from './unrolling'

/** Each case is a question for the solver, which takes some hundredths of a second at best. */
const MOST_CASES = 256

const caseOf = (claim: Claim, ranges: Ranges, index: number): Claim =>
  claimOf(claim.question, claim.programs, choiceOf(ranges, index)) ?? claim

/** All the inputs that have few values, or if that makes too many cases, the one that settles most. */
const rangesToSplit = (claim: Claim): W.Work<Ranges> => {
  const { question } = claim
  const small = rangesOf(question, inputsOf(question)).filter(
    ([low, high], name) => low <= high && high - low < MOST_CASES && claim.variables.has(name),
  )
  if (countOf(small) <= MOST_CASES) return W.done(small)
  const measured = W.traverse([...small], (entry) => {
    const ranges = Map([entry])
    const looping = stillLooping(caseOf(claim, ranges, countOf(ranges) - 1))
    return W.map(looping, ({ length }) => ({ ranges, length }))
  })
  return W.map(measured, (all) => Seq(all).minBy(({ length }) => length)?.ranges ?? Map())
}

/** The first case that is not proved, if any. It gives nothing if there is nothing to split on. */
export const bySplitting = (claim: Claim): W.Work<Followed | undefined> =>
  W.andThen(rangesToSplit(claim), (ranges) => {
    const cases = countOf(ranges)
    if (ranges.isEmpty() || cases === 0) return W.done(undefined)
    const next = (sofar: Followed, index: number): W.Work<Followed> =>
      sofar.kind === 'proved'
        ? W.map(
            W.during(
              `case ${grouped(index + 1)} of ${grouped(cases)}`,
              byUnrolling(caseOf(claim, ranges, index)),
            ),
            (one) =>
              one.kind === 'proved' ? { ...one, rounds: Math.max(one.rounds, sofar.rounds) } : one,
          )
        : W.done(sofar)
    return W.reduce(makeBy(cases, Number), { kind: 'proved', rounds: 0, bothEnd: true }, next)
  })
