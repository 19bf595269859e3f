import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/errors/error'
import { divisionByZero, stackOverflow, stackUnderflow } from '../../core/errors/faults'
import * as Int32 from '../../core/state/int32'
import * as Stack from '../../core/state/stack'
import { sizeOf, tabulate, type Form } from './isa'
import {
  cellAt,
  locationOf,
  missing,
  operandOf,
  pusher,
  read,
  writer,
  type Writer,
} from './operands'
import { goTo, withJumps, type Fml } from './state'

export type Step = (state: Fml) => Result<Fml>

interface Context {
  /** The most entries on either stack. */
  readonly limit: number
  /** The length of the instruction at an address, if one is there. */
  readonly sizeAt: (state: Fml, address: number) => number | undefined
}

/** The operation table. `a` is the first operand as written, and `b` the second. */
// prettier-ignore
const meaning = ({ limit, sizeAt }: Context) => (form: Form): Step => {
  switch (form.op) {
    case 'NOP': return (state) => goTo(state, state.stack, state.pc + 1)
    case 'MOV': return unary(form, writer(operandOf(form, 1), limit), (a) => a)
    case 'INC': return unary(form, writer(operandOf(form, 0), limit), (a) => Int32.add(a, 1))
    case 'DEC': return unary(form, writer(operandOf(form, 0), limit), (a) => Int32.sub(a, 1))
    case 'ADD': return binary(form, limit, Int32.add)
    case 'SUB': return binary(form, limit, Int32.sub)
    case 'MUL': return binary(form, limit, Int32.mul)
    case 'DIV': return division(form, limit, floorQuotient)
    case 'MOD': return division(form, limit, floorRemainder)
    case 'EQL': return binary(form, limit, (a, b) => (a === b ? 1 : 0))
    case 'GRT': return binary(form, limit, (a, b) => (a > b ? 1 : 0))
    case 'LES': return binary(form, limit, (a, b) => (a < b ? 1 : 0))
    case 'BRL': return unary(form, pusher(limit), (a) => (a << 1) | (a >>> 31))
    case 'BRR': return unary(form, pusher(limit), (a) => (a >>> 1) | (a << 31))
    case 'AND': return binary(form, limit, (a, b) => a & b)
    case 'ORR': return binary(form, limit, (a, b) => a | b)
    case 'XOR': return binary(form, limit, (a, b) => a ^ b)
    case 'NOT': return unary(form, pusher(limit), (a) => ~a)
    case 'JMP': return unary(form, jump, (a) => a)
    case 'BEQ': return skipUnless(form, sizeAt, (a, b) => a === b)
    case 'BLE': return skipUnless(form, sizeAt, (a, b) => a < b)
    case 'BGR': return skipUnless(form, sizeAt, (a, b) => a > b)
    case 'JSR': return unary(form, call(limit), (a) => a)
    case 'RET': return returnFromCall
    case 'HLT': return (state) => E.right({ ...state, halted: true })
    case 'SEM': return (state) => pusher(limit)(state, state.stack ? 0 : 1, state.stack, state.pc + 1)
    case 'POP': return pop
  }
}

/** Rounds down, as SML does. */
const floorQuotient = (a: number, b: number): number => Math.floor(a / b) | 0

/** Takes the sign of the divisor. */
const floorRemainder = (a: number, b: number): number => (((a % b) + b) % b) | 0

type Operator<A> = (a: number, b: number) => A

/** Reads the first operand, and hands what `operator` makes of it to a writer. */
const unary = (form: Form, write: Writer, operator: (a: number) => number): Step => {
  const [first, pops, size] = [operandOf(form, 0), operandOf(form, 1).depth, sizeOf(form)]
  return (state) => {
    const a = read(first, state)
    if (a === undefined) return missing(first, state)
    return write(state, operator(a), Stack.drop(state.stack, pops), state.pc + size)
  }
}

/** Reads both operands, left to right. `act` gets the stack that this leaves, and the next address. */
const withBoth = (
  form: Form,
  act: (state: Fml, a: number, b: number, stack: Stack.Stack<number>, next: number) => Result<Fml>,
): Step => {
  const [first, second] = [operandOf(form, 0), operandOf(form, 1)]
  const [pops, size] = [operandOf(form, 2).depth, sizeOf(form)]
  return (state) => {
    const a = read(first, state)
    const b = read(second, state)
    if (a === undefined || b === undefined) return missing(a === undefined ? first : second, state)
    return act(state, a, b, Stack.drop(state.stack, pops), state.pc + size)
  }
}

const binary = (form: Form, limit: number, operator: Operator<number>): Step => {
  const push = pusher(limit)
  return withBoth(form, (state, a, b, stack, next) => push(state, operator(a, b), stack, next))
}

const division = (form: Form, limit: number, operator: Operator<number>): Step => {
  const push = pusher(limit)
  return withBoth(form, (state, a, b, stack, next) => {
    if (b !== 0) return push(state, operator(a, b), stack, next)
    const culprit = locationOf(operandOf(form, 1), state)
    return divisionByZero(String(a), { culprit, note: `${culprit} holds 0` })
  })
}

const skipUnless = (form: Form, sizeAt: Context['sizeAt'], holds: Operator<boolean>): Step =>
  withBoth(form, (state, a, b, stack, next) => {
    const skipped = holds(a, b) ? 0 : sizeAt(state, next)
    return skipped === undefined ? noInstruction(state, next) : goTo(state, stack, next + skipped)
  })

const jump: Writer = (state, address, stack) => goTo(state, stack, address)

const call =
  (limit: number): Writer =>
  (state, address, _, next) =>
    Stack.size(state.jumps) < limit
      ? E.right(withJumps(state, Stack.push(state.jumps, next), address))
      : stackOverflow(limit, 'jump stack')

const returnFromCall: Step = (state) =>
  state.jumps
    ? E.right(withJumps(state, state.jumps.rest, state.jumps.top))
    : stackUnderflow(1, 0, 'jump stack')

const pop: Step = (state) =>
  state.stack ? goTo(state, state.stack.rest, state.pc + 1) : stackUnderflow(1, 0)

/** An interrupt is a call that takes no step. */
export const interrupt = (state: Fml, line: number): Fml =>
  withJumps(
    state,
    Stack.push(state.jumps, state.pc),
    line === 1 ? state.registers.q1 : state.registers.q2,
  )

const noInstruction = (state: Fml, address: number): Result<never> => {
  const word = cellAt(state, address)
  const { size } = state.memory
  return word === undefined
    ? fail(
        'pc-range',
        `there is no instruction at ${address}: the memory is 0 to ${size - 1}`,
        address === size ? { hint: 'end the program with HLT' } : { culprit: 'pc' },
      )
    : fail('invalid-instruction', `the word ${word} at address ${address} is not an instruction`, {
        culprit: `[${address}]`,
      })
}

/** The step of the whole machine. Code may change, so it is the words that have steps, not the addresses. */
export const stepper = (limit: number): Step => {
  const sizeAt: Context['sizeAt'] = (state, address) => lookUp(cellAt(state, address) ?? -1)?.size
  const lookUp = tabulate((form) => ({
    size: sizeOf(form),
    step: meaning({ limit, sizeAt })(form),
  }))
  return (state) =>
    lookUp(cellAt(state, state.pc) ?? -1)?.step(state) ?? noInstruction(state, state.pc)
}
