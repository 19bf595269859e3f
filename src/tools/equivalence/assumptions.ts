/** Moves a generated start toward the assumptions. Chance alone would seldom meet narrow ones. */

import * as E from 'fp-ts/Either'
import {
  holdsIn,
  sizeOf,
  valueIn,
  type Comparison,
  type Condition,
  type Side,
} from '../../core/machine/condition'
import { pinned } from '../../core/machine/locate'
import * as Int32 from '../../core/state/int32'
import type { Location, State } from '../../core/state/location'
import { float, isFloat } from '../../core/state/value'
import type { Question } from './question'
import type { Start } from './starts'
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

type Range = readonly [number, number]

// prettier-ignore
const narrow = (state: State) => ([low, high]: Range, { comparison, other }: Demand): Range => {
  const size = sizeOf(valueIn(other, state))
  switch (comparison) {
    case '==': return [Math.max(low, Math.ceil(size)), Math.min(high, Math.floor(size))]
    case '!=': return [low, high]
    case '<':  return [low, Math.min(high, Math.ceil(size) - 1)]
    case '<=': return [low, Math.min(high, Math.floor(size))]
    case '>':  return [Math.max(low, Math.floor(size) + 1), high]
    case '>=': return [Math.max(low, Math.ceil(size)), high]
  }
}

/** A value that is a little outside a range lands a little inside it. */
const reflect = (size: number, [low, high]: Range): number => {
  const whole = size | 0
  if (whole < low) return low + ((low - whole - 1) % (high - low + 1))
  return whole > high ? high - ((whole - high - 1) % (high - low + 1)) : whole
}

/** Meeting one condition can break another, so the conditions are gone through a few times. */
const PASSES = 3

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
      some.reduce(narrow(state), [Int32.MIN, Int32.MAX])
    const range = [own, own.filter((one) => one === demand || 'value' in one.other)]
      .map(rangeOf)
      .find(([low, high]) => low <= high)
    const held = location.read(state)
    const moved = range && reflect(sizeOf(held) + Number(comparison === '!='), range)
    const exact = comparison === '==' ? valueIn(other, state) : undefined
    const value = moved === undefined ? exact : isFloat(held) ? float(moved) : moved
    const isOfItsType = typeof value === 'number' || typeof value === typeof held
    return value === undefined || !isOfItsType
      ? state
      : E.getOrElse(() => state)(location.write(state, value))
  }

  const passes = Array.from({ length: PASSES }, () => demands).flat()
  return (start) => {
    if (assume.length === 0) return start
    const state = passes.reduce(meet, stateFrom(question, a, start))
    return vary.map(({ read }) => read(state) ?? 0)
  }
}
