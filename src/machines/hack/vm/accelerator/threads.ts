/** Threaded code: each superinstruction takes the machine as its arguments, and calls the next one. */

import type { Reached } from '../../../../core/machine/accelerator'
import { isAmong, type Armed } from '../../../../core/run/threading'
import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import { MAX_CALLS, pushZeros, returnAddress } from '../calls'
import { FRAME_SIZE, HEAP, SCREEN, sizeOf, STACK, TEMP, toWord } from '../../layout'
import type { BuiltIn } from '../../os/routine'
import { IN_BUILT_IN } from '../../os/state'
import type { Hack, Mode, Pointers } from '../state'
import { addressOf, evaluate, UNUSUAL, type Cells, type Node, type Values } from './expressions'
import { LONGEST } from './superinstructions'

/** No thread touches what the built-in OS keeps, so none carries it along. */
export type Threaded = Omit<Hack, 'os'>

/** A superinstruction, ready to run. */
export interface Thread {
  readonly pc: number
  readonly length: number
  /** The bits of its addresses. */
  readonly bits: number
  readonly held: number
  readonly value: Node
  /** The mode of a machine that is about to run it. */
  readonly mode: Mode
  readonly act: Act
  /** The cell of a `pop`. */
  readonly cell: Node
  /** The count of a call or a `function`, or the lowest address that a `pop` may write. */
  readonly count: number
  readonly builtIn: BuiltIn | undefined
  /** Whether it is `push argument 0` and `pop pointer 0`. */
  readonly isPrologue: boolean
  /** Where its last command may go, other than to `next`. */
  readonly to: number
  readonly at: (pc: number) => Thread
  readonly next: Thread | undefined
}

/** What a superinstruction does with its value. `left` is the steps that may be taken before it. */
type Act = (
  thread: Thread,
  value: number,
  left: number,
  stack: Values,
  pointers: Pointers,
  memory: Cells,
  calls: Values,
  barriers: Armed<Hack>,
) => Reached<Threaded>

/** Ends before a superinstruction, which is then the definition's to run. */
export const end: Act = ({ pc, mode }, _, left, stack, pointers, memory, calls) => ({
  state: { stack, pointers, memory, calls, mode, pc },
  left,
})

/** Hack's stack is short enough for plain recursion. The two have one size. */
const sameValues = (a: Values, b: Values): boolean =>
  a === b || (a !== undefined && b !== undefined && a.top === b.top && sameValues(a.rest, b.rest))

/** `earlier` has been rewound to the start of its superinstruction, without the values that the superinstruction takes. */
// prettier-ignore
const mayPass = (earlier: Hack, stack: Values, pointers: Pointers, memory: Cells): boolean =>
  earlier.memory.digest === memory.digest && earlier.pointers.local === pointers.local &&
  earlier.pointers.this === pointers.this && earlier.pointers.that === pointers.that && sameValues(earlier.stack, stack)

/** The size and the top three values tell most states from a saved state, and need no call. */
const resembles = (a: Values, b: Values): boolean =>
  a === undefined || b === undefined
    ? a === b
    : a.size === b.size &&
      a.top === b.top &&
      a.rest?.top === b.rest?.top &&
      a.rest?.rest?.top === b.rest?.rest?.top

// prettier-ignore
const isAtBarrier = ({ near, far, addresses }: Armed<Hack>, { pc, length, held }: Thread, found: Values, pointers: Pointers, memory: Cells): boolean => {
  const stack = held === 0 ? found : Stack.drop(found, held)
  return (near !== undefined && near.pc === pc && resembles(near.stack, stack) && mayPass(near, stack, pointers, memory)) ||
    (far !== undefined && far.pc === pc && resembles(far.stack, stack) && mayPass(far, stack, pointers, memory)) ||
    (addresses.length > 0 && isAmong(addresses, pc, length))
}

/** With more on the stack than this, a superinstruction might overflow it. */
const ROOM = sizeOf(STACK) - 1 - LONGEST

const BOTTOM = STACK.first

// prettier-ignore
export const run = (first: Thread, allowed: number, stack: Values, pointers: Pointers, memory: Cells, calls: Values, barriers: Armed<Hack>): Reached<Threaded> => {
  // Every `if` and `while` of Jack has a `goto`, which is taken here without a call.
  const isPassed = first.act === jump && allowed > 0 && (barriers.mask & first.bits) === 0
  const thread = isPassed ? first.at(first.to) : first
  const left = isPassed ? allowed - 1 : allowed
  const value = left < thread.length || Stack.size(stack) > ROOM || ((barriers.mask & thread.bits) !== 0 && isAtBarrier(barriers, thread, stack, pointers, memory))
    ? UNUSUAL
    : evaluate(thread.value, thread.held, stack, pointers, memory)
  // The commonest act is called by its name, so that V8 can inline it.
  if (value !== UNUSUAL && thread.act === jumpIf) return jumpIf(thread, value, left, stack, pointers, memory, calls, barriers)
  return (value === UNUSUAL ? end : thread.act)(thread, value, left, stack, pointers, memory, calls, barriers)
}

const nextOf = (thread: Thread): Thread => thread.next ?? thread

// prettier-ignore
export const push: Act = (thread, value, left, stack, pointers, memory, calls, barriers) =>
  run(nextOf(thread), left - thread.length, Stack.push(Stack.drop(stack, thread.held), value), pointers, memory, calls, barriers)

// prettier-ignore
export const popPointer: Act = (thread, value, left, stack, pointers, memory, calls, barriers) => {
  const isThis = thread.cell.index === 0
  const moved = { local: pointers.local, argument: pointers.argument, this: isThis ? value : pointers.this, that: isThis ? pointers.that : value }
  return run(nextOf(thread), left - thread.length, Stack.drop(stack, thread.held), moved, memory, calls, barriers)
}

// prettier-ignore
export const pop: Act = (thread, value, left, stack, pointers, memory, calls, barriers) => {
  const address = addressOf(thread.cell, pointers)
  if (address === UNUSUAL || address < thread.count || (barriers.cells.length > 0 && barriers.cells.includes(address))) return end(thread, value, left, stack, pointers, memory, calls, barriers)
  const rest = Stack.drop(stack, thread.held)
  const depth = BOTTOM + Stack.size(rest) - 1 - address
  return address >= BOTTOM && depth >= 0
    ? run(nextOf(thread), left - thread.length, Stack.set(rest, depth, value), pointers, memory, calls, barriers)
    : run(nextOf(thread), left - thread.length, rest, pointers, Memory.set(memory, address, value), calls, barriers)
}

/** Whether a saved state lies in some commands, and may have this stack. */
const isSavedIn = (earlier: Hack | undefined, pc: number, length: number, stack: Values): boolean =>
  earlier !== undefined &&
  earlier.pc >= pc &&
  earlier.pc < pc + length &&
  resembles(earlier.stack, stack)

/** `pop pointer 1`, `push temp 0` and `pop that 0`, which follow the `pop temp 0` of `let a[i] = value`. */
const REST_OF_STORE = 3

/** All four at once, unless a barrier is near. */
// prettier-ignore
export const store: Act = (thread, value, left, stack, pointers, memory, calls, barriers) => {
  const { top: address = 0, rest } = Stack.drop(stack, thread.held) ?? {}
  const pc = thread.pc + thread.length
  if (left < thread.length + REST_OF_STORE || address < HEAP.first || address > SCREEN.last || barriers.cells.length > 0 ||
      isSavedIn(barriers.near, pc, REST_OF_STORE, rest) || isSavedIn(barriers.far, pc, REST_OF_STORE, rest) || isAmong(barriers.addresses, pc, REST_OF_STORE)) {
    return pop(thread, value, left, stack, pointers, memory, calls, barriers)
  }
  const moved = { local: pointers.local, argument: pointers.argument, this: pointers.this, that: address }
  return run(nextOf(nextOf(nextOf(thread))), left - thread.length - REST_OF_STORE, rest, moved, Memory.set(Memory.set(memory, TEMP.first, value), address, value), calls, barriers)
}

// prettier-ignore
export const jump: Act = (thread, _, left, stack, pointers, memory, calls, barriers) =>
  run(thread.at(thread.to), left - 1, stack, pointers, memory, calls, barriers)

// prettier-ignore
export const passLabels: Act = (thread, _, left, stack, pointers, memory, calls, barriers) =>
  run(nextOf(thread), left - 1, stack, pointers, memory, calls, barriers)

// prettier-ignore
export const jumpIf: Act = (thread, value, left, stack, pointers, memory, calls, barriers) =>
  run(value === 0 ? nextOf(thread) : thread.at(thread.to), left - thread.length, Stack.drop(stack, thread.held), pointers, memory, calls, barriers)

// prettier-ignore
export const call: Act = (thread, value, left, found, pointers, memory, calls, barriers) => {
  const { length, count } = thread
  const stack = length === 1 ? found : Stack.push(Stack.drop(found, thread.held), value)
  const size = Stack.size(stack)
  if (size < count || Stack.size(calls) >= MAX_CALLS) return end(thread, value, left, found, pointers, memory, calls, barriers)
  const site = thread.pc + length - 1
  const back = { top: toWord(site + 1), rest: stack, size: size + 1 }
  const saved = { top: pointers.argument, rest: { top: pointers.local, rest: back, size: size + 2 }, size: size + 3 }
  const frame = { top: pointers.that, rest: { top: pointers.this, rest: saved, size: size + 4 }, size: size + 5 }
  // Unless a barrier is near, it also enters the function, and makes a method's object the current one.
  const entry = thread.at(thread.to)
  const body = nextOf(entry)
  const enters = entry.act === enter && left >= length + 3 && (barriers.mask & (entry.bits | body.bits)) === 0 && size + FRAME_SIZE + entry.count <= ROOM
  const object = enters && body.isPrologue ? Stack.get(stack, count - 1) : undefined
  const inner = { local: BOTTOM + size + FRAME_SIZE, argument: BOTTOM + size - count, this: object ?? pointers.this, that: pointers.that }
  return enters
    ? run(object === undefined ? body : nextOf(body), left - length - (object === undefined ? 1 : 3), pushZeros(frame, entry.count), inner, memory, Stack.push(calls, site), barriers)
    : run(entry, left - length, frame, inner, memory, Stack.push(calls, site), barriers)
}

/** A built-in of one or two arguments that gives its word at once, and so needs no frame. */
// prettier-ignore
export const calculate: Act = (thread, value, left, stack, pointers, memory, calls, barriers) => {
  const { builtIn, count } = thread
  const first = Stack.drop(stack, count - 1)
  const routine = first && stack && Stack.size(calls) < MAX_CALLS ? builtIn?.(first.top, stack.top) : undefined
  return routine?.kind === 'give'
    ? run(nextOf(thread), left - 1, Stack.push(first?.rest, toWord(routine.word)), pointers, memory, calls, barriers)
    : end(thread, value, left, stack, pointers, memory, calls, barriers)
}

// prettier-ignore
export const enter: Act = (thread, value, left, stack, pointers, memory, calls, barriers) =>
  Stack.size(stack) + thread.count > ROOM
    ? end(thread, value, left, stack, pointers, memory, calls, barriers)
    : run(nextOf(thread), left - 1, pushZeros(stack, thread.count), pointers, memory, calls, barriers)

/** Only through a frame that is whole, on the stack, above its arguments, and not a built-in's. */
// prettier-ignore
export const leave: Act = (thread, value, left, stack, pointers, memory, calls, barriers) => {
  const above = BOTTOM + Stack.size(stack) - pointers.local
  const count = pointers.local - FRAME_SIZE - pointers.argument
  const that = Stack.drop(stack, above)
  const self = that?.rest
  const argument = self?.rest
  const local = argument?.rest
  const back = local?.rest
  if (above < thread.held || count < 0 || pointers.argument < BOTTOM || calls?.top === IN_BUILT_IN ||
      that === undefined || self === undefined || argument === undefined || local === undefined || back === undefined) {
    return end(thread, value, left, stack, pointers, memory, calls, barriers)
  }
  const outer = { local: local.top, argument: argument.top, this: self.top, that: that.top }
  return run(thread.at(returnAddress(back.top, calls)), left - thread.length, Stack.push(Stack.drop(back.rest, count), value), outer, memory, calls?.rest, barriers)
}
