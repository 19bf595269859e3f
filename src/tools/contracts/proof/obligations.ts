/** Cuts a program at the heads of its loops, and states what must not happen between two cuts. */

import * as E from 'fp-ts/Either'
import { identity } from 'fp-ts/function'
import { Map, Set } from 'immutable'
import { successorsOf } from '../../../core/lifted/code'
import type { PathEnd } from '../../../core/proof/step'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { reach } from '../../causes/graph'
import type { Point, Transition, Way } from '../../proof/induction'
import { nextRound, pathsFrom, type Frontier } from '../../proof/paths'
import { explore } from '../../proof/rounds'
import { widening } from '../../proof/widening'
import type { Check, Claim } from '../contract'
import type { Problem } from './problem'

/** A way that no allowed run may take: it breaks a clause, or ends in something other than a halt. */
export interface Obligation extends Way<SymbolicState> {
  readonly cause: Claim<'ensures'> | Check | Exclude<PathEnd, 'halted'>
  /** The address at which it does. */
  readonly pc: T.Integer
}

/** That an `assert` or an `invariant` is broken where some paths have stopped. */
export const brokenAtStops = (
  { harness, meaningAt }: Problem,
  { running }: Frontier,
): ReadonlyArray<Obligation> =>
  harness.contract.checks.flatMap((cause) => {
    const path = running.get(cause.pc)
    if (path === undefined || cause.kind === 'decreases') return []
    const { when, state, pc } = path
    return [
      { cause, pc, when: T.and(when, T.not(meaningAt(state, pc).truthOf(cause.predicate).holds)) },
    ]
  })

/** That some paths have not halted, or have with an `ensures` broken. */
export const brokenAtEnds = (
  { harness, meaningAt }: Problem,
  { ended }: Frontier,
): ReadonlyArray<Obligation> =>
  [...ended].flatMap(([end, { when, state, pc }]): ReadonlyArray<Obligation> =>
    end === 'halted'
      ? harness.contract.ensures.map((cause) => ({
          cause,
          pc,
          when: T.and(when, T.not(meaningAt(state, pc).truthOf(cause.predicate).holds)),
        }))
      : [{ cause: end, pc, when }],
  )

/** The addresses at which a path must stop, for a clause or for a new round. */
export const stopsOf = ({ harness, program }: Problem): Set<number> =>
  program.loopHeads.union(harness.checks.keys())

/**
 * Where an `invariant` or a `decreases` stands, and the head of each other loop. A loop whose test is
 * at its bottom may have its invariant there, and a second cut at its top would lose that.
 */
const cutsOf = ({ harness, program: { code, loopHeads } }: Problem): Set<number> => {
  const { checks } = harness.contract
  const stated = Set(checks.filter(({ kind }) => kind !== 'assert').map(({ pc }) => pc))
  const avoided = checks.some(({ kind }) => kind === 'decreases') ? Set() : stated
  const onward = (pc: number): ReadonlyArray<number> => {
    const lifted = pc >= 0 && pc < code.length && !avoided.has(pc) ? code.at(pc) : undefined
    return lifted ? successorsOf(lifted, pc) : []
  }
  return stated.union(
    loopHeads.filter((head) => reach(onward(head), identity, onward).includes(head)),
  )
}

/** All the ways on from a cut, or from the start. */
interface Ways {
  readonly transitions: ReadonlyArray<Transition<SymbolicState>>
  readonly obligations: ReadonlyArray<Obligation>
}

/** Only a loop through a jump to a computed address passes this many stops and no cut. */
const MOST_STOPS = 200

const waysFrom = (
  problem: Problem,
  cuts: Set<number>,
  from?: Point<SymbolicState>,
): W.Work<Ways> => {
  const { program, harness, start, allowed } = problem
  const stops = stopsOf(problem)
  const own = <A extends Way<SymbolicState>>(way: A): A => ({
    ...way,
    from,
    when: T.and(allowed, way.when),
  })
  const first = from
    ? nextRound(program, pathsFrom(Number(from.place), from.state), stops)
    : W.done(pathsFrom(harness.setup.initial.pc, start))
  return W.andThen(first, (frontier) =>
    W.repeat<readonly [Frontier, Ways, number], Ways>(
      [frontier, { transitions: [], obligations: [] }, 0],
      ([paths, before, count]) => {
        const arrived = [...paths.running.filter((_, pc) => cuts.has(pc))]
        const running = paths.running.removeAll(cuts)
        const lost = count < MOST_STOPS + stops.size ? [] : [...running.values()]
        const ways = {
          transitions: [
            ...before.transitions,
            ...arrived.map(([place, { when, state }]) => own({ when, to: { place, state } })),
          ],
          obligations: [
            ...before.obligations,
            ...[...brokenAtStops(problem, paths), ...brokenAtEnds(problem, paths)].map(own),
            ...lost.map(({ when, pc }) => own<Obligation>({ cause: 'indirect-jump', when, pc })),
          ],
        }
        return running.size === lost.length
          ? W.done(E.right(ways))
          : W.map(nextRound(program, { running, ended: Map() }, stops), (next) =>
              E.left([next, ways, count + 1]),
            )
      },
    ),
  )
}

/** Every run is a chain of its transitions. If none takes the way of an obligation, only the ending is left to show. */
export interface Conditions extends Ways {
  /** For each cut that a run may come to, a state that stands for all in which it does. */
  readonly heads: Map<number, SymbolicState>
}

/** Follows a program from its start, and from each cut. */
export const conditionsOf = (problem: Problem): W.Work<Conditions> => {
  const cuts = cutsOf(problem)
  const explored = explore<SymbolicState, Ways>({
    first: waysFrom(problem, cuts),
    widen: widening(problem.start, problem.program.lifting.wordSize),
    from: (head) => waysFrom(problem, cuts, head),
    arrivals: ({ transitions }) => transitions,
  })
  return W.map(explored, ({ rounds, transitions }) => ({
    heads: Map(
      rounds.flatMap(({ from }) => (from ? [[Number(from.place), from.state] as const] : [])),
    ),
    transitions,
    obligations: rounds.flatMap(({ paths }) => paths.obligations),
  }))
}
