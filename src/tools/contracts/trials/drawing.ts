/**
 * Draws the starts of trials. A start is a function of its number, so the same call makes the same
 * trials. Single values are drawn and made to meet `requires` first, since they say how long the
 * arrays are. Then the same is done for the arrays.
 */

import { hash, OrderedMap, Set } from 'immutable'
import { parseLocationName, type Location, type State } from '../../../core/state/location'
import { constantsIn } from '../../equivalence/survey'
import { split } from '../../starts/integers'
import { treesOf } from '../contract'
import { outermost } from '../language/meaning'
import { conjunctsOf, subtreesOf, type Predicate, type Tree } from '../language/syntax'
import type { Harness, Start } from './harness'
import { cellsReadBy, inputsOf, readsArray } from './inputs'
import { satisfier, withValue, type Draft } from './satisfy'
import { EFFORT_OF_A_VALUE, effortToEvaluate } from './reads'
import { styleOf, type Style } from './styles'

export { SMALL_STARTS } from './styles'

/** Meeting one condition can break another, so they are gone through a few times, with ever less slack. */
const SHARES_OF_SLACK = [1n, 256n, 2n ** 64n]

/** A start at which the clauses would take more effort than this is left as it is. */
const MAX_EFFORT = 1_000_000

const effortIn = ({ values }: Harness, { state }: Draft, trees: ReadonlyArray<Tree>): number =>
  trees.reduce((sum, tree) => sum + effortToEvaluate(values(state, state), tree), 0)

const satisfyAll = (
  harness: Harness,
  style: Style,
  first: Draft,
  predicates: ReadonlyArray<Predicate>,
): Draft =>
  SHARES_OF_SLACK.reduce((draft, share) => {
    const satisfy = satisfier(harness, (seed) => style.slack(seed) / share)
    return predicates.reduce(
      (sofar, one) =>
        effortIn(harness, sofar, [one]) > MAX_EFFORT ? sofar : satisfy(sofar, one, outermost()),
      draft,
    )
  }, first)

const constantsOf = ({ setup, contract }: Harness): ReadonlyArray<bigint> =>
  Set([
    ...constantsIn([setup]).filter(Number.isInteger).map(BigInt),
    ...treesOf(contract)
      .flatMap(subtreesOf)
      .flatMap((one) => (one.kind === 'number' ? [one.value] : [])),
  ]).toArray()

/** A start, which probably meets `requires`, and about what effort it took. */
export interface Drawn {
  readonly start: Start
  readonly effort: number
}

/** The start of each number from 0. */
export const drawing = (harness: Harness): ((number: number) => Drawn) => {
  const { setup, contract, varies } = harness
  const [inputs, constants] = [inputsOf(harness), constantsOf(harness)]
  const addresses = Set(inputs.flatMap(({ address }) => address ?? []))
  const conjuncts = contract.requires.flatMap(({ predicate }) => conjunctsOf(predicate))
  const [ofValues, ofArrays] = [
    conjuncts.filter((one) => !readsArray(one)),
    conjuncts.filter(readsArray),
  ]
  const withArrays = treesOf(contract).filter(readsArray)

  return (number) => {
    const style = styleOf(number, setup.program.wordSize, constants)
    const draw = (draft: Draft, input: Location<State>): Draft =>
      withValue(
        draft,
        input,
        style.value(split(number, hash(input.name)), parseLocationName(input.name)?.index),
      ) ??
      withValue(draft, input, 0n) ??
      draft
    const drawIfNew = (draft: Draft, cell: Location<State>): Draft =>
      addresses.has(cell.address ?? -1) || draft.start.has(cell.name) || !varies(cell)
        ? draft
        : draw(draft, cell)

    const blank: Draft = { start: OrderedMap(), state: setup.initial, seed: number }
    const sized = satisfyAll(harness, style, inputs.reduce(draw, blank), ofValues)
    const effort = effortIn(harness, sized, withArrays)
    if (effort > MAX_EFFORT)
      return { start: sized.start, effort: EFFORT_OF_A_VALUE * inputs.length }
    const filled = withArrays
      .flatMap((tree) => cellsReadBy(harness, sized.state, tree))
      .reduce(drawIfNew, sized)
    const { start } = satisfyAll(harness, style, filled, ofArrays)
    // A value is written here and again in its trial, and mending one takes about twenty tries.
    const writes =
      2 * start.size + 20 * start.count((value, name) => filled.start.get(name) !== value)
    return { start, effort: EFFORT_OF_A_VALUE * writes + 4 * effort }
  }
}
