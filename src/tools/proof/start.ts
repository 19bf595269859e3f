/** The start of a run, with terms for the values that are not known. */

import { Map } from 'immutable'
import { fixedOf } from '../../core/proof/locations'
import type { SymbolicProgram } from '../../core/proof/step'
import { memoryOf, UNSET, type SymbolicState } from '../../core/proof/symbolic'
import * as T from '../../core/proof/terms'
import type { Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import { fixedBy } from '../starts/fixed'

/**
 * The `given` locations hold their terms, and the cells that are neither given nor set are those of
 * `others`. It gives nothing if terms cannot say all that decides the run: if a float or a string
 * is set, or something other than a register, a cell or `pc`, or if an event is to come.
 */
export const startOf = (
  { lifting }: SymbolicProgram,
  setup: Setup,
  given: ReadonlyArray<readonly [Location<State>, T.Integer]>,
  others = T.ZEROS,
): SymbolicState | undefined => {
  const set = fixedBy(setup)
    .filter((location) => location !== setup.program.pc)
    .map((location) => [location, T.constantOf(location.read(setup.initial))] as const)
  const all = [...set, ...given].map(
    ([location, value]) => [fixedOf(lifting, location), value] as const,
  )
  const cells = Map(
    all.flatMap(([at, value]) => (at && 'cell' in at ? [[at.cell, value] as const] : [])),
  )
  const named = Map(
    all.flatMap(([at, value]) => (at && 'register' in at ? [[at.register, value] as const] : [])),
  )
  if (
    all.some(([at]) => !at) ||
    cells.includes(undefined) ||
    named.includes(undefined) ||
    !setup.events.isEmpty()
  )
    return undefined
  return {
    registers: lifting.names.map((_, index) => {
      const value = named.get(index) ?? T.constantOf(lifting.named(setup.initial, index))
      return value === undefined ? UNSET : { exists: true, value }
    }),
    memory: { cells: cells.map((value) => value ?? 0n), others },
    stack: memoryOf(T.ZEROS),
    height: 0n,
  }
}
