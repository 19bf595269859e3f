import type { Eq } from 'fp-ts/Eq'
import { is, List, Record, RecordOf, Repeat } from 'immutable'
import type { Float } from '../../core/state/float'

/** A `number` is a 32-bit integer. */
export type SvmValue = number | Float | string

export type Register = 'reg1' | 'reg2' | 'reg3' | 'reg4'

/** The registers, in the order of the dump. */
export const REGISTERS = List.of<Register>('reg1', 'reg2', 'reg3', 'reg4')

type Registers = { readonly [Name in Register]: SvmValue }

interface Fields {
  readonly memory: List<SvmValue>
  readonly registers: RecordOf<Registers>
  readonly pc: number
}

/** The whole machine. It is a value: two states with the same contents are equal. */
export type Svm = RecordOf<Fields>

const makeRegisters = Record<Registers>({ reg1: 0, reg2: 0, reg3: 0, reg4: 0 }, 'Registers')

const makeSvm = Record<Fields>({ memory: List(), registers: makeRegisters(), pc: 0 }, 'Svm')

/** The state in which every register and cell holds integer 0. */
export const initialState = (cells: number): Svm => makeSvm({ memory: List(Repeat(0, cells)) })

/** Equality of states. Most differ in `pc` or a register, so the memory comes last. */
export const svmEq: Eq<Svm> = {
  equals: (a, b) => a.pc === b.pc && is(a.registers, b.registers) && is(a.memory, b.memory),
}
