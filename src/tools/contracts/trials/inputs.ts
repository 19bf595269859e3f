/** Of the locations that vary, those to which a drawn start gives a value. A RAM has too many to draw them all. */

import { List } from 'immutable'
import { locatedAll, locationNames } from '../../../core/machine/locate'
import type { Location, State } from '../../../core/state/location'
import { cellsAt, cellsReachedBy } from '../../equivalence/survey'
import { treesOf } from '../contract'
import { subtreesOf, type Tree } from '../language/syntax'
import { namedIn, slotOf, treesAtStart, type Harness } from './harness'
import { readsOf } from './reads'

type Locations = ReadonlyArray<Location<State>>

/** Each more makes every trial slower. The cells that the contract reads are drawn besides. */
const MAX_OTHERS = 300

/** Those of every start: the ones that the contract or the program names, each under one name. */
export const inputsOf = ({ setup, contract, varies, variesNamed }: Harness): Locations => {
  const { program } = setup
  const located = (names: ReadonlyArray<string>): Locations =>
    names.slice(0, MAX_OTHERS).flatMap((name) => locatedAll(program, name))
  const others = (): Locations => [
    ...namedIn(program, treesOf(contract)),
    ...(contract.vary
      ? located(contract.vary)
      : [
          ...located(locationNames(program)),
          ...cellsAt(setup, cellsReachedBy([setup]).slice(0, MAX_OTHERS)),
        ]),
  ]
  return List([...namedIn(program, treesAtStart(contract)), ...(variesNamed ? [] : others())])
    .filter(varies)
    .groupBy((one) => slotOf(setup, one))
    .valueSeq()
    .flatMap((same) => same.take(1))
    .toArray()
}

/** Whether a tree reads a cell whose address it has to work out. */
export const readsArray = (tree: Tree): boolean =>
  subtreesOf(tree).some((one) => one.kind === 'cell' && one.address.kind !== 'number')

/** The cells that a tree reads in one start, and where more vary, the two beside them that a slip would read. */
export const cellsReadBy = (
  { setup, contract, values, variesNamed }: Harness,
  state: State,
  tree: Tree,
): Locations => {
  const isAtStart = treesAtStart(contract).includes(tree)
  const cells = readsOf(setup.program, values(state, state), tree)
    .filter(
      ({ address, moment }) =>
        address !== undefined && (!variesNamed || isAtStart || moment === 'start'),
    )
    .map(({ location }) => location)
  const [first, last] = [cells[0]?.address, cells.at(-1)?.address]
  return variesNamed || first === undefined || last === undefined
    ? cells
    : [...cells, ...cellsAt(setup, [first - 1, last + 1])]
}
