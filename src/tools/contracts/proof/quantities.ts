/** What an invariant at a loop's head may speak of, and the values that runs give it there. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { List, type Map } from 'immutable'
import { locatedAll } from '../../../core/machine/locate'
import { needs } from '../../../core/lifted/code'
import { fixedOf } from '../../../core/proof/locations'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as W from '../../../core/run/work'
import type { Location, State } from '../../../core/state/location'
import type { Sample } from '../../proof/invariants/facts'
import { visitsTo } from '../../proof/invariants/samples'
import { isFixedBy } from '../../proof/widening'
import { treesOf } from '../contract'
import { subtreesOf, type Expression } from '../language/syntax'
import type { Evaluator } from '../language/values'
import { SMALL_STARTS } from '../trials/drawing'
import { namedIn, stateOf, treesAtStart, type Start } from '../trials/harness'
import { namedLocations, type Problem } from './problem'

export interface Head {
  readonly pc: number
  /** It stands for every state there. */
  readonly state: SymbolicState
  /** Some runs, each on one of its visits. */
  readonly visits: ReadonlyArray<Evaluator>
  /** What is the same on every visit of a run, and what may not be. */
  readonly fixed: ReadonlyArray<Expression>
  readonly changing: ReadonlyArray<Expression>
  /** The values of both, in that order. */
  readonly samples: ReadonlyArray<Sample>
}

/** The number of guesses grows with the cube of these. */
const MOST = { fixed: 6, changing: 10 }

/** A clause cannot name a location that a `let` hides. */
const locationsAt = (
  { harness, program }: Problem,
  { height }: SymbolicState,
): ReadonlyArray<Location<State>> => {
  const entries = makeBy(typeof height === 'bigint' ? Number(height) : 0, (depth) =>
    locatedAll(program.program, `stack[${depth}]`),
  )
  return [...namedLocations(harness, program), ...entries.flat()].filter(({ name }) =>
    harness.contract.lets.every((one) => one.name !== name),
  )
}

const headOf = (
  problem: Problem,
  pc: number,
  state: SymbolicState,
  visits: Head['visits'],
): Head => {
  const { harness, program, meaningAt } = problem
  const { setup, contract } = harness
  const isAmong = (some: ReadonlyArray<Location<State>>, { name }: Location<State>): boolean =>
    some.some((one) => one.name === name)
  const [named, inputs] = [treesOf(contract), treesAtStart(contract)].map((trees) =>
    namedIn(setup.program, trees),
  )
  const isNeeded = (from: number, location: Location<State>): boolean => {
    const fixed = fixedOf(program.lifting, location)
    return fixed === undefined || needs(program.code, from, fixed)
  }
  const all = locationsAt(problem, state)
  const valueIn = ({ name }: Location<State>): Expression => ({ kind: 'location', name })
  const valuesOf = (one: Expression): List<unknown> =>
    List(visits.map(({ valueOf }) => valueOf(one)))
  const hasValues = (one: Expression): boolean =>
    valuesOf(one).every((value) => typeof value === 'bigint')

  const live = all.filter((one) => isNeeded(pc, one) || isAmong(named ?? [], one))
  const stays = (one: Location<State>): boolean =>
    isFixedBy(problem.start)(meaningAt(state, 0n).valueOf(valueIn(one)).term)
  const given = all.filter((one) => isNeeded(setup.initial.pc, one) || isAmong(inputs ?? [], one))
  const fromStart: ReadonlyArray<Expression> = [
    ...contract.lets
      .filter(({ value }) => !subtreesOf(value).some((one) => 'body' in one))
      .map(({ name, value }) => ({ kind: 'let' as const, name, operand: value })),
    ...live.filter((one) => stays(one) && (isNeeded(pc, one) || given.includes(one))).map(valueIn),
    ...given.map((one) => ({ kind: 'old' as const, operand: valueIn(one) })),
  ]
  const fixed = List(fromStart.filter(hasValues))
    .groupBy(valuesOf)
    .filter((_, values) => values.toSet().size > 1)
    .valueSeq()
    .flatMap((same) => same.take(1))
    .take(MOST.fixed)
    .toArray()
  const changing = live
    .filter((one) => !stays(one))
    .map(valueIn)
    .filter(hasValues)
    .slice(0, MOST.changing)
  const rows = List(visits).map(({ valueOf }) =>
    List([...fixed, ...changing]).map((one) => valueOf(one) as bigint),
  )
  return {
    pc,
    state,
    visits,
    fixed,
    changing,
    samples: [...rows.toOrderedSet()].map((row) => row.toArray()),
  }
}

/** One run is followed this far, so that a loop with a large constant count is seen to its end. */
const STEPS_OF_A_LONG_RUN = 200_000

/** The heads of a program's loops, as runs from some allowed starts show them. */
export const headsOf = (
  problem: Problem,
  states: Map<number, SymbolicState>,
  starts: ReadonlyArray<Start>,
): W.Work<ReadonlyArray<Head>> => {
  const { setup, values } = problem.harness
  const some = starts.filter(
    (_, index) => !states.isEmpty() && (index < SMALL_STARTS || index % 8 === 0),
  )
  const firsts = some.map((start) => stateOf(setup, start)).filter(E.isRight)
  const runs = W.traverse([...firsts.entries()], ([index, { right: first }]) =>
    W.pause('', () =>
      W.done(
        visitsTo(
          setup.program,
          first,
          states.keySeq().toSet(),
          index === 0 ? STEPS_OF_A_LONG_RUN : undefined,
        ).map((now) => [now.pc, values(first, now)] as const),
      ),
    ),
  )
  return W.map(runs, (all) =>
    [...states.sortBy((_, pc) => pc)].map(([pc, state]) =>
      headOf(
        problem,
        pc,
        state,
        all.flat().flatMap(([at, visit]) => (at === pc ? [visit] : [])),
      ),
    ),
  )
}
