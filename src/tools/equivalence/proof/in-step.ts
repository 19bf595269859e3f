/**
 * Proves two programs equal whose loops run in step, however many rounds they take.
 *
 * A place is a loop head of each program, and induction finds the guesses that hold whenever both
 * are there. From a place, either both come to another, each at least a step further, or one ends;
 * then the other must end alike, at most one round later. So both end alike, or neither ends.
 *
 * The cells that are not tracked are first taken to be the same in both programs. That is part of
 * the induction's hypothesis, so each transition must be shown to keep it. If one may not, the proof
 * starts again without it.
 */

import { anyStateAt } from '../../../core/proof/shapes'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { inductive, rulesOut, type Guess, type Transition, type Way } from '../../proof/induction'
import { inGap, onAny, pathsFrom } from '../../proof/paths'
import { ask } from '../../proof/query'
import { explore, type Explored } from '../../proof/rounds'
import { both, type Both } from '../sides'
import type { Claim } from './claim'
import { untrackedDiffer, withAnyTracked, type Relation } from './guesses'
import { endingsDiffer, productOf, type Paths } from './product'

type States = Both<SymbolicState>

/** A place is named by its two addresses. */
const addressesOf = (place: string | number): Both<number> => {
  const [a = 0, b = 0] = String(place).split(' ').map(Number)
  return { a, b }
}

const roundsOf = (claim: Claim, sharesCells: boolean): W.Work<Explored<States, Paths>> => {
  const { question, programs, start, assumed } = claim
  const { enter, next } = productOf(claim)
  const anyAt = both((side) => anyStateAt(programs[side], question[side].initial.pc, start[side]))
  return explore<States, Paths>({
    first: enter(),
    widen: ({ place }, head) => {
      const any = both((side) => anyAt[side](addressesOf(place)[side]))
      return (
        head ??
        both((side) => ({
          ...any[side],
          memory: withAnyTracked(claim, any[sharesCells ? 'a' : side].memory),
        }))
      )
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

/** That a transition leaves the programs with different values in a cell that is not tracked. */
const cellsPart = (claim: Claim, { from, when, to }: Transition<States>): Way<States> => {
  const memories = both((side) => to.state[side].memory)
  return { from, when: T.and(when, untrackedDiffer(claim, memories)) }
}

/** Whether some of the relations make a proof. */
export const inStep = (
  claim: Claim,
  relations: ReadonlyArray<Relation>,
  sharesCells = true,
): W.Work<boolean> =>
  W.andThen(roundsOf(claim, sharesCells), ({ rounds, transitions }) => {
    const system = { transitions, ask }
    const guesses = rounds.flatMap(({ from }) =>
      from ? [neverHere, ...relations].map((holds) => ({ place: from.place, holds })) : [],
    )
    const endAlike = (
      invariants: ReadonlyArray<Guess<States>>,
      some: typeof rounds,
    ): W.Work<boolean> =>
      W.every(some, ({ from, paths }) =>
        W.andThen(endApart(claim, paths), (when) => rulesOut(system, invariants, { from, when })),
      )
    const keepCells = (invariants: ReadonlyArray<Guess<States>>): W.Work<boolean> =>
      W.andThen(
        W.every(sharesCells ? transitions : [], (one) =>
          rulesOut(system, invariants, cellsPart(claim, one)),
        ),
        (areKept) => (areKept ? W.done(true) : inStep(claim, relations, false)),
      )
    // The first round needs no invariant, and most loops that are not in step show it there.
    return W.andAlso(endAlike([], rounds.slice(0, 1)), () =>
      W.andThen(inductive(system, [], guesses), (invariants) =>
        W.andAlso(endAlike(invariants, rounds.slice(1)), () => keepCells(invariants)),
      ),
    )
  })
