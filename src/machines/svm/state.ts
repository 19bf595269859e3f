import { Record } from 'immutable'
import type { State } from '../../core/machine'
import * as Memory from '../../core/memory'
import { sameValue, type Float } from '../../core/value'

/** A `number` is a 32-bit integer. */
export type SvmValue = number | Float | string

/** The names of the registers, in the order of the dump. */
export const REGISTERS = ['reg1', 'reg2', 'reg3', 'reg4'] as const

/** The name of a register. */
export type Register = (typeof REGISTERS)[number]

/** The value of each register. */
export type Registers = { readonly [Name in Register]: SvmValue }

/** The whole machine. */
export interface Svm {
  readonly memory: Memory.Memory<SvmValue>
  readonly registers: Registers
  readonly pc: number
}

const SvmRecord = Record<Svm>(
  { memory: Memory.make(0), registers: { reg1: 0, reg2: 0, reg3: 0, reg4: 0 }, pc: 0 },
  'Svm',
)

/** The state in which every register and cell holds integer 0. */
export const initialState = (memorySize: number): State<Svm> =>
  SvmRecord({ memory: Memory.make(memorySize) })

/** One register's value. Spelling out the four, here and below, is far quicker than a computed key. */
export const valueIn = (registers: Registers, register: Register): SvmValue => {
  if (register === 'reg1') return registers.reg1
  if (register === 'reg2') return registers.reg2
  return register === 'reg3' ? registers.reg3 : registers.reg4
}

/** The registers, with one replaced. */
export const withRegister = (old: Registers, register: Register, value: SvmValue): Registers => ({
  reg1: register === 'reg1' ? value : old.reg1,
  reg2: register === 'reg2' ? value : old.reg2,
  reg3: register === 'reg3' ? value : old.reg3,
  reg4: register === 'reg4' ? value : old.reg4,
})

const sameRegisters = (a: Registers, b: Registers): boolean =>
  sameValue(a.reg1, b.reg1) &&
  sameValue(a.reg2, b.reg2) &&
  sameValue(a.reg3, b.reg3) &&
  sameValue(a.reg4, b.reg4)

/** Whether two states agree in every value and type, and in `pc`. */
export const sameState = (a: Svm, b: Svm): boolean =>
  a.pc === b.pc && sameRegisters(a.registers, b.registers) && Memory.same(a.memory, b.memory)
