/** A question in terms: the two programs, and the starts that are allowed. */

import { Map, Set } from 'immutable'
import {
  valueIn,
  compares,
  type Condition,
  type Side as Operand,
} from '../../../core/machine/condition'
import { related } from '../../../core/proof/expressions'
import { read } from '../../../core/proof/locations'
import type { SymbolicProgram } from '../../../core/proof/step'
import type { Reading, SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import type { Location, State } from '../../../core/state/location'
import { isFloat, type Value } from '../../../core/state/value'
import { startOf } from '../../proof/start'
import { assumedIn, locationIn, type Question } from '../question'
import { both, SIDES, type Both } from '../sides'
import { cellsNamedBy } from '../survey'

/** That two programs are equal. */
export interface Claim {
  readonly question: Question
  readonly programs: Both<SymbolicProgram>
  readonly start: Both<SymbolicState>
  /** The variable of each location that has its own. Other cells that vary are in the array. */
  readonly variables: Map<string, T.Integer>
  readonly assumed: T.Truth
}

/** `reg1 < 2.5` must not round. So both sides are doubled, and a float stands between its neighbours. */
const doubled = (value: Value | undefined): bigint | undefined => {
  const exact = T.constantOf(value)
  if (!isFloat(value)) return exact === undefined ? undefined : 2n * exact
  const size = Math.max(-Number.MAX_VALUE, Math.min(value.float, Number.MAX_VALUE))
  return Number.isNaN(size) ? undefined : BigInt(Math.floor(size)) + BigInt(Math.ceil(size))
}

/** What has no order with the other side, such as a string, meets only `!=`. */
const assumption =
  (initial: State, reading: (location: Location<State>) => Reading | undefined) =>
  ({ left, comparison, right }: Condition): T.Truth => {
    if ('value' in left && 'value' in right)
      return compares(valueIn(left, initial), comparison, right.value)
    const hasFloat = [left, right].some((side) => 'value' in side && isFloat(side.value))
    const termOf = (side: Operand): Reading | undefined => {
      const held = 'location' in side ? reading(side.location) : undefined
      if (held) return hasFloat ? { ...held, value: T.add(held.value, held.value) } : held
      const value = 'value' in side ? (hasFloat ? doubled : T.constantOf)(side.value) : undefined
      return value === undefined ? undefined : { exists: true, value }
    }
    const [a, b] = [termOf(left), termOf(right)]
    if (!a || !b) return comparison === '!='
    const exist = T.and(a.exists, b.exists)
    const holds = related(a.value, comparison === '==' ? '=' : comparison, b.value)
    return comparison === '!=' ? T.implies(exist, holds) : T.and(exist, holds)
  }

/**
 * It gives nothing if terms cannot say how the programs start, or what some location holds. With
 * `chosen`, the claim is only about the starts that have those values.
 */
export const claimOf = (
  question: Question,
  programs: Both<SymbolicProgram>,
  chosen = Map<string, bigint>(),
): Claim | undefined => {
  const { a, b, vary, variesAll, assume, observe = [] } = question
  const { wordSize } = programs.a.lifting
  const named = Set(cellsNamedBy([a, b]))
  const varied = vary
    .filter(({ address }) => !variesAll || address === undefined || named.has(address))
    .map((one) => [one, chosen.get(one.name) ?? T.fresh('integer', wordSize)] as const)
  const others = variesAll ? T.fresh('array', wordSize) : T.ZEROS
  const starts = both((side) => {
    const given = varied.map(([one, value]) => [locationIn(question, side, one), value] as const)
    return startOf(programs[side], question[side], given, others)
  })
  if (!starts.a || !starts.b) return undefined

  const start = { a: starts.a, b: starts.b }
  const readings = both(
    (side) => (location: Location<State>) =>
      read(
        programs[side],
        { state: start[side], pc: BigInt(a.initial.pc) },
        locationIn(question, side, location),
      ),
  )
  const canRead = [...assumedIn(assume), ...observe].every((one) =>
    SIDES.every((side) => readings[side](one)),
  )
  const variables = Map(varied.map(([{ name }, value]) => [name, value]))
  const assumed = T.all(assume.map(assumption(a.initial, readings.a)))
  return canRead ? { question, programs, start, variables, assumed } : undefined
}
