/**
 * Takes some loops round after round, and asks now and then whether that has settled a question.
 *
 * After any number of rounds, each start is on exactly one path. So once the solver shows that no
 * allowed start is still in a loop, the paths that have ended stand for every run.
 */

import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/wording'
import type * as T from '../../core/proof/terms'
import * as W from '../../core/run/work'

/** Something that runs in rounds. `P` is its paths. */
export interface Loops<P> {
  /** As far as the first loop. */
  readonly enter: () => W.Work<P>
  readonly next: (paths: P) => W.Work<P>
  /** Holds for the starts that are still in a loop. */
  readonly running: (paths: P) => T.Truth
  /** Whether a path has taken as many steps as a run may. */
  readonly isAtLimit: (paths: P) => boolean
}

export interface Unrolled<P> {
  readonly paths: P
  readonly rounds: number
}

/** Takes rounds for as long as they are wanted, and a path may go on. */
const advance = <P>(
  { next, running, isAtLimit }: Loops<P>,
  from: Unrolled<P>,
  wantsMore: (now: Unrolled<P>) => boolean,
): W.Work<Unrolled<P>> =>
  W.repeat(from, (now) =>
    wantsMore(now) && running(now.paths) !== false && !isAtLimit(now.paths)
      ? W.map(next(now.paths), (paths) => E.left({ paths, rounds: now.rounds + 1 }))
      : W.done(E.right(now)),
  )

/** After this many, it is worth asking whether the loop ends at all. */
const CERTAIN_ROUNDS = 1024

/** Takes the rounds that every start takes, as in a loop with a constant count. They need no solver. */
const pastCertainRounds = <P>(loops: Loops<P>): W.Work<Unrolled<P>> =>
  W.andThen(loops.enter(), (first) =>
    advance(
      loops,
      { paths: first, rounds: 0 },
      ({ paths, rounds }) => rounds < CERTAIN_ROUNDS && loops.running(paths) === true,
    ),
  )

/**
 * The first verdict that `decide` gives. The rounds double, so that it is asked only a few times.
 * There is none if it still gives none when the paths can go no further.
 */
export const unroll = <P, A>(
  loops: Loops<P>,
  decide: (sofar: Unrolled<P>) => W.Work<A | undefined>,
): W.Work<A | undefined> =>
  W.andThen(pastCertainRounds(loops), (first) =>
    W.repeat<Unrolled<P>, A | undefined>(first, (sofar) => {
      const doing = sofar.rounds > 0 ? `${plural(sofar.rounds, 'round')} of the loops` : ''
      const decided = W.andThen(decide(sofar), (verdict) =>
        verdict === undefined
          ? W.map(
              advance(loops, sofar, ({ rounds }) => rounds <= 2 * sofar.rounds),
              (further) => (further === sofar ? E.right(undefined) : E.left(further)),
            )
          : W.done<E.Either<Unrolled<P>, A | undefined>>(E.right(verdict)),
      )
      return W.during(doing, decided)
    }),
  )
