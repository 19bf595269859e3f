/** A question in terms: the two programs, and the starts that are allowed. */

import { Map, Set } from 'immutable'
import { compares, type Condition } from '../../../core/machine/condition'
import { related } from '../../../core/proof/expressions'
import { read } from '../../../core/proof/locations'
import type { SymbolicProgram } from '../../../core/proof/step'
import { UNSET, type Reading, type SymbolicState } from '../../../core/proof/symbolic'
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

/** Twice a number. A float that is not whole stands between its neighbours, so `reg1 < 2.5` does not round. */
const doubled = (value: Value): bigint | undefined => {
  if (typeof value === 'string') return undefined
  if (!isFloat(value)) return 2n * BigInt(value)
  const { float } = value
  return Number.isFinite(float) ? BigInt(Math.floor(float)) + BigInt(Math.ceil(float)) : undefined
}

/** A location that holds nothing meets only `!=`. */
const assumption =
  (reading: (location: Location<State>) => Reading | undefined) =>
  ({ left, comparison, right }: Condition): T.Truth => {
    const sides = [left, right]
    const held = sides.map((side) =>
      'location' in side ? (reading(side.location) ?? UNSET) : undefined,
    )
    const [x, y] = sides.map((side) => ('value' in side ? side.value : 0))
    const hasFloat = isFloat(x) || isFloat(y)
    const [a, b] = [x, y].map((value = 0, at) => {
      const term = held[at]?.value
      if (term === undefined) return (hasFloat ? doubled : T.constantOf)(value)
      return hasFloat ? T.add(term, term) : term
    })
    // A string, NaN or an infinity compares with every integer as it does with 0.
    const holds =
      a === undefined || b === undefined || !held.some(Boolean)
        ? compares(x, comparison, y)
        : related(a, comparison === '==' ? '=' : comparison, b)
    const exist = T.all(held.map((one) => one?.exists ?? true))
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
  const assumed = T.all(assume.map(assumption(readings.a)))
  return canRead ? { question, programs, start, variables, assumed } : undefined
}
