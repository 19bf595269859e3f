/** Computes an expression without pushing. Its nodes are numbers, which V8 tests more quickly than it calls a closure. */

import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import { FRAME_SIZE, HEAP, POINTER_NAMES, RAM, STACK, TEMP, toWord } from '../../layout'
import type { Scope } from '../link'
import type { Pointers } from '../state'
import type { Segment } from '../syntax'
import { LONGEST_PHRASE, type Expression } from './phrases'

export type Values = Stack.Stack<number>
export type Cells = Memory.Memory<number>

/** No word or address is this number. It stands for anything that is left to the definition. */
export const UNUSUAL = 1 << 20

/** A leaf is a value or a cell. Its kind is below `ADD`, and those from there on are operators. */
export interface Node {
  readonly kind: number
  /** A constant, an index, an address or a depth, as the kind needs. */
  readonly index: number
  readonly x: Node | undefined
  readonly y: Node | undefined
}

// prettier-ignore
const KINDS = [
  'constant', 'held', 'pointer', 'local', 'passed', 'argument', 'this', 'that', 'fixed',
  'add', 'sub', 'eq', 'gt', 'lt', 'and', 'or', 'neg', 'not',
] as const

const ADD = 9

const node = (kind: (typeof KINDS)[number], index: number, x?: Node, y?: Node): Node => ({
  kind: KINDS.indexOf(kind),
  index,
  x,
  y,
})

export const ZERO = node('constant', 0)

/** In a function, an argument must be one that its call passed. */
export const leafOf = (segment: Segment, index: number, scope: Scope): Node => {
  if (segment === 'static') return node('fixed', scope.statics.first + index)
  if (segment === 'temp') return node('fixed', TEMP.first + index)
  return node(segment === 'argument' && scope.locals !== undefined ? 'passed' : segment, index)
}

export const nodeOf = (expression: Expression, scope: Scope): Node => {
  if (expression.op === 'held') return node('held', expression.depth)
  if (expression.op === 'push') return leafOf(expression.segment, expression.index, scope)
  const { op, x, y } = expression
  return node(op, 0, nodeOf(x, scope), y ? nodeOf(y, scope) : ZERO)
}

const within = (address: number, first: number, last: number): number =>
  address >= first && address <= last ? address : UNUSUAL

/** V8 knows these for constants, and not the fields of `STACK`. */
const { first: BOTTOM, last: TOP } = STACK

/** The address of a leaf that is a cell. */
// prettier-ignore
export const addressOf = ({ kind, index }: Node, pointers: Pointers): number => {
  switch (kind) {
    case 3:  return within(pointers.local + index, BOTTOM, TOP)
    case 4:  return pointers.argument + index < pointers.local - FRAME_SIZE ? within(pointers.argument + index, BOTTOM, TOP) : UNUSUAL
    case 5:  return within(pointers.argument + index, BOTTOM, TOP)
    case 6:  return within(pointers.this + index, HEAP.first, HEAP.last)
    case 7:  return within(pointers.that + index, POINTER_NAMES.length, RAM.last)
    default: return index
  }
}

/** A cell that the phrase's own pushes and pops might have reached is unusual. */
const read = (
  leaf: Node,
  held: number,
  stack: Values,
  pointers: Pointers,
  memory: Cells,
): number => {
  const { kind, index } = leaf
  if (kind === 1) return Stack.get(stack, index) ?? UNUSUAL
  if (kind === 2) return index === 0 ? pointers.this : pointers.that
  const address = addressOf(leaf, pointers)
  const depth = BOTTOM + Stack.size(stack) - 1 - address
  if (address >= BOTTOM && depth >= held) return Stack.drop(stack, depth)?.top ?? UNUSUAL
  return address === UNUSUAL || (address >= BOTTOM && depth >= -LONGEST_PHRASE)
    ? UNUSUAL
    : Memory.get(memory, address)
}

/** `held` is how many values the whole phrase takes from the stack. */
// prettier-ignore
export const evaluate = (from: Node, held: number, stack: Values, pointers: Pointers, memory: Cells): number => {
  const { kind, index } = from
  if (kind === 0) return index
  if (kind >= ADD) return operate(from, held, stack, pointers, memory)
  // A local or an argument near the top of the stack is the usual case, and needs no range check.
  const address = (kind === 3 ? pointers.local : pointers.argument) + index
  const depth = stack === undefined ? -1 : BOTTOM + stack.size - 1 - address
  return depth >= held && depth < 8 && (kind === 3 || (kind === 4 && address < pointers.local - FRAME_SIZE))
    ? (Stack.dropFew(stack, depth)?.top ?? UNUSUAL)
    : read(from, held, stack, pointers, memory)
}

// prettier-ignore
const operate = ({ kind, x: first = ZERO, y: second = ZERO }: Node, held: number, stack: Values, pointers: Pointers, memory: Cells): number => {
  const x = evaluate(first, held, stack, pointers, memory)
  const y = second.kind === 0 ? second.index : evaluate(second, held, stack, pointers, memory)
  if (x === UNUSUAL || y === UNUSUAL) return UNUSUAL
  switch (kind - ADD) {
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
