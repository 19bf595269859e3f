/** Cuts runs into rounds: from the start to a loop's head, and from any state there to the next. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import * as W from '../../core/run/work'
import type { Place, Point, Transition } from './induction'

/** All the paths of one round. Without `from`, it is the first. */
export interface Round<S, P> {
  readonly from?: Point<S>
  readonly paths: P
}

/** How to take a round. `S` is a state, and `P` is some paths. */
export interface Rounds<S, P> {
  readonly first: W.Work<P>
  /** The round from a state of new variables. */
  readonly from: (place: Place) => W.Work<Round<S, P>>
  /** The paths that have come to a place. */
  readonly arrivals: (paths: P) => ReadonlyArray<Omit<Transition<S>, 'from'>>
}

/** Every run is a chain of these rounds, and goes from one to the next by one of the transitions. */
export interface Explored<S, P> {
  readonly rounds: ReadonlyArray<Round<S, P>>
  readonly transitions: ReadonlyArray<Transition<S>>
}

/** Takes the first round, and one from each place to which some round leads. */
export const explore = <S, P>({ first, from, arrivals }: Rounds<S, P>): W.Work<Explored<S, P>> =>
  W.andThen(first, (paths) =>
    W.repeat<List<Round<S, P>>, Explored<S, P>>(List([{ paths }]), (rounds) => {
      const transitions = rounds
        .flatMap((round) => arrivals(round.paths).map((one) => ({ ...one, from: round.from })))
        .toArray()
      const onward = transitions.find(({ to }) =>
        rounds.every((round) => round.from?.place !== to.place),
      )
      return onward
        ? W.map(from(onward.to.place), (round) => E.left(rounds.push(round)))
        : W.done(E.right({ rounds: rounds.toArray(), transitions }))
    }),
  )
