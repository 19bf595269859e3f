import * as E from 'fp-ts/Either'
import { andThen, type Result } from '../../core/diagnostic'
import { addressRange, stackOverflow, stackUnderflow } from '../../core/faults'
import * as Memory from '../../core/memory'
import * as Stack from '../../core/stack'
import { hasArgument, type Form, type Mode } from './isa'
import { updated, withRegister, type Fml } from './state'

/** Reading and writing operands. Each becomes a function once, for every word that has it. */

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

export type Reader = (state: Fml) => Result<number>

const cellAt = ({ memory }: Fml, address: number, culprit?: string): Result<number> =>
  Memory.has(memory, address)
    ? E.right(Memory.get(memory, address))
    : addressRange(address, memory.size, { culprit })

/** The register that holds a cell's address, if one does. */
const pointerOf = (mode: Mode): 'x' | 'y' | undefined =>
  mode === '$x' ? 'x' : mode === '$y' ? 'y' : undefined

const addressOf = (operand: Operand): Reader =>
  reader({ ...operand, mode: pointerOf(operand.mode) ?? 'A' })

export const reader = (operand: Operand): Reader => {
  const { mode, offset, depth } = operand
  switch (mode) {
    case 'x':
      return (state) => E.right(state.registers.x)
    case 'y':
      return (state) => E.right(state.registers.y)
    case 's':
      return ({ stack }) => {
        const value = Stack.get(stack, depth)
        return value === undefined ? stackUnderflow(depth + 1, Stack.size(stack)) : E.right(value)
      }
    case 'A':
      return (state) => cellAt(state, state.pc + offset)
    default: {
      const [locate, pointer] = [addressOf(operand), pointerOf(mode)]
      return (state) => andThen(locate(state), (address) => cellAt(state, address, pointer))
    }
  }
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
    Stack.size(stack) < limit
      ? E.right(updated(state, Stack.push(stack, value), pc))
      : stackOverflow(limit)

export const writer = (operand: Operand, limit: number): Writer => {
  const { mode } = operand
  switch (mode) {
    case 'x':
    case 'y':
    case 'q1':
    case 'q2':
      return (state, value, stack, pc) =>
        E.right(updated(state, stack, pc, state.jumps, withRegister(state.registers, mode, value)))
    case 's':
      return pusher(limit)
    default: {
      const [locate, culprit] = [addressOf(operand), pointerOf(mode)]
      return (state, value, stack, pc) =>
        andThen(locate(state), (address) =>
          Memory.has(state.memory, address)
            ? E.right(
                updated(
                  state,
                  stack,
                  pc,
                  state.jumps,
                  state.registers,
                  Memory.set(state.memory, address, value),
                ),
              )
            : addressRange(address, state.memory.size, { culprit }),
        )
    }
  }
}

/** The location that an operand stands for in a state. */
export const locationOf = (operand: Operand, state: Fml): string => {
  const { mode, offset, depth } = operand
  if (mode === 's') return `stack[${depth}]`
  if (mode === 'A') return `[${state.pc + offset}]`
  return mode.startsWith('$') ? `[${E.getOrElse(() => 0)(addressOf(operand)(state))}]` : mode
}
