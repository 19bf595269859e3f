import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/diagnostic'
import { divisionByZero, stackOverflow, stackUnderflow } from '../../core/faults'
import * as Stack from '../../core/stack'
import { grouped, quote } from '../../core/text'
import { brief } from '../../core/value'
import { fits, MAX_BITS, quotient, remainder } from './integers'
import { bind, lookUp, type Minila } from './state'
import type { Command } from './syntax'

export type Step = (state: Minila) => Result<Minila>

export interface Context {
  readonly slotOf: (name: string) => number
  readonly stackLimit: number
}

/** The command table. `y` is the top of the stack, and `x` lies below it. */
// prettier-ignore
export const meaning = ({ slotOf, stackLimit }: Context) => (command: Command): Step => {
  switch (command.op) {
    case 'push':  return (state) => push(state, command.value, stackLimit)
    case 'load':  return load(command.name, slotOf(command.name), stackLimit)
    case 'store': return store(slotOf(command.name))
    case 'mone':  return negate
    case 'mul':   return arithmetic((x, y) => x * y)
    case 'quo':   return division(quotient)
    case 'rem':   return division(remainder)
    case 'add':   return arithmetic((x, y) => x + y)
    case 'sub':   return arithmetic((x, y) => x - y)
    case 'eq':    return test((x, y) => x === y)
    case 'neq':   return test((x, y) => x !== y)
    case 'lt':    return test((x, y) => x < y)
    case 'gt':    return test((x, y) => x > y)
    case 'and':   return test((x, y) => x !== 0n && y !== 0n)
    case 'or':    return test((x, y) => x !== 0n || y !== 0n)
    case 'jmp':   return (state) => move(state, state.stack, command.offset)
    case 'cjmp':  return jumpIf(command.offset)
    case 'quit':  return quit
  }
}

const move = (
  state: Minila,
  stack: Stack.Stack<bigint>,
  offset: number,
  environment = state.environment,
): Result<Minila> => E.right({ stack, environment, halted: false, pc: state.pc + offset })

const quit: Step = ({ stack, environment, pc }) => E.right({ stack, environment, halted: true, pc })

const push = (state: Minila, value: bigint, limit: number): Result<Minila> =>
  Stack.size(state.stack) < limit
    ? move(state, Stack.push(state.stack, value), 1)
    : stackOverflow(limit)

const load =
  (name: string, slot: number, limit: number): Step =>
  (state) => {
    const value = lookUp(state.environment, slot)
    return value === undefined
      ? fail('undefined-variable', `nothing has been stored in ${quote(name)}`)
      : push(state, value, limit)
  }

const store =
  (slot: number): Step =>
  (state) =>
    state.stack
      ? move(state, state.stack.rest, 1, bind(state.environment, slot, state.stack.top))
      : stackUnderflow(1, 0)

const negate: Step = (state) =>
  state.stack
    ? move(state, Stack.push(state.stack.rest, -state.stack.top), 1)
    : stackUnderflow(1, 0)

const jumpIf =
  (offset: number): Step =>
  (state) =>
    state.stack
      ? move(state, state.stack.rest, state.stack.top === 0n ? 1 : offset)
      : stackUnderflow(1, 0)

type Operator<A> = (x: bigint, y: bigint) => A

const arithmetic =
  (operator: Operator<bigint>): Step =>
  (state) => {
    const { stack } = state
    if (stack?.rest === undefined) return stackUnderflow(2, Stack.size(stack))
    const result = operator(stack.rest.top, stack.top)
    return fits(result)
      ? move(state, Stack.push(stack.rest.rest, result), 1)
      : fail('too-large', `the result is over the limit of ${grouped(MAX_BITS)} bits`)
  }

const test = (holds: Operator<boolean>): Step => arithmetic((x, y) => (holds(x, y) ? 1n : 0n))

const division = (operator: Operator<bigint>): Step => {
  const divide = arithmetic(operator)
  return (state) =>
    state.stack?.rest && state.stack.top === 0n
      ? divisionByZero(brief(state.stack.rest.top), {
          culprit: 'stack[0]',
          note: 'stack[0] holds 0',
        })
      : divide(state)
}
