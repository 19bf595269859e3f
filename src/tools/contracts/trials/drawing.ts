/** Draws the starts of trials. A start is a function of its number, so the same call makes the same trials. */

import * as E from 'fp-ts/Either'
import { hash, List, OrderedMap, Set } from 'immutable'
import { locatedAll, locationNames } from '../../../core/machine/locate'
import { parseLocationName, type Location, type State } from '../../../core/state/location'
import { cellsReachedBy, constantsIn } from '../../equivalence/survey'
import {
  anyInteger,
  between,
  extremesOf,
  ofAnyMagnitude,
  oneOf,
  split,
} from '../../starts/integers'
import { treesOf } from '../contract'
import { outermost } from '../language/meaning'
import { cellAt } from '../language/names'
import { conjunctsOf, subtreesOf, type Predicate, type Tree } from '../language/syntax'
import { namedIn, slotOf, treesAtStart, type Harness, type Start } from './harness'
import { meeting, withValue, type Draft } from './meet'
import { EFFORT_OF_A_VALUE, effortOf, readsOf } from './reads'

/** How the values of one start are drawn, and how far inside a bound of `requires` they land. */
interface Style {
  /** `place` is the address of a cell. */
  readonly value: (seed: number, place?: number) => bigint
  readonly slack: (seed: number) => bigint
}

/** The first starts are small, since these run quickly and show most mistakes. */
export const SMALL_STARTS = 60

const styleOf = (
  number: number,
  wordSize: number | undefined,
  constants: ReadonlyArray<bigint>,
): Style => {
  const small: Style = {
    value: (seed) => between(seed, -2, 2 + (number >> 3)),
    slack: (seed) => between(seed, 0, number >> 3),
  }
  const [least, greatest] = extremesOf(wordSize)
  const any = (seed: number): bigint => anyInteger(seed, wordSize, constants)
  const mixed: Style = {
    value: any,
    slack: (seed) => (seed % 3 === 0 ? 0n : ofAnyMagnitude(seed, wordSize)),
  }
  const atEdges = (value: Style['value']): Style => ({ value, slack: () => 0n })
  const sorted = (others: Style, sign: bigint): Style => ({
    ...others,
    value: (seed, place) =>
      place === undefined ? others.value(seed) : 3n * sign * BigInt(place) + between(seed, 0, 3),
  })
  if (number < SMALL_STARTS) return number % 4 === 3 ? sorted(small, 1n) : small
  const corners = [atEdges(() => greatest), atEdges(() => least)]
  const others = [
    mixed,
    atEdges((seed) => oneOf(seed, [least, greatest, greatest, 0n, 1n, -1n]) ?? 0n),
    mixed,
    // Locations that share a few values are often equal.
    { ...mixed, value: (seed: number) => any(split(number, seed % 3)) },
    sorted(mixed, number % 4 === 0 ? -1n : 1n),
  ]
  return corners[number - SMALL_STARTS] ?? oneOf(number, others) ?? mixed
}

/** Each more makes every trial slower. The cells that the contract reads are drawn besides. */
const MAX_INPUTS = 300

/** What every start gives a value: those that vary, of the locations that the contract or the program names. */
const inputsOf = ({
  setup,
  contract,
  varies,
  variesNamed,
}: Harness): ReadonlyArray<Location<State>> => {
  const { program } = setup
  const cells = [...cellsReachedBy([setup]), ...(program.namedCells ? [] : constantsIn([setup]))]
  const others = contract.vary ?? [
    ...locationNames(program),
    ...cells.map((address) => `[${address}]`),
  ]
  return List([
    ...namedIn(program, treesAtStart(contract)),
    ...(variesNamed
      ? []
      : [
          ...namedIn(program, treesOf(contract)),
          ...others.slice(0, MAX_INPUTS).flatMap((name) => locatedAll(program, name)),
        ]),
  ])
    .filter(varies)
    .groupBy((one) => slotOf(setup, one))
    .valueSeq()
    .flatMap((same) => same.take(1))
    .toArray()
}

/** Meeting one condition can break another, so they are gone through a few times, with ever less slack. */
const SHARES_OF_SLACK = [1n, 256n, 2n ** 64n]

/** A start at which the clauses would take more effort than this is left as it is. */
const MAX_EFFORT = 1_000_000

const isComputed = (tree: Tree): boolean => tree.kind === 'cell' && tree.address.kind !== 'number'

/** A start, which probably meets `requires`, and about what effort it took. */
export interface Drawn {
  readonly start: Start
  readonly effort: number
}

/** The start of each number from 0. */
export const drawing = (harness: Harness): ((number: number) => Drawn) => {
  const { setup, contract, values, varies, variesNamed } = harness
  const { program, initial } = setup
  const inputs = inputsOf(harness)
  const literals = treesOf(contract)
    .flatMap(subtreesOf)
    .flatMap((one) => (one.kind === 'number' ? [one.value] : []))
  const constants = Set([
    ...constantsIn([setup]).filter(Number.isInteger).map(BigInt),
    ...literals,
  ]).toArray()
  const conjuncts = contract.requires.flatMap(({ predicate }) => conjunctsOf(predicate))
  const isPlain = (tree: Tree): boolean =>
    !subtreesOf(tree).some((one) => isComputed(one) || 'body' in one)
  const [plain, ofArrays] = [conjuncts.filter(isPlain), conjuncts.filter((one) => !isPlain(one))]
  const withCells = (
    variesNamed ? treesAtStart(contract).concat(treesOf(contract)) : treesOf(contract)
  ).filter((one) => subtreesOf(one).some(isComputed))
  const required = Set<Tree>(treesAtStart(contract))
  const places = inputs.map(({ name }) => parseLocationName(name)?.index)
  const keys = inputs.map(({ name }) => hash(name))

  const effortIn = ({ state }: Draft, trees: ReadonlyArray<Tree>): number =>
    trees.reduce((sum, tree) => sum + effortOf(values(state, state), tree), 0)

  /** The cells that the contract reads, and where more vary, those beside them that a slip would read. */
  const cellsIn = ({ state }: Draft, tree: Tree): ReadonlyArray<Location<State>> => {
    const reads = readsOf(program, values(state, state), tree).filter(
      ({ address, moment }) =>
        address !== undefined && (!variesNamed || moment === 'start' || required.has(tree)),
    )
    const beside = [(reads[0]?.address ?? 0n) - 1n, (reads.at(-1)?.address ?? -2n) + 1n].map((at) =>
      cellAt(program, '', at),
    )
    return [
      ...reads.map(({ location }) => location),
      ...(variesNamed ? [] : beside.filter(E.isRight).map(({ right }) => right)),
    ]
  }

  return (number) => {
    const style = styleOf(number, program.wordSize, constants)
    const drawn = (
      draft: Draft,
      input: Location<State>,
      key: number,
      place: number | undefined,
    ): Draft =>
      withValue(draft, input, style.value(split(number, key), place)) ??
      withValue(draft, input, 0n) ??
      draft
    const withCell = (draft: Draft, cell: Location<State>): Draft =>
      draft.start.has(cell.name) || !varies(cell)
        ? draft
        : drawn(draft, cell, hash(cell.name), parseLocationName(cell.name)?.index)
    const meetAll = (first: Draft, predicates: ReadonlyArray<Predicate>): Draft =>
      SHARES_OF_SLACK.reduce((draft, share) => {
        const meet = meeting(harness, (seed) => style.slack(seed) / share)
        return predicates.reduce(
          (sofar, one) =>
            effortIn(sofar, [one]) > MAX_EFFORT ? sofar : meet(sofar, one, outermost()),
          draft,
        )
      }, first)

    const blank: Draft = { start: OrderedMap(), state: initial, seed: number }
    const sized = meetAll(
      inputs.reduce((draft, input, at) => drawn(draft, input, keys[at] ?? 0, places[at]), blank),
      plain,
    )
    const effort = effortIn(sized, [...withCells, ...ofArrays])
    if (effort > MAX_EFFORT)
      return { start: sized.start, effort: EFFORT_OF_A_VALUE * inputs.length }
    const filled = withCells.flatMap((tree) => cellsIn(sized, tree)).reduce(withCell, sized)
    const { start } = meetAll(filled, ofArrays)
    // A value is written here and again in its trial, and mending one takes about twenty tries.
    const writes =
      2 * start.size + 20 * start.count((value, name) => filled.start.get(name) !== value)
    return { start, effort: EFFORT_OF_A_VALUE * writes + 4 * effort }
  }
}
