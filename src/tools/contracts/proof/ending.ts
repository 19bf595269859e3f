/** Shows that each `decreases` does fall, and that every loop ends. */

import { Set } from 'immutable'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import type { Guess, Place, System, Way } from '../../proof/induction'
import {
  cyclesThrough,
  descent,
  edgesOf,
  measuresOf,
  ranking,
  reachedFrom,
  type Measure,
} from '../../proof/invariants/ranking'
import type { Check } from '../contract'
import { subtreesOf, type Expression } from '../language/syntax'
import type { Integer } from './formulas'
import type { Clause } from './guesses'
import type { Problem } from './problem'
import type { Head } from './quantities'

type Decreases = Extract<Check, { readonly kind: 'decreases' }>

export type Ending =
  /** That rests on these ways being ruled out. */
  | { readonly kind: 'ends'; readonly excluded: ReadonlyArray<Way<SymbolicState>> }
  | { readonly kind: 'decreases'; readonly clause: Decreases }
  /** No measure was found for the loop at this address. */
  | { readonly kind: 'loop'; readonly pc: number }

const measureOf = ({ meaningAt }: Problem, { measures, pc }: Decreases): Measure<SymbolicState> => {
  const valuesIn = (state: SymbolicState): ReadonlyArray<Integer> =>
    measures.map((one) => meaningAt(state, BigInt(pc)).valueOf(one))
  const isSame = (a: Integer, b = a): T.Truth =>
    T.and(a.isDefined, b.isDefined, T.equal(a.term, b.term))
  return {
    stays: (before, after) =>
      T.all(valuesIn(before).map((one, at) => isSame(one, valuesIn(after)[at]))),
    falls: (before, after) =>
      meaningAt(after, BigInt(pc)).falls(valuesIn(before), valuesIn(after)).holds,
  }
}

/** A round goes from the head back to it, through none of the places that a run can reach before the head. */
const fallsInEachRound = (
  problem: Problem,
  system: System<SymbolicState>,
  invariants: ReadonlyArray<Guess<SymbolicState>>,
  clause: Decreases,
): W.Work<Ending> => {
  const arrows = system.transitions
    .map(({ from = { place: 'start' }, to }) => ({ from, to }))
    .filter(({ to }) => to.place !== clause.pc)
  const outside = reachedFrom(arrows, Set<Place>(['start']))
  const edges = edgesOf(system.transitions)
  const inside = cyclesThrough(
    clause.pc,
    edges.filter(({ from }) => !outside.has(from.place)),
  )
  // A loop whose test is at its bottom is entered there, and has no such round.
  const rounds = inside.length > 0 ? inside : cyclesThrough(clause.pc, edges)
  if (rounds.length === 0) return W.done({ kind: 'ends', excluded: [] })
  return W.map(descent(system, invariants, rounds, measureOf(problem, clause)), (found) =>
    found && cyclesThrough(clause.pc, found.remaining).length === 0
      ? { kind: 'ends', excluded: found.excluded }
      : { kind: 'decreases', clause },
  )
}

/** Whether some invariants show the ending. Beside what is stated, any quantity of a loop may be what falls. */
export const ending = (
  problem: Problem,
  system: System<SymbolicState>,
  invariants: ReadonlyArray<Clause>,
  heads: ReadonlyArray<Head>,
): W.Work<Ending> => {
  const stated = problem.harness.contract.checks.filter((one) => one.kind === 'decreases')
  const measuresAt = (place: Place): ReadonlyArray<Measure<SymbolicState>> => {
    const { changing = [], fixed = [] } = heads.find(({ pc }) => pc === place) ?? {}
    const valueOf = (one: Expression) => (state: SymbolicState) =>
      problem.meaningAt(state, 0n).valueOf(one).term
    // With `i <= 2 * n`, what falls is the room that is left.
    const rooms = invariants.flatMap(({ predicate: one }): ReadonlyArray<Expression> =>
      one.kind === 'compare' &&
      one.comparison !== '==' &&
      subtreesOf(one).some(({ kind }) => kind === '*')
        ? [{ kind: '-', left: one.right, right: one.left }]
        : [],
    )
    return [
      ...stated.map((one) => measureOf(problem, one)),
      ...measuresOf([...changing, ...fixed].map(valueOf)),
      ...rooms.flatMap((one) => measuresOf([valueOf(one)])),
    ]
  }
  const ends = (): W.Work<Ending> =>
    W.map(ranking(system, invariants, measuresAt), ({ remaining: [edge], excluded }) =>
      edge ? { kind: 'loop', pc: Number(edge.from.place) } : { kind: 'ends', excluded },
    )
  const parts = [
    ...stated.map((one) => () => fallsInEachRound(problem, system, invariants, one)),
    ends,
  ]
  return W.reduce(parts, { kind: 'ends', excluded: [] } as Ending, (sofar, part) =>
    sofar.kind === 'ends'
      ? W.map(part(), (next) =>
          next.kind === 'ends'
            ? { ...next, excluded: [...sofar.excluded, ...next.excluded] }
            : next,
        )
      : W.done(sofar),
  )
}
