/**
 * Proves two programs equal whose loops run in step, however many rounds they take.
 *
 * A place is a loop head of each program, and induction finds the guesses that hold whenever both
 * are there. From a place, either both come to another, each at least a step further, or one ends;
 * then the other must end alike, at most one round later. So both end alike, or neither ends.
 */

import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { inductive, rulesOut, type Guess, type Place } from '../../proof/induction'
import { inGap, onAny, pathsFrom } from '../../proof/paths'
import { ask } from '../../proof/query'
import { explore, type Explored, type Round } from '../../proof/rounds'
import { widening } from '../../proof/widening'
import { both, type Both } from '../sides'
import type { Claim } from './claim'
import type { Relation } from './guesses'
import { endingsDiffer, productOf, type Paths } from './product'

type States = Both<SymbolicState>

/** A place is named by its two addresses. */
const addressesOf = (place: Place): Both<number> => {
  const [a = 0, b = 0] = String(place).split(' ').map(Number)
  return { a, b }
}

const roundsOf = (claim: Claim): W.Work<Explored<States, Paths>> => {
  const { programs, start, assumed } = claim
  const { enter, next } = productOf(claim)
  const widen = both((side) => widening(start[side], programs[side].lifting.wordSize))
  return explore<States, Paths>({
    first: enter(),
    widen: ({ place, state }, head) => {
      const wider = both((side) => widen[side]({ place, state: state[side] }, head?.[side]))
      return wider.a === head?.a && wider.b === head.b ? head : wider
    },
    from: ({ place, state }) =>
      next(both((side) => pathsFrom(addressesOf(place)[side], state[side]))),
    arrivals: (paths) =>
      [...paths.a.running].flatMap(([pcA, a]) =>
        [...paths.b.running].map(([pcB, b]) => ({
          when: T.and(assumed, a.when, b.when),
          to: { place: `${pcA} ${pcB}`, state: { a: a.state, b: b.state } },
        })),
      ),
  })
}

/** That one program has just ended, and the other does not end alike. */
const endApart = (claim: Claim, now: Paths): W.Work<T.Truth> => {
  const { next, running } = productOf(claim)
  return W.map(next(now), (later) =>
    T.and(
      claim.assumed,
      T.or(onAny(now.a.ended), onAny(now.b.ended)),
      T.or(running(later), inGap(later.a), inGap(later.b), endingsDiffer(claim, later)),
    ),
  )
}

/** The guess that the programs are never at a place together. */
const neverHere: Relation = () => false

/** Whether some of the relations make a proof. */
export const inStep = (claim: Claim, relations: ReadonlyArray<Relation>): W.Work<boolean> =>
  W.andThen(roundsOf(claim), ({ rounds, transitions }) => {
    const system = { transitions, ask }
    const guesses = rounds.flatMap(({ from }) =>
      from ? [neverHere, ...relations].map((holds) => ({ place: from.place, holds })) : [],
    )
    const endsAlike =
      (invariants: ReadonlyArray<Guess<States>>) =>
      ({ from, paths }: Round<States, Paths>): W.Work<boolean> =>
        W.andThen(endApart(claim, paths), (when) => rulesOut(system, invariants, { from, when }))
    // The first round needs no invariant, and many loops that are not in step show it there.
    return W.andAlso(W.every(rounds.slice(0, 1), endsAlike([])), () =>
      W.andThen(inductive(system, [], guesses), (invariants) =>
        W.every(rounds.slice(1), endsAlike(invariants)),
      ),
    )
  })
