import * as E from 'fp-ts/Either'
import type { Result } from '../../core/errors/error'
import { stackUnderflow } from '../../core/errors/faults'
import * as Stack from '../../core/state/stack'
import { call, enter, halt, leave, type Step } from './calls'
import { leavesStack } from './faults'
import { isIn, STACK, toWord } from './layout'
import type { Scope } from './link'
import { peek, poke, stackPointer } from './ram'
import { cellOf } from './segments'
import { updated, type Hack } from './state'
import type { Command, Segment, Stored } from './syntax'

/** The command table. `y` is the top of the stack, and `x` lies below it. */
// prettier-ignore
export const meaning = (command: Command<number>, scope: Scope, address: number): Step => {
  switch (command.op) {
    case 'push':     return pushFrom(command.segment, command.index, scope)
    case 'pop':      return popTo(command.segment, command.index, scope)
    case 'add':      return binary((x, y) => toWord(x + y))
    case 'sub':      return binary((x, y) => toWord(x - y))
    case 'neg':      return unary((y) => toWord(-y))
    case 'eq':       return binary((x, y) => truth(x === y))
    case 'gt':       return binary((x, y) => truth(x > y))
    case 'lt':       return binary((x, y) => truth(x < y))
    case 'and':      return binary((x, y) => x & y)
    case 'or':       return binary((x, y) => x | y)
    case 'not':      return unary((y) => ~y)
    case 'goto':     return command.to === address ? halt : jump(command.to)
    case 'if-goto':  return jumpIf(command.to)
    case 'function': return enter(command.name.text, command.count)
    case 'call':     return call(command.to, command.count)
    case 'return':   return leave
  }
}

const truth = (holds: boolean): number => (holds ? -1 : 0)

const next = (state: Hack, stack: Stack.Stack<number>): Result<Hack> =>
  E.right(updated(state, stack, state.pc + 1))

const push = (state: Hack, value: number): Result<Hack> =>
  stackPointer(state.stack) < STACK.last
    ? next(state, Stack.push(state.stack, value))
    : leavesStack(STACK.last + 1)

const pushFrom = (segment: Segment, index: number, scope: Scope): Step => {
  if (segment === 'constant') return (state) => push(state, index)
  const cell = cellOf(segment, index, scope)
  return (state) => {
    const address = cell.address(state)
    return address === undefined ? cell.fault(state) : push(state, peek(state, address))
  }
}

const popTo = (segment: Stored, index: number, scope: Scope): Step => {
  const cell = cellOf(segment, index, scope)
  return (state) => {
    const { stack } = state
    if (stack === undefined) return stackUnderflow(1, 0)
    const address = cell.address(state)
    if (address === undefined) return cell.fault(state)
    if (address === 0 && !isIn(STACK, stack.top)) return leavesStack(stack.top)
    return E.right(poke(state, stack.rest, address, stack.top, state.pc + 1))
  }
}

const unary =
  (operator: (y: number) => number): Step =>
  (state) =>
    state.stack
      ? next(state, Stack.push(state.stack.rest, operator(state.stack.top)))
      : stackUnderflow(1, 0)

const binary =
  (operator: (x: number, y: number) => number): Step =>
  (state) => {
    const { stack } = state
    return stack?.rest
      ? next(state, Stack.push(stack.rest.rest, operator(stack.rest.top, stack.top)))
      : stackUnderflow(2, Stack.size(stack))
  }

const jump =
  (address: number): Step =>
  (state) =>
    E.right(updated(state, state.stack, address))

const jumpIf =
  (address: number): Step =>
  (state) =>
    state.stack
      ? E.right(updated(state, state.stack.rest, state.stack.top === 0 ? state.pc + 1 : address))
      : stackUnderflow(1, 0)
