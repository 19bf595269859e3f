/** A state that holds terms, so that one step stands for the steps from many states. */

import { Map } from 'immutable'
import * as T from './terms'

/** The cells at known addresses stand apart, so that most programs never need the array. */
export interface SymbolicMemory {
  readonly cells: Map<number, T.Integer>
  readonly others: T.Cells
}

/** What a location holds. A variable may be unset, and `[reg1]` is nothing if `reg1` is no address. */
export interface Reading {
  readonly exists: T.Truth
  readonly value: T.Integer
}

export interface SymbolicState {
  /** The registers or variables, in the order of the lifting's names. */
  readonly registers: ReadonlyArray<Reading>
  readonly memory: SymbolicMemory
  /** Its bottom is at 0. Paths that have left it at different heights can still be merged. */
  readonly stack: SymbolicMemory
  readonly height: T.Integer
}

/** What an unset variable holds. */
export const UNSET: Reading = { exists: false, value: 0n }

/** A memory with no cell apart. */
export const memoryOf = (others: T.Cells): SymbolicMemory => ({ cells: Map(), others })

/** A memory as one term. */
export const asArray = ({ cells, others }: SymbolicMemory): T.Cells =>
  cells.reduce((array, value, address) => T.store(array, BigInt(address), value), others)

/** The value at an address. */
export const cellOf = (memory: SymbolicMemory, address: T.Integer): T.Integer =>
  typeof address === 'bigint'
    ? (memory.cells.get(Number(address)) ?? T.select(memory.others, address))
    : T.select(asArray(memory), address)

/** The memory with another value at one address. */
export const withCell = (
  memory: SymbolicMemory,
  address: T.Integer,
  value: T.Integer,
): SymbolicMemory =>
  typeof address === 'bigint'
    ? { ...memory, cells: memory.cells.set(Number(address), value) }
    : memoryOf(T.store(asArray(memory), address, value))

/** The address in the stack of the entry at some depth. */
export const entryAddress = ({ height }: SymbolicState, depth: number): T.Integer =>
  T.sub(height, BigInt(depth + 1))

/** The addresses at which either memory has a cell apart. */
export const addressesApart = (a: SymbolicMemory, b: SymbolicMemory): ReadonlyArray<number> => [
  ...a.cells.merge(b.cells).keys(),
]

const mergeMemories = (when: T.Truth, yes: SymbolicMemory, no: SymbolicMemory): SymbolicMemory =>
  yes === no
    ? yes
    : {
        cells: Map(
          addressesApart(yes, no).map((at) => [
            at,
            T.ifElse(when, cellOf(yes, BigInt(at)), cellOf(no, BigInt(at))),
          ]),
        ),
        others: T.ifElseCells(when, yes.others, no.others),
      }

/** One state that is the first where a condition holds, and the second elsewhere. */
export const merge = (when: T.Truth, yes: SymbolicState, no: SymbolicState): SymbolicState => ({
  registers: yes.registers.map(({ exists, value }, index) => {
    const other = no.registers[index] ?? UNSET
    return {
      exists: T.ifElseTruth(when, exists, other.exists),
      value: T.ifElse(when, value, other.value),
    }
  }),
  memory: mergeMemories(when, yes.memory, no.memory),
  stack: mergeMemories(when, yes.stack, no.stack),
  height: T.ifElse(when, yes.height, no.height),
})
