/** From the locations that a user knows, to terms. */

import type { Fixed } from '../lifted/code'
import type { Lifting } from '../lifted/form'
import { locatedAll } from '../machine/locate'
import { parseLocationName, type Location, type State } from '../state/location'
import type { SymbolicProgram } from './step'
import { cellOf, entryAddress, type Reading, type SymbolicState } from './symbolic'
import * as T from './terms'

/** The register or cell that a location always is, if there is one. */
export const fixedOf = (
  { names }: Lifting<State>,
  { name, address }: Location<State>,
): Fixed | undefined => {
  if (address !== undefined) return { cell: address }
  return names.includes(name) ? { register: names.indexOf(name) } : undefined
}

/** The cell at an address. */
export const readCell = (
  { lifting }: SymbolicProgram,
  { memory }: SymbolicState,
  address: T.Integer,
): Reading => ({
  exists: T.between(0n, address, BigInt((lifting.memory?.size ?? 0) - 1)),
  value: cellOf(memory, address),
})

/** What a location holds. It gives nothing for one that points into something other than the memory. */
export const read = (
  symbolic: SymbolicProgram,
  at: { readonly state: SymbolicState; readonly pc: T.Integer },
  location: Location<State>,
): Reading | undefined => {
  const { program, lifting } = symbolic
  const { state, pc } = at
  const { name, pointer, entry } = location
  if (location === program.pc) return { exists: true, value: pc }
  if (pointer) {
    const [first = { address: 0 }] = name.includes('[')
      ? locatedAll(program, name.replace(/\[.*/, '[0]'))
      : []
    const address = first.address === 0 ? read(symbolic, at, pointer) : undefined
    const cell = address && readCell(symbolic, state, address.value)
    return cell && { ...cell, exists: T.and(address.exists, cell.exists) }
  }
  if (entry) {
    const address = entryAddress(state, parseLocationName(name)?.index ?? 0)
    return { exists: T.atMost(0n, address), value: cellOf(state.stack, address) }
  }
  const fixed = fixedOf(lifting, location)
  if (fixed)
    return 'cell' in fixed
      ? readCell(symbolic, state, BigInt(fixed.cell))
      : state.registers[fixed.register]
  // The lifting has every effect of a step, so any other location, such as a label, never changes.
  const value = location.pin ? undefined : T.constantOf(location.read(program.initial))
  return value === undefined ? undefined : { exists: true, value }
}
