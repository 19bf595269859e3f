import { Record } from 'immutable'
import type { State } from '../../core/machine'
import * as Memory from '../../core/memory'
import { sameValue, type Float } from '../../core/value'

/** A `number` is a 32-bit integer. */
export type SvmValue = number | Float | string

export const REGISTER_NAMES = ['reg1', 'reg2', 'reg3', 'reg4'] as const

/** An index into `REGISTER_NAMES`. */
export type Register = 0 | 1 | 2 | 3

export const REGISTERS: ReadonlyArray<Register> = [0, 1, 2, 3]

export type Registers = readonly [SvmValue, SvmValue, SvmValue, SvmValue]

/** The whole machine. */
export interface Svm {
  readonly memory: Memory.Memory<SvmValue>
  readonly registers: Registers
  readonly pc: number
}

const SvmRecord = Record<Svm>({ memory: Memory.make(0), registers: [0, 0, 0, 0], pc: 0 }, 'Svm')

/** The state in which every register and cell holds integer 0. */
export const initialState = (memorySize: number): State<Svm> =>
  SvmRecord({ memory: Memory.make(memorySize) })

/** The registers, with one replaced. Spelling out the four is quicker than `Array.with`. */
export const withRegister = (old: Registers, register: Register, value: SvmValue): Registers => [
  register === 0 ? value : old[0],
  register === 1 ? value : old[1],
  register === 2 ? value : old[2],
  register === 3 ? value : old[3],
]

const sameRegisters = (a: Registers, b: Registers): boolean =>
  sameValue(a[0], b[0]) && sameValue(a[1], b[1]) && sameValue(a[2], b[2]) && sameValue(a[3], b[3])

export const sameState = (a: Svm, b: Svm): boolean =>
  a.pc === b.pc && sameRegisters(a.registers, b.registers) && Memory.same(a.memory, b.memory)
