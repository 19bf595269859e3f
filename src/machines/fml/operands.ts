/** Reading and writing operands. */

import type { Result } from '../../core/errors/error'
import { stackOverflow, stackUnderflow } from '../../core/errors/faults'
import { addressRange } from '../../core/state/address'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'
import { hasArgument, type Form, type Mode } from './isa'
import { goTo, withRegister, type Fml } from './state'

export interface Operand {
  readonly mode: Mode
  /** How far its argument word lies from `pc`. */
  readonly offset: number
  /** How many values the operands before it have popped. */
  readonly depth: number
}

export const operandOf = ({ modes }: Form, index: number): Operand => {
  const earlier = modes.slice(0, index)
  return {
    mode: modes[index] ?? 'x',
    offset: 1 + earlier.filter(hasArgument).length,
    depth: earlier.filter((mode) => mode === 's').length,
  }
}

export const cellAt = ({ memory }: Fml, address: number): number | undefined =>
  Memory.has(memory, address) ? Memory.get(memory, address) : undefined

/** The cell of an operand that has one. If its argument word is outside the memory, it is that. */
export const addressOf = ({ mode, offset }: Operand, state: Fml): number => {
  if (mode === '$x') return state.registers.x
  if (mode === '$y') return state.registers.y
  const argument = state.pc + offset
  return mode === 'A' ? argument : (cellAt(state, argument) ?? argument)
}

/** An operand's value, or `undefined` if there is none. */
export const read = (operand: Operand, state: Fml): number | undefined => {
  const { mode } = operand
  if (mode === 'x') return state.registers.x
  if (mode === 'y') return state.registers.y
  return mode === 's'
    ? Stack.get(state.stack, operand.depth)
    : cellAt(state, addressOf(operand, state))
}

/** The fault of an operand that has no value, or no cell. */
export const missing = (operand: Operand, state: Fml): Result<never> => {
  const { mode, depth } = operand
  if (mode === 's') return stackUnderflow(depth + 1, Stack.size(state.stack))
  const culprit = hasArgument(mode) ? undefined : mode.slice(1)
  return addressRange(addressOf(operand, state), state.memory.size, { culprit })
}

/** Stores a value, and goes on at `pc`. `stack` is what the reading left. */
export type Writer = (
  state: Fml,
  value: number,
  stack: Stack.Stack<number>,
  pc: number,
) => Result<Fml>

export const pusher =
  (limit: number): Writer =>
  (state, value, stack, pc) =>
    Stack.size(stack) < limit ? goTo(state, Stack.push(stack, value), pc) : stackOverflow(limit)

export const writer = (operand: Operand, limit: number): Writer => {
  const { mode } = operand
  switch (mode) {
    case 'x':
    case 'y':
    case 'q1':
    case 'q2':
      return (state, value, stack, pc) =>
        goTo(state, stack, pc, withRegister(state.registers, mode, value))
    case 's':
      return pusher(limit)
    default:
      return (state, value, stack, pc) => {
        const address = addressOf(operand, state)
        return Memory.has(state.memory, address)
          ? goTo(state, stack, pc, state.registers, Memory.set(state.memory, address, value))
          : missing(operand, state)
      }
  }
}

/** The location that an operand stands for in a state. */
export const locationOf = (operand: Operand, state: Fml): string => {
  const { mode, depth } = operand
  if (mode === 's') return `stack[${depth}]`
  return mode === 'x' || mode === 'y' ? mode : `[${addressOf(operand, state)}]`
}
