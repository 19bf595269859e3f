/** A program with its contract, and what all their trials share: above all, which locations vary. */

import * as E from 'fp-ts/Either'
import { List, OrderedSet, Set, type Map, type OrderedMap } from 'immutable'
import { cellIn } from '../../../core/machine/dataflow'
import { assign } from '../../../core/machine/inspect'
import { locatedAll, pinned } from '../../../core/machine/locate'
import type { Program } from '../../../core/machine/machine'
import { withInput, type Setup } from '../../../core/run/setup'
import type { Location, State } from '../../../core/state/location'
import { registersOf } from '../../equivalence/survey'
import { fixedBy } from '../../starts/fixed'
import { treesOf, type Check, type Contract } from '../contract'
import { looksBack, partsOf, subtreesOf, type Tree } from '../language/syntax'
import { onValues, type OnValues } from '../language/values'
import { entriesOf } from './loops'

/** Values by the name of their location. What it leaves out starts as usual: 0, or unset. */
export type Start = OrderedMap<string, bigint>

export interface Harness {
  readonly setup: Setup
  readonly contract: Contract
  readonly values: OnValues
  /** The locations to which `given` or `--set` gives a value. */
  readonly fixed: ReadonlyArray<Location<State>>
  /** Whether just the locations vary that the contract reads at the start. */
  readonly variesNamed: boolean
  /** Whether a location starts with any value, or with `variesNamed`, would if it were named. */
  readonly varies: (location: Location<State>) => boolean
  /** By address: the clauses to check there, and each `decreases` whose loop is entered from there. */
  readonly checks: Map<number, List<Check>>
  readonly entries: Map<number, ReadonlyArray<Check>>
}

/** The trees that are evaluated in the start state. */
export const treesAtStart = (contract: Contract): ReadonlyArray<Tree> => [
  ...contract.lets.map(({ value }) => value),
  ...contract.requires.map(({ predicate }) => predicate),
  ...treesOf(contract).flatMap(subtreesOf).filter(looksBack).flatMap(partsOf),
]

/** The locations that some trees name outright, with no address to work out. */
export const namedIn = (
  program: Program,
  trees: ReadonlyArray<Tree>,
): ReadonlyArray<Location<State>> =>
  OrderedSet(
    trees.flatMap(subtreesOf).flatMap((one) => {
      if (one.kind === 'location') return [one.name]
      return one.kind === 'cell' && one.address.kind === 'number'
        ? [`${one.prefix}[${one.address.value}]`]
        : []
    }),
  )
    .toArray()
    .flatMap((name) => locatedAll(program, name))

/** The same for two names of one cell, such as `R0` and `RAM[0]`. */
export const slotOf = (
  { program, initial }: Setup,
  location: Location<State>,
): number | undefined => program.dataflow().slotOf(pinned(location, initial).name)(initial)

export const harnessOf = (open: Setup, contract: Contract): Harness => {
  const setup = withInput(open, undefined)
  const { program } = setup
  const slotsOf = (names: ReadonlyArray<string>): Set<number | undefined> =>
    Set(names.flatMap((name) => locatedAll(program, name)).map((one) => slotOf(setup, one)))
  const fixed = fixedBy(setup)
  const still = slotsOf(fixed.map(({ name }) => name))
  const listed = contract.vary && slotsOf(contract.vary)
  const registers = registersOf(setup)
  const variesNamed = !listed && !program.isUninitialised

  const varies = (location: Location<State>): boolean => {
    const slot = location === program.pc ? undefined : slotOf(setup, location)
    if (slot === undefined || still.has(slot)) return false
    if (listed) return listed.has(slot)
    return variesNamed || cellIn(slot) !== undefined || registers.includes(location.name)
  }

  return {
    setup,
    contract,
    values: onValues(program, treesOf(contract)),
    fixed,
    variesNamed,
    varies,
    checks: List(contract.checks).groupBy(({ pc }) => pc),
    entries: entriesOf(setup, contract.checks),
  }
}

/** The state of a start, or why there is none. */
export const stateOf = ({ program, initial }: Setup, start: Start): E.Either<string, State> =>
  start.reduce(
    (state: E.Either<string, State>, value, name) =>
      E.flatMap(state, (now) => assign(program, now, { location: name, value })),
    E.right(initial),
  )

/** Whether the contract allows a start. */
export const meetsRequires = ({ setup, contract, values }: Harness, start: Start): boolean =>
  E.exists((state: State) =>
    contract.requires.every(({ predicate }) => values(state, state).truthOf(predicate) === true),
  )(stateOf(setup, start))
