/** Expressions as closures, which compute without pushing. */

import * as Memory from '../../../core/state/memory'
import * as Stack from '../../../core/state/stack'
import { FRAME_SIZE, HEAP, POINTER_NAMES, RAM, STACK, TEMP, toWord } from '../layout'
import type { Scope } from '../link'
import type { Pointers } from '../state'
import type { Stored } from '../syntax'
import { LONGEST_PHRASE, type Expression, type Operator } from './phrases'

export type Values = Stack.Stack<number>
export type Cells = Memory.Memory<number>

/** No word or address is this number. It stands for anything that is left to the definition. */
export const UNUSUAL = 1 << 20

export type Evaluate = (stack: Values, pointers: Pointers, memory: Cells) => number

/** A segment's cell as numbers: a `switch` on one is quicker than a call through a closure. */
export interface Cell {
  /** The pointer to add, by its address in RAM, or 0 for none. */
  readonly pointer: number
  readonly offset: number
  /** Whether it is an argument of a function, which the call must have passed. */
  readonly isPassed: boolean
}

export const cellOf = (segment: Exclude<Stored, 'pointer'>, index: number, scope: Scope): Cell => ({
  pointer: 1 + ['local', 'argument', 'this', 'that'].indexOf(segment),
  offset:
    index + (segment === 'static' ? scope.statics.first : segment === 'temp' ? TEMP.first : 0),
  isPassed: segment === 'argument' && scope.locals !== undefined,
})

const within = (address: number, first: number, last: number): number =>
  address >= first && address <= last ? address : UNUSUAL

// prettier-ignore
export const addressOf = ({ pointer, offset, isPassed }: Cell, pointers: Pointers): number => {
  switch (pointer) {
    case 0:  return offset
    case 1:  return within(pointers.local + offset, STACK.first, STACK.last)
    case 2:  return within(pointers.argument + offset, STACK.first, isPassed ? Math.min(STACK.last, pointers.local - FRAME_SIZE - 1) : STACK.last)
    case 3:  return within(pointers.this + offset, HEAP.first, HEAP.last)
    default: return within(pointers.that + offset, POINTER_NAMES.length, RAM.last)
  }
}

/** A cell that the phrase's own pushes and pops might have reached is unusual. */
const read =
  (cell: Cell, held: number): Evaluate =>
  (stack, pointers, memory) => {
    const address = addressOf(cell, pointers)
    if (address === UNUSUAL) return UNUSUAL
    const depth = STACK.first + Stack.size(stack) - 1 - address
    if (address < STACK.first || depth < -LONGEST_PHRASE) return Memory.get(memory, address)
    return depth < held ? UNUSUAL : (Stack.drop(stack, depth)?.top ?? UNUSUAL)
  }

const CODES: ReadonlyArray<Operator> = ['add', 'sub', 'eq', 'gt', 'lt', 'and', 'or', 'neg', 'not']

// prettier-ignore
const operate = (code: number, x: number, y: number): number => {
  if (x === UNUSUAL || y === UNUSUAL) return UNUSUAL
  switch (code) {
    case 0:  return toWord(x + y)
    case 1:  return toWord(x - y)
    case 2:  return x === y ? -1 : 0
    case 3:  return x > y ? -1 : 0
    case 4:  return x < y ? -1 : 0
    case 5:  return x & y
    case 6:  return x | y
    case 7:  return toWord(0 - x)
    default: return ~x
  }
}

/** `held` is how many values the whole phrase takes from the stack. */
export const evaluator = (expression: Expression, scope: Scope, held: number): Evaluate => {
  if (expression.op === 'held') {
    const { depth } = expression
    return (stack) => Stack.drop(stack, depth)?.top ?? UNUSUAL
  }
  if (expression.op === 'push') {
    const { segment, index } = expression
    if (segment === 'constant') return () => index
    if (segment !== 'pointer') return read(cellOf(segment, index, scope), held)
    return (_, pointers) => (index === 0 ? pointers.this : pointers.that)
  }
  const code = CODES.indexOf(expression.op)
  const x = evaluator(expression.x, scope, held)
  const second = expression.y ?? { op: 'push', segment: 'constant', index: 0 }
  if (second.op === 'push' && second.segment === 'constant') {
    const { index } = second
    return (stack, pointers, memory) => operate(code, x(stack, pointers, memory), index)
  }
  const y = evaluator(second, scope, held)
  return (stack, pointers, memory) =>
    operate(code, x(stack, pointers, memory), y(stack, pointers, memory))
}
