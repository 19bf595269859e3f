import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/errors/error'
import { divisionByZero, stackOverflow, stackUnderflow } from '../../core/errors/faults'
import { quote } from '../../core/errors/quoting'
import { didYouMean } from '../../core/errors/spelling'
import { brief } from '../../core/state/brief'
import * as Stack from '../../core/state/stack'
import { quotient, remainder } from './integers'
import { bind, lookUp, type Minila } from './state'
import type { Command } from './syntax'
import { hasRoom, pushValue, tooLarge, type Values } from './values'

export type Step = (state: Minila) => Result<Minila>

export interface Context {
  /** The name of each slot. */
  readonly names: ReadonlyArray<string>
  readonly slotOf: (name: string) => number
  readonly stackLimit: number
}

/** The command table. `y` is the top of the stack, and `x` lies below it. */
// prettier-ignore
export const meaning = ({ names, slotOf, stackLimit }: Context) => (command: Command): Step => {
  switch (command.op) {
    case 'push':  return (state) => push(state, command.value, stackLimit)
    case 'load':  return load(slotOf(command.name), names, stackLimit)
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
  stack: Values,
  offset: number,
  environment = state.environment,
): Result<Minila> => E.right({ stack, environment, halted: false, pc: state.pc + offset })

const quit: Step = ({ stack, environment, pc }) => E.right({ stack, environment, halted: true, pc })

/** Puts a result on what is left of the stack. */
const give = (state: Minila, rest: Values, value: bigint): Result<Minila> => {
  const stack = pushValue(rest, value)
  return hasRoom(stack) ? move(state, stack, 1) : tooLarge(stack)
}

const push = (state: Minila, value: bigint, limit: number): Result<Minila> =>
  Stack.size(state.stack) < limit ? give(state, state.stack, value) : stackOverflow(limit)

const unset = (name: string, names: Context['names'], { environment }: Minila): Result<never> =>
  fail('undefined-variable', `nothing has been stored in ${quote(name)}`, {
    hint: didYouMean(
      name,
      names.filter((_, slot) => lookUp(environment, slot) !== undefined),
    ),
  })

const load =
  (slot: number, names: Context['names'], limit: number): Step =>
  (state) => {
    const value = lookUp(state.environment, slot)
    return value === undefined ? unset(names[slot] ?? '', names, state) : push(state, value, limit)
  }

const store =
  (slot: number): Step =>
  (state) =>
    state.stack
      ? move(state, state.stack.rest, 1, bind(state.environment, slot, state.stack.top))
      : stackUnderflow(1, 0)

const negate: Step = (state) =>
  state.stack ? give(state, state.stack.rest, -state.stack.top) : stackUnderflow(1, 0)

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
    return stack?.rest
      ? give(state, stack.rest.rest, operator(stack.rest.top, stack.top))
      : stackUnderflow(2, Stack.size(stack))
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
