import * as E from 'fp-ts/Either'
import { andThen, fail, type Details, type Result } from '../../core/diagnostic'
import { addressRange } from '../../core/faults'
import * as Memory from '../../core/memory'
import { brief, typeName } from '../../core/value'
import { withRegister, type Svm, type SvmValue } from './state'
import {
  printOperand,
  type AtAddress,
  type AtReference,
  type Operand,
  type Writable,
} from './syntax'

/** Reading and writing operands. Each becomes a function once, at load. */

/** Points an error at an operand, and says what it holds. */
export const blame = (operand: Operand, value: SvmValue, { registers }: Svm): Details => {
  const { span } = operand
  if (operand.kind === 'constant') return { span }
  const culprit =
    operand.kind === 'reference' ? `[${brief(registers[operand.register])}]` : printOperand(operand)
  return { span, culprit, note: `${culprit} holds ${brief(value)}` }
}

const badAddress = (
  operand: AtAddress | AtReference,
  address: SvmValue,
  state: Svm,
): Result<never> => {
  const details =
    operand.kind === 'address'
      ? { span: operand.span }
      : blame({ ...operand, kind: 'register' }, address, state)
  return typeof address === 'number'
    ? addressRange(address, state.memory.size, details)
    : fail(
        'type-mismatch',
        `expected an integer as an address, found ${typeName(address)}`,
        details,
      )
}

const addressOf = (operand: AtAddress | AtReference, state: Svm): Result<number> => {
  const address = operand.kind === 'address' ? operand.address : state.registers[operand.register]
  return typeof address === 'number' && Memory.has(state.memory, address)
    ? E.right(address)
    : badAddress(operand, address, state)
}

/** Gives an operand's value in a state. */
export const reader = (operand: Operand): ((state: Svm) => Result<SvmValue>) => {
  switch (operand.kind) {
    case 'constant': {
      const result = E.right(operand.value)
      return () => result
    }
    case 'register': {
      const { register } = operand
      return (state) => E.right(state.registers[register])
    }
    case 'address':
    case 'reference':
      return (state) =>
        andThen(addressOf(operand, state), (address) => E.right(Memory.get(state.memory, address)))
  }
}

/** Stores a value in an operand, and moves on to the next instruction. */
export const writer = (operand: Writable): ((state: Svm, value: SvmValue) => Result<Svm>) => {
  switch (operand.kind) {
    case 'register': {
      const { register } = operand
      return ({ memory, registers, pc }, value) =>
        E.right({ memory, registers: withRegister(registers, register, value), pc: pc + 1 })
    }
    case 'address':
    case 'reference':
      return (state, value) =>
        andThen(addressOf(operand, state), (address) =>
          E.right({
            memory: Memory.set(state.memory, address, value),
            registers: state.registers,
            pc: state.pc + 1,
          }),
        )
  }
}
