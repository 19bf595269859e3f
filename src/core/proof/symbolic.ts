/** A machine whose state holds terms, so that one step stands for the steps from many states. */

import { Map, type Set } from 'immutable'
import type { FaultCode } from '../errors/error'
import type { Loaded } from '../errors/invalid'
import type { Machine, Settings, Sources } from '../machine/machine'
import * as T from './terms'

/** The cells at known addresses stand apart, so that most programs never need the array. */
export interface SymbolicMemory {
  readonly cells: Map<number, T.Integer>
  readonly others: T.Cells
}

export interface SymbolicState {
  readonly registers: Map<string, T.Integer>
  readonly memory: SymbolicMemory
}

const asArray = ({ cells, others }: SymbolicMemory): T.Cells =>
  cells.reduce((words, value, address) => T.store(words, BigInt(address), value), others)

export const cellOf = (memory: SymbolicMemory, address: T.Integer): T.Integer =>
  typeof address === 'bigint'
    ? (memory.cells.get(Number(address)) ?? T.select(memory.others, address))
    : T.select(asArray(memory), address)

export const withCell = (
  memory: SymbolicMemory,
  address: T.Integer,
  value: T.Integer,
): SymbolicMemory =>
  typeof address === 'bigint'
    ? { ...memory, cells: memory.cells.set(Number(address), value) }
    : { cells: Map(), others: T.store(asArray(memory), address, value) }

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
  registers: yes.registers.mergeWith((a, b) => T.ifElse(when, a, b as T.Integer), no.registers),
  memory: mergeMemories(when, yes.memory, no.memory),
})

/** `not-integer` is where the terms give up: the run goes on, with a float or a string. */
export type PathEnd = 'halted' | FaultCode | 'not-integer'

/** One way in which a step can go: to another address, or to an ending that changes nothing. */
export interface Branch {
  readonly when: T.Truth
  readonly to: number | PathEnd
  readonly state: SymbolicState
}

export interface SymbolicProgram {
  /** The size of the memory. */
  readonly size: number
  /** The addresses to which a jump goes back. Every loop passes one. */
  readonly loopHeads: Set<number>
  /** Whether a run from an address may read a location before it has written it. */
  readonly needs: (pc: number, location: string) => boolean
  /** In any state, exactly one of the branches holds. */
  readonly branches: (pc: number, state: SymbolicState) => ReadonlyArray<Branch>
}

/** A machine that may restate its programs as terms. Its state is just registers and memory. */
export interface Provable extends Machine {
  readonly prover?: (sources: Sources, settings: Settings) => Loaded<SymbolicProgram>
}
