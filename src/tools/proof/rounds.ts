/** Cuts runs into rounds: from the start to a loop's head, and from any state there to the next. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import * as W from '../../core/run/work'
import type { Point, Transition } from './induction'

/** All the paths of one round. Without `from`, it is the first. */
export interface Round<S, P> {
  readonly from?: Point<S>
  readonly paths: P
}

/** How to take a round. `S` is a state, and `P` is some paths. */
export interface Rounds<S, P> {
  readonly first: W.Work<P>
  /** A state that stands for an arrival, and for all that `head` does. It is `head` itself, if that will do. */
  readonly widen: (arrival: Point<S>, head?: S) => S
  readonly from: (head: Point<S>) => W.Work<P>
  /** The paths that have come to a place. */
  readonly arrivals: (paths: P) => ReadonlyArray<Omit<Transition<S>, 'from'>>
}

/** Every run is a chain of these rounds, and goes from one to the next by one of the transitions. */
export interface Explored<S, P> {
  readonly rounds: ReadonlyArray<Round<S, P>>
  readonly transitions: ReadonlyArray<Transition<S>>
}

/** Takes the first round, and one from each place, again and again until its state stands for each arrival. */
export const explore = <S, P>({
  first,
  widen,
  from,
  arrivals,
}: Rounds<S, P>): W.Work<Explored<S, P>> =>
  W.andThen(first, (paths) =>
    W.repeat<List<Round<S, P>>, Explored<S, P>>(List([{ paths }]), (rounds) => {
      const transitions = rounds.flatMap((round) =>
        arrivals(round.paths).map((one) => ({ ...one, from: round.from })),
      )
      const wider = transitions
        .toSeq()
        .flatMap(({ to }) => {
          const head = rounds.find((round) => round.from?.place === to.place)?.from?.state
          const state = widen(to, head)
          return state === head ? [] : [{ ...to, state }]
        })
        .first()
      if (wider === undefined)
        return W.done(E.right({ rounds: rounds.toArray(), transitions: transitions.toArray() }))
      const others = rounds.filter((round) => round.from?.place !== wider.place)
      return W.map(from(wider), (onward) => E.left(others.push({ from: wider, paths: onward })))
    }),
  )
