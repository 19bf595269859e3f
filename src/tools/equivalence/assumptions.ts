/** The ranges that the assumptions leave, and how to move a start into them. */

import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import {
  holdsIn,
  sizeOf,
  valueIn,
  type Comparison,
  type Condition,
  type Side,
} from '../../core/machine/condition'
import { pinned } from '../../core/machine/locate'
import type { Location, State } from '../../core/state/location'
import { float, isFloat } from '../../core/state/value'
import type { Range, Ranges } from '../starts/ranges'
import type { Question } from './question'
import { integerFor, type Start } from './starts'
import { stateFrom } from './trial'

const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const

/** A condition as what it asks of one of its locations. */
interface Demand {
  readonly condition: Condition
  readonly location: Location<State>
  readonly comparison: Comparison
  readonly other: Side
}

const demandsOf = (condition: Condition): ReadonlyArray<Demand> => {
  const { left, comparison, right } = condition
  const on = (side: Side, asked: Comparison, other: Side): ReadonlyArray<Demand> =>
    'location' in side ? [{ condition, location: side.location, comparison: asked, other }] : []
  return [...on(left, comparison, right), ...on(right, MIRRORED[comparison], left)]
}

/** The integers that a location can hold. */
export const everyInteger = ({ a }: Question): Range => {
  const half = 2 ** ((a.program.wordSize ?? Infinity) - 1)
  return [-half, half - 1]
}

/** The part of a range that can compare so with a value from another. */
// prettier-ignore
const narrow = ([low, high]: Range, comparison: Comparison, [least, most]: Range): Range => {
  switch (comparison) {
    case '==': return [Math.max(low, Math.ceil(least)), Math.min(high, Math.floor(most))]
    case '!=': return [low, high]
    case '<':  return [low, Math.min(high, Math.ceil(most) - 1)]
    case '<=': return [low, Math.min(high, Math.floor(most))]
    case '>':  return [Math.max(low, Math.floor(least) + 1), high]
    case '>=': return [Math.max(low, Math.ceil(least)), high]
  }
}

/** A `number` holds a larger integer only roughly. */
const LARGEST_BOUND = 2 ** 52

/** Ranges of some varying locations, outside which no start of integers meets the assumptions. */
export const rangesOf = (question: Question, locations: ReadonlyArray<Location<State>>): Ranges => {
  const { a, vary, assume } = question
  const tighten = (known: Ranges, { location, comparison, other }: Demand): Ranges => {
    const own = known.get(location.name)
    if (own === undefined || ('location' in other && other.location.pin)) return known
    const size = sizeOf(valueIn(other, a.initial))
    const varying = 'location' in other ? known.get(other.location.name) : undefined
    // A huge bound is left to the condition itself, and so are NaN and a string, which have no order.
    return varying || Math.abs(size) < LARGEST_BOUND
      ? known.set(location.name, narrow(own, comparison, varying ?? [size, size]))
      : known
  }
  // Each pass hands a bound on through one more condition, as in `reg2 <= reg1` and `reg1 <= 9`.
  return assume
    .flatMap(() => assume.flatMap(demandsOf))
    .reduce(tighten, Map(vary.map(({ name }) => [name, everyInteger(question)])))
    .filter((_, name) => locations.some((one) => one.name === name))
}

/** A value that is a little outside a range lands a little inside it. */
const reflect = (size: number, [low, high]: Range): number => {
  const whole = Math.abs(size) < LARGEST_BOUND ? Math.trunc(size) : 0
  if (whole < low) return low + ((low - whole - 1) % (high - low + 1))
  return whole > high ? high - ((whole - high - 1) % (high - low + 1)) : whole
}

/** Meeting one condition can break another, so the conditions are gone through a few times. */
const PASSES = 3

/** Moves a generated start toward the assumptions. Chance alone would seldom meet narrow ones. */
export const nudge = (question: Question): ((start: Start) => Start) => {
  const { a, vary, assume } = question
  const demands = assume.flatMap(demandsOf)

  const meet = (state: State, demand: Demand): State => {
    const { condition, location, comparison, other } = demand
    if (holdsIn(condition, state)) return state
    const { name } = pinned(location, state)
    if (!vary.some((one) => one.name === name)) return state
    const own = demands.filter((one) => one.location.name === location.name)
    const rangeOf = (some: ReadonlyArray<Demand>): Range =>
      some.reduce((range, one) => {
        const size = sizeOf(valueIn(one.other, state))
        return narrow(range, one.comparison, [size, size])
      }, everyInteger(question))
    const range = [own, own.filter((one) => one === demand || 'value' in one.other)]
      .map(rangeOf)
      .find(([low, high]) => low <= high)
    const held = location.read(state)
    const moved = range && reflect(sizeOf(held) + Number(comparison === '!='), range)
    const exact = comparison === '==' ? valueIn(other, state) : undefined
    const value =
      moved === undefined || !Number.isFinite(moved)
        ? exact
        : isFloat(held)
          ? float(moved)
          : integerFor(a.program, BigInt(moved))
    const isOfItsType = typeof value === 'number' || typeof value === typeof held
    return value === undefined || !isOfItsType
      ? state
      : E.getOrElse(() => state)(location.write(state, value))
  }

  const passes = Array.from({ length: PASSES }, () => demands).flat()
  return (start) => {
    if (assume.length === 0) return start
    const state = passes.reduce(meet, stateFrom(question, 'a', start))
    return vary.map(({ read }) => read(state) ?? 0)
  }
}
