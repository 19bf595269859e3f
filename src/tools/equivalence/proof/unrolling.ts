/**
 * Compares two programs by following every path, until no allowed start is still in a loop.
 *
 * They are equal if, by then, no start makes their endings differ or leads to what terms cannot
 * say. While some start is still in a loop, that start is run. If it does not end, there is no
 * proof to be had, and only a difference in the first few rounds is looked for.
 */

import type { Span } from '../../../core/errors/span'
import { spanOf } from '../../../core/machine/inspect'
import type { Unsure } from '../../../core/proof/solver'
import { GAPS, type Gap } from '../../../core/proof/step'
import * as T from '../../../core/proof/terms'
import { budgeted, effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { onAny } from '../../proof/paths'
import { ask } from '../../proof/query'
import { unroll, type Unrolled } from '../../proof/unrolling'
import type { Side } from '../sides'
import { limitedTo, LONG_TRIAL, trial } from '../trial'
import type { Claim } from './claim'
import { findStart, type Example, type Search } from './examples'
import { endingsDiffer, productOf, type Paths } from './product'

/** What following the paths has shown. */
export type Followed =
  | { readonly kind: 'proved'; readonly rounds: number; readonly bothEnd: true }
  /** The programs should differ from this start, and from any for which the goal holds. */
  | {
      readonly kind: 'suspect'
      readonly example: Example
      readonly goal?: readonly [Claim, T.Truth]
    }
  | { readonly kind: 'gap'; readonly gap: Gap; readonly span: Span | undefined }
  /** Some start was still in a loop when the steps ran out. `example` may be one. */
  | { readonly kind: 'open'; readonly example?: Example }
  | Unsure

/** Nothing, if no start leads a program to where the terms give up. */
const gapIn = (claim: Claim, paths: Paths, side: Side): W.Work<Followed | undefined> =>
  W.firstOf(GAPS, (gap) => {
    const { when = false, pc = 0n } = paths[side].ended.get(gap) ?? {}
    return W.map(ask(T.and(claim.assumed, when), [pc]), (answer): Followed | undefined => {
      if (answer.kind !== 'example') return answer.kind === 'unsure' ? answer : undefined
      return {
        kind: 'gap',
        gap,
        span: spanOf(claim.question[side].program, Number(answer.values[0])),
      }
    })
  })

/** Nothing, if no start on which both have ended shows a difference. */
const difference = (claim: Claim, paths: Paths): W.Work<Followed | undefined> => {
  const goal = endingsDiffer(claim, paths)
  return W.map(findStart(claim, goal), (found) => {
    if (found.kind === 'example') return { kind: 'suspect', example: found, goal: [claim, goal] }
    return found.kind === 'unsure' ? found : undefined
  })
}

/** The verdict, once every allowed start has ended in both programs. */
const conclude = (claim: Claim, { paths, rounds }: Unrolled<Paths>): W.Work<Followed> =>
  W.map(
    W.inOrder([
      () => difference(claim, paths),
      () => gapIn(claim, paths, 'a'),
      () => gapIn(claim, paths, 'b'),
    ]),
    (obstacle) => obstacle ?? { kind: 'proved', rounds, bothEnd: true },
  )

/** A start on which just one program is still running is the likeliest to show a difference. */
const stillRunning = (claim: Claim, paths: Paths): W.Work<Search> => {
  const [a, b] = [onAny(paths.a.running), onAny(paths.b.running)]
  return W.andThen(findStart(claim, T.ifElseTruth(a, T.not(b), b)), (found) =>
    found.kind === 'impossible' ? findStart(claim, T.and(a, b)) : W.done(found),
  )
}

/** Runs a start. It gives nothing if both programs end alike, or may yet. */
const tryOut = (example: Example): W.Work<Followed | undefined> =>
  W.map(trial(limitedTo(LONG_TRIAL, example.question), example.start), ({ a, b, differences }) => {
    if (differences.length > 0) return { kind: 'suspect', example }
    const neverEnds = [a, b].some(
      ({ status, steps }) =>
        status === 'loops' || (status === 'limit' && steps >= example.question.a.maxSteps),
    )
    return neverEnds ? { kind: 'open', example } : undefined
  })

/** Most loops that end at all do so within this many rounds. */
const FEW_ROUNDS = 63

/** The part of the effort that a look for a difference may take, before the loops have ended. */
const SHARE_OF_A_LOOK = 1 / 20

/** Whether the starts that have ended so far show a difference. It is `open` if that is hard to tell. */
const look = (claim: Claim, paths: Paths): W.Work<Followed | undefined> =>
  W.map(
    budgeted(
      effortOf(claim.question.timeout * SHARE_OF_A_LOOK),
      W.map(difference(claim, paths), (found) => ({ found })),
    ),
    (looked) => (looked && looked.found?.kind !== 'unsure' ? looked.found : { kind: 'open' }),
  )

const ifSuspect = (found: Followed | undefined): Followed | undefined =>
  found?.kind === 'suspect' ? found : undefined

/** Unrolls until no start is in a loop, or `whileRunning` has a verdict on one that is. */
const follow = (
  claim: Claim,
  whileRunning: (example: Example, sofar: Unrolled<Paths>) => W.Work<Followed | undefined>,
): W.Work<Followed> =>
  W.map(
    unroll(productOf(claim), (sofar) =>
      W.andThen(stillRunning(claim, sofar.paths), (found): W.Work<Followed | undefined> => {
        if (found.kind === 'example') return whileRunning(found, sofar)
        return found.kind === 'unsure' ? W.done(found) : conclude(claim, sofar)
      }),
    ),
    (verdict) => verdict ?? { kind: 'open' },
  )

/** For programs of which one is known not to end from some start. */
export const throughFirstRounds = (claim: Claim): W.Work<Followed> =>
  follow(claim, (example, { paths, rounds }) =>
    W.inOrder<Followed>([
      () => W.map(tryOut(example), ifSuspect),
      () => look(claim, paths),
      () => W.done(rounds < FEW_ROUNDS ? undefined : { kind: 'open', example }),
    ]),
  )

/** Follows the loops as far as it takes. */
export const byUnrolling = (claim: Claim): W.Work<Followed> => {
  const followed = follow(claim, (example, { paths, rounds }) =>
    W.inOrder([
      () => tryOut(example),
      () => (rounds < FEW_ROUNDS ? W.done(undefined) : W.map(look(claim, paths), ifSuspect)),
    ]),
  )
  return W.andThen(followed, (found) =>
    found.kind === 'open'
      ? W.map(throughFirstRounds(claim), (early) => ifSuspect(early) ?? found)
      : W.done(found),
  )
}
