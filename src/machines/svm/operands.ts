/** Reading and writing operands. */

import * as E from 'fp-ts/Either'
import { fail, type Details, type Result } from '../../core/diagnostic'
import { addressRange } from '../../core/faults'
import * as Memory from '../../core/memory'
import { brief, typeName } from '../../core/value'
import { valueIn, withRegister, type Svm, type SvmValue } from './state'
import { printOperand, type InRegister, type Operand, type Writable } from './syntax'

/** Points an error at an operand, and says what it holds. */
export const blame = (operand: Operand, value: SvmValue, { registers }: Svm): Details => {
  const { span } = operand
  if (operand.kind === 'constant') return { span }
  const culprit =
    operand.kind === 'reference'
      ? `[${brief(valueIn(registers, operand.register))}]`
      : printOperand(operand)
  return { span, culprit, note: `${culprit} holds ${brief(value)}` }
}

/** The value that stands in an operand, or between its brackets. */
const inner = (operand: Operand, { registers }: Svm): SvmValue => {
  if (operand.kind === 'constant') return operand.value
  return operand.kind === 'address' ? operand.address : valueIn(registers, operand.register)
}

const isAddress = (value: SvmValue, { memory }: Svm): value is number =>
  typeof value === 'number' && Memory.has(memory, value)

/** The fault of brackets that hold no address. */
export const noSuchCell = (operand: Operand, state: Svm): Result<never> => {
  const address = inner(operand, state)
  const details =
    operand.kind === 'reference'
      ? blame({ ...operand, kind: 'register' }, address, state)
      : { span: operand.span }
  return typeof address === 'number'
    ? addressRange(address, state.memory.size, details)
    : fail(
        'type-mismatch',
        `expected an integer as an address, found ${typeName(address)}`,
        details,
      )
}

/** An operand's value, or `undefined` if it names no cell. An `Either` here would slow every step. */
export const read = (operand: Operand, state: Svm): SvmValue | undefined => {
  const value = inner(operand, state)
  if (operand.kind === 'constant' || operand.kind === 'register') return value
  return isAddress(value, state) ? Memory.get(state.memory, value) : undefined
}

/** Stores a value in a register, and moves on to the next instruction. */
export const writeRegister = (
  { register }: InRegister,
  value: SvmValue,
  { memory, registers, pc }: Svm,
): Result<Svm> =>
  E.right({ memory, registers: withRegister(registers, register, value), pc: pc + 1 })

/** Stores a value in a register or a cell, and moves on to the next instruction. */
export const write = (operand: Writable, value: SvmValue, state: Svm): Result<Svm> => {
  if (operand.kind === 'register') return writeRegister(operand, value, state)
  const { memory, registers, pc } = state
  const address = inner(operand, state)
  return isAddress(address, state)
    ? E.right({ memory: Memory.set(memory, address, value), registers, pc: pc + 1 })
    : noSuchCell(operand, state)
}
