/** A program and its contract as terms: the start, which stands for every allowed one, and the clauses. */

import * as E from 'fp-ts/Either'
import { List, OrderedMap, Set, type Map } from 'immutable'
import { namedCellsOf } from '../../../core/lifted/code'
import { locatedAll, locationNames } from '../../../core/machine/locate'
import { fixedOf, read, readCell } from '../../../core/proof/locations'
import type { SymbolicProgram } from '../../../core/proof/step'
import type { Reading, SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import type { Location, State } from '../../../core/state/location'
import { startOf } from '../../proof/start'
import { treesOf } from '../contract'
import type { Meaning } from '../language/meaning'
import { cellAt, locationNamed, type Located } from '../language/names'
import { namedIn, treesAtStart, type Harness } from '../trials/harness'
import { onFormulas, type Integer, type Reader, type Truth } from './formulas'
import { FORALL, quantified } from './quantifiers'
import { withTransitivity } from './transitivity'

export interface Problem {
  readonly harness: Harness
  readonly program: SymbolicProgram
  readonly start: SymbolicState
  /** What each location that varies holds at the start, but for the cells that are left in its array. */
  readonly inputs: OrderedMap<string, T.Integer>
  /** Holds for the starts that meet `requires`. */
  readonly allowed: T.Truth
  readonly meaningAt: (state: SymbolicState, pc: T.Integer) => Meaning<Integer, Truth>
}

/** Of what the terms cannot read, such as `ROM[i]`, nothing is known: not even whether it exists. */
const integerOf = (reading: Reading | undefined): Integer => ({
  term: reading?.value ?? T.fresh('integer'),
  isDefined: reading?.exists ?? T.fresh('truth'),
})

/** How a clause reads a state of terms. */
const readerOf = (symbolic: SymbolicProgram, state: SymbolicState, pc: T.Integer): Reader => {
  const { program } = symbolic
  const at = (located: Located): Reading | undefined =>
    E.isRight(located) ? read(symbolic, { state, pc }, located.right) : undefined
  return {
    location: (name) => integerOf(at(locationNamed(program, name))),
    cell: (prefix, address) => {
      const first = cellAt(program, prefix, 0n)
      if (E.isRight(first) && first.right.address === 0)
        return integerOf(readCell(symbolic, state, address))
      return integerOf(
        typeof address === 'bigint' ? at(cellAt(program, prefix, address)) : undefined,
      )
    },
  }
}

/** Each register, and each cell that the contract or the program names, by the name that a reader knows best. */
export const namedLocations = (
  { setup: { program }, contract }: Harness,
  { lifting, code }: SymbolicProgram,
): ReadonlyArray<Location<State>> => {
  const cells = Set(namedCellsOf(code))
  const located = (names: Iterable<string>): ReadonlyArray<Location<State>> =>
    [...names].flatMap((name) => locatedAll(program, name))
  return List([
    ...namedIn(program, treesOf(contract)),
    ...located([...(contract.vary ?? []), ...lifting.names]),
    ...located(locationNames(program)).filter(
      ({ address }) => address !== undefined && cells.has(address),
    ),
    ...located(cells.sort().map((address) => `[${address}]`)),
  ])
    .filter((one) => fixedOf(lifting, one))
    .groupBy(({ name, address }) => address ?? name)
    .valueSeq()
    .flatMap((same) => same.take(1))
    .toArray()
}

/** Those of them that vary. */
export const namedInputs = (
  harness: Harness,
  program: SymbolicProgram,
): ReadonlyArray<Location<State>> => {
  const { setup, contract, varies, variesNamed } = harness
  const atStart = namedIn(setup.program, treesAtStart(contract))
  return namedLocations(harness, program).filter(
    (one) => varies(one) && (!variesNamed || atStart.some(({ name }) => name === one.name)),
  )
}

/** More cells than this are left in the array, since each one apart is written into it for every pointer. */
const MOST_CELLS_APART = 24

/** That the cells of an array are 0, but for those at some addresses. */
const zerosBeside = (addresses: Set<number>, cells: T.Cells, size: number): T.Truth => {
  const endsTowards = (step: number): ReadonlyArray<bigint> =>
    [...addresses.filter((at) => !addresses.has(at + step)).sort()].map(BigInt)
  const [firsts, lasts] = [endsTowards(-1), endsTowards(1)]
  const body = (address: T.Integer): T.Truth =>
    T.any([
      T.equal(T.select(cells, address), 0n),
      ...firsts.map((first, at) => T.between(first, address, lasts[at] ?? first)),
    ])
  return quantified({ monoid: FORALL, from: 0n, to: BigInt(size - 1), body }, 0)
}

/** How a problem is put. */
export interface Choices {
  /** The inputs that have just one value. */
  readonly pinned?: Map<string, bigint>
  /** A known range with at most this many indices is written out. */
  readonly longestWrittenOut?: number
}

/** It gives nothing if a start holds a float or a string, or if something varies that is no register or cell. */
export const problemOf = (
  harness: Harness,
  program: SymbolicProgram,
  { pinned, longestWrittenOut = 0 }: Choices = {},
): Problem | undefined => {
  const { setup, contract, variesNamed } = harness
  const { initial } = setup
  const { wordSize, memory } = program.lifting
  const named = namedInputs(harness, program)
  const addresses = Set(named.flatMap(({ address }) => address ?? []))
  const areMany = addresses.size > MOST_CELLS_APART
  const variesAll = !contract.vary && !variesNamed
  const others = variesAll || areMany ? T.fresh('array', wordSize) : T.ZEROS
  const inputs = named
    .filter(({ name, address }) => address === undefined || !areMany || pinned?.has(name))
    .map((one) => [one, pinned?.get(one.name) ?? T.fresh('integer', wordSize)] as const)
  const start = startOf(program, setup, inputs, others)
  const isPlace = (name: string): boolean =>
    locatedAll(setup.program, name).every((one) => fixedOf(program.lifting, one))
  if (start === undefined || contract.vary?.every(isPlace) === false) return undefined

  const first = BigInt(initial.pc)
  const rules = { roundsDown: setup.program.roundsDown === true, longestWrittenOut }
  const meaningAt: Problem['meaningAt'] = (state, pc) =>
    onFormulas(rules, { start: readerOf(program, start, first), now: readerOf(program, state, pc) })
  const required = contract.requires.map(
    ({ predicate }) => meaningAt(start, first).truthOf(predicate).holds,
  )
  return {
    harness,
    program,
    start,
    inputs: OrderedMap(inputs.map(([{ name }, term]) => [name, term])),
    allowed: T.and(
      withTransitivity(T.all(required)),
      variesAll || !areMany || zerosBeside(addresses, others, memory?.size ?? 0),
    ),
    meaningAt,
  }
}
