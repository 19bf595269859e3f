/** The calling convention: `call`, `function` and `return`. */

import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../../core/errors/error'
import { stackUnderflow } from '../../../core/errors/faults'
import { quote } from '../../../core/errors/quoting'
import * as Stack from '../../../core/state/stack'
import { FRAME_SIZE, isIn, RAM, sizeOf, STACK, toWord } from '../layout'
import { leavesStack } from './faults'
import { peek, stackPointer, stackUpTo } from './ram'
import { updated, type Hack, type Pointers } from './state'

export type Step = (state: Hack) => Result<Hack>

export const halt: Step = (state) => E.right({ ...state, mode: 'halted' })

/** More calls than this can only be recorded by a program that pops its own frames. */
export const MAX_CALLS = sizeOf(STACK)

export const call =
  (target: number, count: number): Step =>
  ({ stack, pointers, memory, calls, pc, os }) => {
    const sp = stackPointer(stack) + FRAME_SIZE
    if (sp > STACK.last) return leavesStack(sp)
    if (Stack.size(stack) < count) return stackUnderflow(count, Stack.size(stack))
    const { push } = Stack
    const saved = push(push(push(stack, toWord(pc + 1)), pointers.local), pointers.argument)
    return E.right({
      stack: push(push(saved, pointers.this), pointers.that),
      pointers: {
        local: sp,
        argument: sp - FRAME_SIZE - count,
        this: pointers.this,
        that: pointers.that,
      },
      memory,
      calls: Stack.size(calls) < MAX_CALLS ? push(calls, pc) : calls,
      mode: 'entering',
      pc: target,
      os,
    })
  }

export const pushZeros = (stack: Stack.Stack<number>, count: number): Stack.Stack<number> =>
  count === 0 ? stack : pushZeros(Stack.push(stack, 0), count - 1)

export const enter =
  (name: string, locals: number): Step =>
  (state) => {
    if (state.mode !== 'entering') {
      return fail(
        'pc-range',
        `the program ran into the function ${quote(name)} without calling it`,
        {
          hint: "the code before it should end in 'return' or 'goto'",
        },
      )
    }
    const sp = stackPointer(state.stack) + locals
    return sp > STACK.last
      ? leavesStack(sp)
      : E.right(updated(state, pushZeros(state.stack, locals), state.pc + 1))
  }

/** A word holds 16 bits of an address. In a longer program, the latest call supplies the rest. */
export const returnAddress = (word: number, calls: Stack.Stack<number>): number =>
  calls && toWord(calls.top + 1) === word ? calls.top + 1 : word & 0xffff

const savedIn = (state: Hack, frame: number): Pointers => ({
  local: peek(state, frame - 4),
  argument: peek(state, frame - 3),
  this: peek(state, frame - 2),
  that: peek(state, frame - 1),
})

/** The caller's place and segments, with the stack and the memory as they are. It is only for reading. */
export const inCaller = (state: Hack): Hack => {
  const { calls, pointers } = state
  return calls === undefined || !isIn(STACK, pointers.local - FRAME_SIZE)
    ? state
    : {
        ...state,
        pointers: savedIn(state, pointers.local),
        calls: calls.rest,
        pc: calls.top,
        mode: 'running',
      }
}

/** Works through whatever frame lies below LCL, also one that a script built. */
export const leave: Step = (state) => {
  const { stack, pointers, memory, calls, os } = state
  const frame = pointers.local
  if (frame <= STACK.first) return halt(state)
  if (stack === undefined) return stackUnderflow(1, 0)
  if (frame - 1 > RAM.last) {
    return fail('address-range', `the frame below LCL = ${frame} is outside the RAM`, {
      culprit: 'LCL',
    })
  }
  if (pointers.argument < STACK.first || !isIn(STACK, pointers.argument + 1)) {
    return fail(
      'address-range',
      `the result cannot go to ARG = ${pointers.argument}, outside the stack`,
      { culprit: 'ARG' },
    )
  }
  return E.right({
    stack: Stack.push(stackUpTo(state, stack, pointers.argument), stack.top),
    pointers: savedIn(state, frame),
    memory,
    calls: calls?.rest,
    mode: 'running',
    pc: returnAddress(peek(state, frame - FRAME_SIZE), calls),
    os,
  })
}
