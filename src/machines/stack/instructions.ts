import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/errors/error'
import { divisionByZero, stackOverflow, stackUnderflow } from '../../core/errors/faults'
import { MAX_OUTPUT_VALUES } from '../../core/errors/limits'
import { hinting } from '../../core/errors/sentences'
import { grouped, plural } from '../../core/errors/wording'
import { addressRange } from '../../core/state/address'
import * as Int32 from '../../core/state/int32'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'
import type { Instruction } from './opcodes'
import { updated, type StackMachine } from './state'

export type Step = (state: StackMachine) => Result<StackMachine>

export interface Context {
  /** The handout computes `top op second`, and the course's library `second op top`. */
  readonly topFirst: boolean
  readonly limit: number
}

/** The instruction table. `y` is the top of the stack, and `x` lies below it. */
// prettier-ignore
export const meaning = ({ topFirst, limit }: Context, { op, operand, address, next }: Instruction): Step => {
  switch (op) {
    case 'IHALT':  return popping((state) => E.right({ ...state, halted: true }))
    case 'IPUSH':  return (state) => push(state, operand, next, limit)
    case 'IPOP':   return popping((state, _, rest) => goTo(state, rest, next))
    case 'ISWAP':  return swap
    case 'ILOAD':  return load(operand, next, limit)
    case 'ISTORE': return store(operand, next)
    case 'IADD':   return binary(Int32.add)
    case 'ISUB':   return binary(ordered(topFirst, Int32.sub))
    case 'IMUL':   return binary(Int32.mul)
    case 'IDIV':   return division(topFirst, Int32.quotient)
    case 'IMOD':   return division(topFirst, Int32.remainder)
    case 'IEQ':    return binary((x, y) => (x === y ? 1 : 0))
    case 'ILT':    return binary((x, y) => (x < y ? 1 : 0))
    case 'IJMP':   return (state) => goTo(state, state.stack, operand)
    case 'IJMPIF': return popping((state, y, rest) => goTo(state, rest, y === 0 ? next : operand))
    case 'ICALL':  return call(address, operand, next, limit)
    case 'IRETN':  return popping(returnTo)
    case 'IALLOC': return popping(allocate)
    case 'IGET':   return popping(get)
    case 'ISET':   return set
    case 'IWRITE': return popping(write)
    case 'IREAD':  return readNothing(limit)
  }
}

type Values = Stack.Stack<number>
type Operator = (x: number, y: number) => number
type WithTop = (state: StackMachine, top: number, rest: Values) => Result<StackMachine>

const goTo = (state: StackMachine, stack: Values, pc: number): Result<StackMachine> =>
  E.right(updated(state, stack, state.calls, pc))

const push = (
  state: StackMachine,
  value: number,
  pc: number,
  limit: number,
): Result<StackMachine> =>
  Stack.size(state.stack) < limit
    ? goTo(state, Stack.push(state.stack, value), pc)
    : stackOverflow(limit)

const popping =
  (act: WithTop): Step =>
  (state) =>
    state.stack ? act(state, state.stack.top, state.stack.rest) : stackUnderflow(1, 0)

const swap: Step = (state) => {
  const { stack } = state
  return stack?.rest
    ? goTo(state, Stack.push(Stack.push(stack.rest.rest, stack.top), stack.rest.top), state.pc + 1)
    : stackUnderflow(2, Stack.size(stack))
}

const badDepth = (depth: number, needed: number, { stack }: StackMachine): Result<never> =>
  depth < 0
    ? fail('stack-underflow', `expected a depth of 0 or more, found ${depth}`)
    : stackUnderflow(needed, Stack.size(stack))

const load =
  (depth: number, next: number, limit: number): Step =>
  (state) => {
    const value = Stack.get(state.stack, depth)
    return value === undefined ? badDepth(depth, depth + 1, state) : push(state, value, next, limit)
  }

const store =
  (depth: number, next: number): Step =>
  (state) =>
    state.stack && depth >= 0 && depth + 1 < state.stack.size
      ? goTo(state, Stack.set(state.stack.rest, depth, state.stack.top), next)
      : badDepth(depth, depth + 2, state)

const binary =
  (operator: Operator): Step =>
  (state) => {
    const { stack } = state
    return stack?.rest
      ? goTo(state, Stack.push(stack.rest.rest, operator(stack.rest.top, stack.top)), state.pc + 1)
      : stackUnderflow(2, Stack.size(stack))
  }

const ordered = (topFirst: boolean, operator: Operator): Operator =>
  topFirst ? (x, y) => operator(y, x) : operator

const division = (topFirst: boolean, operator: Operator): Step => {
  const divide = binary(ordered(topFirst, operator))
  const depth = topFirst ? 1 : 0
  const culprit = `stack[${depth}]`
  return (state) =>
    state.stack?.rest && Stack.get(state.stack, depth) === 0
      ? divisionByZero(String(Stack.get(state.stack, 1 - depth)), {
          culprit,
          note: `${culprit} holds 0`,
        })
      : divide(state)
}

const call = (site: number, target: number, next: number, limit: number): Step => {
  const frame = { site, target }
  return (state) => {
    if (Stack.size(state.stack) >= limit) return stackOverflow(limit)
    // A program may drop its return addresses, and the record of its calls must not grow for ever.
    const calls = Stack.size(state.calls) < limit ? Stack.push(state.calls, frame) : state.calls
    return E.right(updated(state, Stack.push(state.stack, next), calls, target))
  }
}

const CALL_SIZE = 2

/** To any address but the one that the latest call pushed, this is a jump and ends no call. */
const returnTo: WithTop = (state, address, rest) => {
  const { calls } = state
  const ongoing = calls?.top.site === address - CALL_SIZE ? calls.rest : calls
  return E.right(updated(state, rest, ongoing, address))
}

const allocate: WithTop = (state, count, rest) => {
  const left = state.memory.size - state.free
  return count >= 0 && count <= left
    ? E.right({
        ...state,
        stack: Stack.push(rest, state.free),
        free: state.free + count,
        pc: state.pc + 1,
      })
    : fail('out-of-memory', `cannot allocate ${count} cells, with ${plural(left, 'cell')} free`, {
        culprit: 'stack[0]',
        ...(count > 0 && hinting(['raise the size with ', { option: 'memory', value: 'N' }])),
      })
}

const get: WithTop = (state, address, rest) =>
  Memory.has(state.memory, address)
    ? goTo(state, Stack.push(rest, Memory.get(state.memory, address)), state.pc + 1)
    : addressRange(address, state.memory.size, { culprit: 'stack[0]' })

const set: Step = (state) => {
  const { stack, memory, calls, pc } = state
  if (stack?.rest === undefined) return stackUnderflow(2, Stack.size(stack))
  const address = stack.rest.top
  return Memory.has(memory, address)
    ? E.right(
        updated(state, stack.rest.rest, calls, pc + 1, Memory.set(memory, address, stack.top)),
      )
    : addressRange(address, memory.size, { culprit: 'stack[1]' })
}

const write: WithTop = (state, value, rest) =>
  Stack.size(state.output) < MAX_OUTPUT_VALUES
    ? E.right({ ...state, stack: rest, output: Stack.push(state.output, value), pc: state.pc + 1 })
    : fail('too-large', `the output is at its limit of ${grouped(MAX_OUTPUT_VALUES)} values`)

const GIVE_VALUES = hinting([
  'give values with ',
  { option: 'input', value: '3,4' },
  { onCommandLine: ', or one a line on stdin' },
])

/** `IREAD` when no line is left. The run loop feeds it those that there are: see `inputOutput`. */
const readNothing =
  (limit: number): Step =>
  (state) =>
    Stack.size(state.stack) < limit
      ? fail('input', `the input has ended, after ${plural(state.linesRead, 'value')}`, GIVE_VALUES)
      : stackOverflow(limit)
