/**
 * Proves two programs equal whose loops run in step, however many rounds they take.
 *
 * A place is a loop head of each program, and induction finds the guesses that hold whenever both
 * are there. From a place, either both come to another, each at least a step further, or one ends;
 * then the other must end alike, at most one round later. So both end alike, or neither ends.
 *
 * The cells that are not tracked are first taken to be the same in both programs. That is part of
 * the induction's hypothesis, so each transition must be shown to keep it.
 */

import { anyStateAt } from '../../../core/proof/shapes'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { inductive, rulesOut, type Way } from '../../proof/induction'
import { inGap, onAny, pathsFrom } from '../../proof/paths'
import { ask } from '../../proof/query'
import { explore, type Explored } from '../../proof/rounds'
import { both, type Both } from '../sides'
import { usePointers } from '../survey'
import type { Claim } from './claim'
import { trackedCells, withAnyTracked, type Relation } from './guesses'
import { endingsDiffer, memoriesDiffer, productOf, type Paths } from './product'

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

const attempt = (
  claim: Claim,
  relations: ReadonlyArray<Relation>,
  sharesCells: boolean,
): W.Work<boolean> =>
  W.andThen(roundsOf(claim, sharesCells), ({ rounds, transitions }) => {
    const system = { transitions, ask }
    const guesses = rounds.flatMap(({ from }) =>
      from ? [neverHere, ...relations].map((holds) => ({ place: from.place, holds })) : [],
    )
    const cellsPart = (sharesCells ? transitions : []).map(({ from, when, to }) => {
      const memories = both((side) => to.state[side].memory)
      return {
        from,
        when: T.and(when, memoriesDiffer(claim, memories, undefined, trackedCells(claim))),
      }
    })
    const endings = W.traverse(rounds, ({ from, paths }) =>
      W.map(endApart(claim, paths), (when): Way<States> => ({ from, when })),
    )
    return W.andThen(endings, (apart) =>
      W.andThen(inductive(system, [], guesses), (invariants) =>
        W.every([...apart, ...cellsPart], (way) => rulesOut(system, invariants, way)),
      ),
    )
  })

/** Whether some of the guesses make a proof. */
export const inStep = (claim: Claim, relations: ReadonlyArray<Relation>): W.Work<boolean> =>
  W.andThen(attempt(claim, relations, true), (holds) =>
    holds || !usePointers([claim.question.a, claim.question.b])
      ? W.done(holds)
      : attempt(claim, relations, false),
  )
