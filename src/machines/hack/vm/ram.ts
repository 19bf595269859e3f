/** The stack, the pointers and the memory, seen as the one RAM of the specification. */

import * as Memory from '../../../core/state/memory'
import * as Stack from '../../../core/state/stack'
import { POINTER_NAMES, STACK } from '../layout'
import { updated, type Hack, type Pointers } from './state'

type Values = Stack.Stack<number>

export const stackPointer = (stack: Values): number => STACK.first + Stack.size(stack)

const pointerAt = ({ stack, pointers }: Hack, address: number): number => {
  if (address === 0) return stackPointer(stack)
  if (address < 3) return address === 1 ? pointers.local : pointers.argument
  return address === 3 ? pointers.this : pointers.that
}

/** The word at an address within the RAM. */
export const peek = (state: Hack, address: number): number => {
  if (address < POINTER_NAMES.length) return pointerAt(state, address)
  const depth = stackPointer(state.stack) - 1 - address
  return address >= STACK.first && depth >= 0
    ? (Stack.get(state.stack, depth) ?? 0)
    : Memory.get(state.memory, address)
}

/** The stack as it is when SP has another value within the stack's area. */
export const stackUpTo = ({ memory }: Hack, stack: Values, sp: number): Values => {
  const now = stackPointer(stack)
  return sp <= now
    ? Stack.drop(stack, now - sp)
    : Stack.pushAll(stack, Memory.slice(memory, now, sp - now))
}

const withPointer = (old: Pointers, address: number, value: number): Pointers => ({
  local: address === 1 ? value : old.local,
  argument: address === 2 ? value : old.argument,
  this: address === 3 ? value : old.this,
  that: address === 4 ? value : old.that,
})

/** Moving SP by hand pops nothing, so the cells that it passes keep their values. */
const moveStackPointer = (state: Hack, stack: Values, sp: number, pc: number): Hack => {
  const passed = Stack.toArray(stack, stackPointer(stack) - sp).toReversed()
  return updated(
    state,
    stackUpTo(state, stack, sp),
    pc,
    state.pointers,
    Memory.setAll(state.memory, sp, passed),
  )
}

/** Writes a word within the RAM, and goes on at `pc` with `stack`. A value for SP must be valid. */
export const poke = (
  state: Hack,
  stack: Values,
  address: number,
  value: number,
  pc: number,
): Hack => {
  if (address === 0) return moveStackPointer(state, stack, value, pc)
  if (address < POINTER_NAMES.length)
    return updated(state, stack, pc, withPointer(state.pointers, address, value))
  const depth = stackPointer(stack) - 1 - address
  return address >= STACK.first && depth >= 0
    ? updated(state, Stack.set(stack, depth, value), pc)
    : updated(state, stack, pc, state.pointers, Memory.set(state.memory, address, value))
}

/** The whole RAM as one memory, for views. */
export const wholeRam = (state: Hack): Memory.Memory<number> => {
  const pointers = POINTER_NAMES.map((_, address) => pointerAt(state, address))
  return Memory.setAll(
    Memory.setAll(state.memory, 0, pointers),
    STACK.first,
    Stack.toArray(state.stack).toReversed(),
  )
}
