/** Reading and writing operands, and checking the types of their values. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { clip } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { isFloat } from '../../core/state/float'
import { fail, type Details, type Result } from './errors'
import type { Register, Svm, SvmValue } from './state'
import type { Operand, Writable } from './syntax'
import { showValue, typeName } from './values'

/** An operand's value, and where it came from, which a fault will tell. */
export interface Argument {
  readonly value: SvmValue
  readonly span: Span
  readonly location?: string
}

/** Points an error at an argument, and says what it holds. */
export const blame = ({ value, span, location }: Argument): Details =>
  location
    ? { span, culprit: location, note: `${location} holds ${clip(showValue(value))}` }
    : { span }

/** A check of an argument's type. It fails with the message that it is given. */
export type Check = (message: string) => (argument: Argument) => Result<number>

export const asInteger: Check = (message) => (argument) =>
  typeof argument.value === 'number'
    ? E.right(argument.value)
    : fail('type-mismatch', message, blame(argument))

export const asNumber: Check = (message) => (argument) =>
  isFloat(argument.value) ? E.right(argument.value.float) : asInteger(message)(argument)

const inRegister = (register: Register, span: Span, state: Svm): Argument => ({
  value: state.registers.get(register),
  span,
  location: register,
})

const outside = (address: number, size: number, details: Details): Result<never> =>
  fail('address-range', `address ${address} is outside the memory, which is 0 to ${size - 1}`, {
    cellsNeeded: address >= size ? address + 1 : undefined,
    ...details,
  })

/** The cell that `[15]` or `[reg1]` means. */
const addressOf = (
  operand: Exclude<Writable, { kind: 'register' }>,
  state: Svm,
): Result<number> => {
  const inner =
    operand.kind === 'address'
      ? { value: operand.address, span: operand.span }
      : inRegister(operand.register, operand.span, state)
  const { size } = state.memory
  return pipe(
    asInteger(`expected an integer as an address, found ${typeName(inner.value)}`)(inner),
    E.flatMap((at) => (at >= 0 && at < size ? E.right(at) : outside(at, size, blame(inner)))),
  )
}

export const read = (operand: Operand, state: Svm): Result<Argument> => {
  const { span } = operand
  if (operand.kind === 'constant') return E.right({ value: operand.value, span })
  if (operand.kind === 'register') return E.right(inRegister(operand.register, span, state))
  return pipe(
    addressOf(operand, state),
    E.map((at) => ({ value: state.memory.get(at, 0), span, location: `[${at}]` })),
  )
}

export const write =
  (operand: Writable, state: Svm) =>
  (value: SvmValue): Result<Svm> =>
    operand.kind === 'register'
      ? E.right(state.setIn(['registers', operand.register], value))
      : pipe(
          addressOf(operand, state),
          E.map((at) => state.setIn(['memory', at], value)),
        )
