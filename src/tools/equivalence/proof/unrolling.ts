/** Takes both programs round their loops until no allowed start is still in one. */

import * as E from 'fp-ts/Either'
import { plural } from '../../../core/errors/wording'
import type { Span } from '../../../core/errors/span'
import type { Unsure } from '../../../core/proof/solver'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { DEFAULT_TRIAL_STEPS } from '../question'
import { limitedTo, trial } from '../trial'
import {
  eitherRuns,
  endingsDiffer,
  leavesIntegers,
  nextRounds,
  toFirstLoops,
  type Both,
  type Claim,
} from './claim'
import { findStart, type Example } from './examples'
import { onAny, type Frontier } from '../../proof/paths'
import { ask } from '../../proof/query'

export type Unrolled =
  | { readonly kind: 'equal'; readonly rounds: number }
  /** The programs should differ from this start, and from any for which the goal holds. */
  | {
      readonly kind: 'suspect'
      readonly example: Example
      readonly goal?: readonly [Claim, T.Truth]
    }
  | { readonly kind: 'not-integer'; readonly span: Span | undefined }
  /** Some start was still in a loop when the steps ran out. `example` may be one. */
  | { readonly kind: 'open'; readonly example?: Example }
  | Unsure

interface Stage {
  readonly paths: Both<Frontier>
  readonly rounds: number
  /** A start from which a program was run, and did not end within the step limit. */
  readonly endless?: Example
}

const floatOrString = (
  claim: Claim,
  side: 'a' | 'b',
  paths: Frontier,
): W.Work<Unrolled | undefined> =>
  W.map(
    ask(T.and(claim.assumed, leavesIntegers(paths)), [paths.ended.get('not-integer')?.pc ?? 0n]),
    (answer) => {
      if (answer.kind !== 'example') return answer.kind === 'unsure' ? answer : undefined
      const { listing } = claim.question[side].program
      return {
        kind: 'not-integer',
        span: listing.find(({ pc }) => pc === Number(answer.values[0]))?.span,
      }
    },
  )

/** Nothing, if no start on which both have ended shows a difference. */
const difference = (claim: Claim, paths: Both<Frontier>): W.Work<Unrolled | undefined> => {
  const goal = endingsDiffer(claim, paths)
  return W.map(findStart(claim, goal), (found) => {
    if (found.kind === 'example') return { kind: 'suspect', example: found, goal: [claim, goal] }
    return found.kind === 'unsure' ? found : undefined
  })
}

/** The verdict, once every allowed start has ended in both programs. */
const conclude = (claim: Claim, { paths, rounds }: Stage): W.Work<Unrolled> =>
  W.map(
    W.firstOf(
      [
        () => difference(claim, paths),
        () => floatOrString(claim, 'a', paths.a),
        () => floatOrString(claim, 'b', paths.b),
      ],
      (objection) => objection(),
    ),
    (objection) => objection ?? { kind: 'equal', rounds },
  )

const longestPath = ({ a, b }: Both<Frontier>): number =>
  [...a.running.values(), ...b.running.values()].reduce(
    (most, { steps }) => Math.max(most, steps),
    0,
  )

/** Doubles the number of rounds, so that the solver is asked only a few times. */
const deepen = (claim: Claim, stage: Stage): W.Work<Stage> =>
  W.repeat(stage, (current) =>
    current.rounds > 2 * stage.rounds ||
    eitherRuns(current.paths) === false ||
    longestPath(current.paths) >= claim.question.a.maxSteps
      ? W.done(E.right(current))
      : W.map(nextRounds(claim, current.paths), (paths) =>
          E.left({ ...current, paths, rounds: current.rounds + 1 }),
        ),
  )

/**
 * Most loops that end at all do so within this many rounds, so a look for a difference can wait
 * until then. If a start is known not to end, no proof is to be had, and the looks stop here.
 */
const FEW_ROUNDS = 63

/** The part of the time that a look for a difference may take, before the loops have ended. */
const SHARE_OF_A_LOOK = 1 / 20

/** It gives nothing if it runs out of time. */
const lookForDifference = (
  claim: Claim,
  { paths }: Stage,
): W.Work<Unrolled | { readonly kind: 'none' } | undefined> =>
  W.within(claim.question.timeout * SHARE_OF_A_LOOK, () =>
    W.map(difference(claim, paths), (found) => found ?? ({ kind: 'none' } as const)),
  )

type Next = E.Either<Stage, Unrolled>

/** Runs a start that is still in a loop, looks for a difference so far, and goes deeper. */
const carryOn = (claim: Claim, stage: Stage, example: Example, isHopeless: boolean): W.Work<Next> =>
  W.andThen(
    trial(limitedTo(DEFAULT_TRIAL_STEPS, example.question), example.start),
    ({ a, b, differences }) => {
      if (differences.length > 0) return W.done<Next>(E.right({ kind: 'suspect', example }))
      const { maxSteps } = claim.question.a
      const neverEnds = [a, b].some(
        ({ status, steps }) => status === 'loops' || (status === 'limit' && steps >= maxSteps),
      )
      const endless = stage.endless ?? (neverEnds ? example : undefined)
      const isLost = isHopeless || endless !== undefined
      const isLast = longestPath(stage.paths) >= maxSteps || (isLost && stage.rounds >= FEW_ROUNDS)
      const look =
        isLost || isLast || stage.rounds >= FEW_ROUNDS
          ? lookForDifference(claim, stage)
          : W.done(undefined)
      return W.andThen(look, (found): W.Work<Next> => {
        if (found?.kind === 'suspect') return W.done(E.right(found))
        return isLast || (isLost && found?.kind !== 'none')
          ? W.done(E.right({ kind: 'open', example: endless }))
          : W.map(deepen(claim, { ...stage, endless }), E.left)
      })
    },
  )

const examine = (claim: Claim, stage: Stage, isHopeless: boolean): W.Work<Next> => {
  const [a, b] = [onAny(stage.paths.a.running), onAny(stage.paths.b.running)]
  // A start on which just one program is still running is the likeliest to show a difference.
  const onlyOneRuns = T.or(T.and(a, T.not(b)), T.and(b, T.not(a)))
  const stillRunning = W.andThen(findStart(claim, onlyOneRuns), (found) =>
    found.kind === 'impossible' ? findStart(claim, T.and(a, b)) : W.done(found),
  )
  return W.andThen(stillRunning, (found): W.Work<Next> => {
    if (found.kind === 'example') return carryOn(claim, stage, found, isHopeless)
    return found.kind === 'unsure' ? W.done(E.right(found)) : W.map(conclude(claim, stage), E.right)
  })
}

/** After this many, it is worth a run to see whether the loop ends at all. */
const CERTAIN_ROUNDS = 1024

/** Takes the rounds that every start takes, as in a loop with a constant count. They need no solver. */
const pastCertainRounds = (claim: Claim): W.Work<Stage> =>
  W.andThen(toFirstLoops(claim), (paths) =>
    W.repeat<Stage, Stage>({ paths, rounds: 0 }, (stage) =>
      stage.rounds < CERTAIN_ROUNDS &&
      eitherRuns(stage.paths) === true &&
      longestPath(stage.paths) < claim.question.a.maxSteps
        ? W.map(nextRounds(claim, stage.paths), (next) =>
            E.left({ paths: next, rounds: stage.rounds + 1 }),
          )
        : W.done(E.right(stage)),
    ),
  )

/** `isHopeless` says that some allowed start is known not to end within the step limit. */
export const byUnrolling = (claim: Claim, isHopeless: boolean): W.Work<Unrolled> =>
  W.andThen(pastCertainRounds(claim), (first) =>
    W.repeat<Stage, Unrolled>(first, (stage) =>
      W.during(
        stage.rounds > 0 ? `${plural(stage.rounds, 'round')} of the loops` : '',
        examine(claim, stage, isHopeless),
      ),
    ),
  )
