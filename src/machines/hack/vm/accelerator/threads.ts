/**
 * Threaded code. `run` works out a superinstruction's value, and gives it to its act, which does the
 * last command and calls `run` on the next one. The machine is in the arguments, so no state is made.
 *
 * Only the usual case of each command is here. At any other, such as a fault, the thread ends before
 * the superinstruction, and the definition takes the step.
 */

import type { Reached } from '../../../../core/machine/accelerator'
import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import { FRAME_SIZE, HEAP, SCREEN, sizeOf, STACK, TEMP, toWord } from '../../layout'
import type { BuiltIn } from '../../os/routine'
import { IN_BUILT_IN } from '../../os/state'
import { MAX_CALLS, pushZeros, returnAddress } from '../calls'
import type { Hack, Mode } from '../state'
import { isAtBarrier, isClear } from './barriers'
import { inCallee, inCaller, pointing, pushFrame, type Context } from './context'
import { addressOf, evaluate, UNUSUAL, type Cells, type Node, type Values } from './expressions'
import { LONGEST } from './superinstructions'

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
  /** Whether it is `push argument 0` and `pop pointer 0`, with which a method starts. */
  readonly isPrologue: boolean
  /** Where its last command may go, other than to `next`. `at` finds the thread there. */
  readonly to: number
  readonly at: (pc: number) => Thread
  readonly next: Thread | undefined
}

/** No thread touches what the built-in OS keeps, so none carries it along. */
type Ended = Reached<Omit<Hack, 'os'>>

/** What a superinstruction does with its value. `left` is the steps that may be taken before it. */
export type Act = (
  thread: Thread,
  value: number,
  left: number,
  stack: Values,
  context: Context,
  memory: Cells,
) => Ended

const BOTTOM = STACK.first

/** With more on the stack than this, a superinstruction might overflow it. */
const ROOM = sizeOf(STACK) - 1 - LONGEST

const nextOf = (thread: Thread): Thread => thread.next ?? thread

const isNearBarrier = ({ barriers }: Context, bits: number): boolean => (barriers.mask & bits) !== 0

/** Takes up to `allowed` steps from a thread. */
export const run = (
  first: Thread,
  allowed: number,
  stack: Values,
  context: Context,
  memory: Cells,
): Ended => {
  // Every `if` and `while` of Jack has a `goto`, which is taken here without a call.
  const isPassed = first.act === jump && allowed > 0 && !isNearBarrier(context, first.bits)
  const thread = isPassed ? first.at(first.to) : first
  const left = isPassed ? allowed - 1 : allowed
  const mustEnd =
    left < thread.length ||
    Stack.size(stack) > ROOM ||
    (isNearBarrier(context, thread.bits) && isAtBarrier(thread, stack, context, memory))
  const value = mustEnd ? UNUSUAL : evaluate(thread.value, thread.held, stack, context, memory)
  // The commonest act is called by its name, so that V8 can inline it.
  return value !== UNUSUAL && thread.act === jumpIf
    ? jumpIf(thread, value, left, stack, context, memory)
    : (value === UNUSUAL ? end : thread.act)(thread, value, left, stack, context, memory)
}

/** Ends before the superinstruction, which is then the definition's to run. */
export const end: Act = ({ pc, mode }, _, left, stack, context, memory) => {
  const { local, argument, that, calls } = context
  const pointers = { local, argument, this: context.this, that }
  return { state: { stack, pointers, memory, calls, mode, pc }, left }
}

/** Leaves the value on the stack. */
export const push: Act = (thread, value, left, stack, context, memory) => {
  const pushed = Stack.push(Stack.drop(stack, thread.held), value)
  return run(nextOf(thread), left - thread.length, pushed, context, memory)
}

/** `pop pointer 0` or `pop pointer 1`. */
export const popPointer: Act = (thread, value, left, stack, context, memory) => {
  const isThis = thread.cell.index === 0
  const moved = pointing(context, isThis ? value : context.this, isThis ? context.that : value)
  return run(nextOf(thread), left - thread.length, Stack.drop(stack, thread.held), moved, memory)
}

/** Any other `pop`. Its cell is either on the stack or in the memory. */
export const pop: Act = (thread, value, left, stack, context, memory) => {
  const address = addressOf(thread.cell, context)
  const { cells } = context.barriers
  if (
    address === UNUSUAL ||
    address < thread.count ||
    (cells.length > 0 && cells.includes(address))
  )
    return end(thread, value, left, stack, context, memory)
  const rest = Stack.drop(stack, thread.held)
  const depth = BOTTOM + Stack.size(rest) - 1 - address
  return address >= BOTTOM && depth >= 0
    ? run(nextOf(thread), left - thread.length, Stack.set(rest, depth, value), context, memory)
    : run(nextOf(thread), left - thread.length, rest, context, Memory.set(memory, address, value))
}

/** `pop pointer 1`, `push temp 0` and `pop that 0`. */
const REST_OF_STORE = 3

/** The `pop temp 0` of `let a[i] = value`, and if it can, the three commands that follow. */
export const store: Act = (thread, value, left, stack, context, memory) => {
  const { top: address = 0, rest } = Stack.drop(stack, thread.held) ?? {}
  const steps = thread.length + REST_OF_STORE
  const isUsual =
    steps <= left &&
    address >= HEAP.first &&
    address <= SCREEN.last &&
    isClear(context.barriers, thread.pc + thread.length, REST_OF_STORE, rest)
  if (!isUsual) return pop(thread, value, left, stack, context, memory)
  const stored = Memory.set(Memory.set(memory, TEMP.first, value), address, value)
  const after = nextOf(nextOf(nextOf(thread)))
  return run(after, left - steps, rest, pointing(context, context.this, address), stored)
}

/** `goto`. */
export const jump: Act = (thread, _, left, stack, context, memory) =>
  run(thread.at(thread.to), left - 1, stack, context, memory)

/** `if-goto`. */
export const jumpIf: Act = (thread, value, left, stack, context, memory) => {
  const next = value === 0 ? nextOf(thread) : thread.at(thread.to)
  return run(next, left - thread.length, Stack.drop(stack, thread.held), context, memory)
}

/** The step that some dialects take on the label that a jump lands on. */
export const passLabels: Act = (thread, _, left, stack, context, memory) =>
  run(nextOf(thread), left - 1, stack, context, memory)

/** `function`, `push argument 0` and `pop pointer 0`. */
const METHOD_ENTRY = 3

/** `call`, and if it can, the callee's `function` and a method's prologue. */
export const call: Act = (thread, value, left, found, context, memory) => {
  const { length, count } = thread
  const stack = length === 1 ? found : Stack.push(Stack.drop(found, thread.held), value)
  if (Stack.size(stack) < count || Stack.size(context.calls) >= MAX_CALLS)
    return end(thread, value, left, found, context, memory)
  const entry = thread.at(thread.to)
  const body = nextOf(entry)
  const enters =
    entry.act === enter &&
    left >= length + METHOD_ENTRY &&
    !isNearBarrier(context, entry.bits | body.bits) &&
    Stack.size(stack) + FRAME_SIZE + entry.count <= ROOM
  const object = enters && body.isPrologue ? Stack.get(stack, count - 1) : undefined
  const site = thread.pc + length - 1
  const frame = pushFrame(stack, site, context)
  const inner = inCallee(context, site, stack, count, object ?? context.this)
  if (!enters) return run(entry, left - length, frame, inner, memory)
  const next = object === undefined ? body : nextOf(body)
  const steps = length + (object === undefined ? 1 : METHOD_ENTRY)
  return run(next, left - steps, pushZeros(frame, entry.count), inner, memory)
}

/** A built-in of one or two arguments that gives its word at once, and so needs no frame. */
export const calculate: Act = (thread, value, left, stack, context, memory) => {
  const first = Stack.drop(stack, thread.count - 1)
  const mayCall = first && stack && Stack.size(context.calls) < MAX_CALLS
  const routine = mayCall ? thread.builtIn?.(first.top, stack.top) : undefined
  return routine?.kind === 'give'
    ? run(nextOf(thread), left - 1, Stack.push(first?.rest, toWord(routine.word)), context, memory)
    : end(thread, value, left, stack, context, memory)
}

/** `function`. */
export const enter: Act = (thread, value, left, stack, context, memory) =>
  Stack.size(stack) + thread.count > ROOM
    ? end(thread, value, left, stack, context, memory)
    : run(nextOf(thread), left - 1, pushZeros(stack, thread.count), context, memory)

/** `return`, through a frame that is whole, on the stack, above its arguments, and not a built-in's. */
export const leave: Act = (thread, value, left, stack, context, memory) => {
  const { local, argument, calls } = context
  const above = BOTTOM + Stack.size(stack) - local
  const count = local - FRAME_SIZE - argument
  const frame = Stack.drop(stack, above)
  const outer = inCaller(context, frame)
  const address = frame?.rest?.rest?.rest?.rest
  const isUsual =
    above >= thread.held && count >= 0 && argument >= BOTTOM && calls?.top !== IN_BUILT_IN
  if (!isUsual || outer === undefined || address === undefined)
    return end(thread, value, left, stack, context, memory)
  const next = thread.at(returnAddress(address.top, calls))
  const returned = Stack.push(Stack.drop(address.rest, count), value)
  return run(next, left - thread.length, returned, outer, memory)
}
