/** Computes an expression without pushing its values. */

import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import { FRAME_SIZE, HEAP, POINTER_NAMES, SCREEN, STACK, TEMP, toWord } from '../../layout'
import type { Scope } from '../link'
import type { Pointers } from '../state'
import type { Segment } from '../syntax'
import { LONGEST, type Expression, type Operator } from './superinstructions'

export type Values = Stack.Stack<number>
export type Cells = Memory.Memory<number>

/** No word or address is this number. It stands for anything that is left to the definition. */
export const UNUSUAL = 1 << 20

/**
 * A `switch` on an enum is quicker than one on strings, or a call through a closure. `Held` is a
 * value that was on the stack before the superinstruction, `Passed` an argument in a function, which must be
 * one that its call passed, `Element` a cell of `that` where THAT may not be below the heap, and
 * `Fixed` a cell of `static` or `temp`.
 */
// prettier-ignore
const enum Kind {
  Constant, Local, Passed, Held, Pointer, Argument, This, That, Element, Fixed,
  Add, Sub, Eq, Gt, Lt, And, Or, Neg, Not, Ne, Le, Ge,
}

// prettier-ignore
const KINDS: Readonly<Record<Exclude<Segment, 'static' | 'temp'> | Operator, Kind>> = {
  constant: Kind.Constant, pointer: Kind.Pointer, local: Kind.Local, argument: Kind.Argument,
  this: Kind.This, that: Kind.That, add: Kind.Add, sub: Kind.Sub, eq: Kind.Eq, gt: Kind.Gt,
  lt: Kind.Lt, and: Kind.And, or: Kind.Or, neg: Kind.Neg, not: Kind.Not,
}

/** An operator with its operands, or a leaf, which has none. */
export interface Node {
  readonly kind: Kind
  /** A constant, an index, an address or a depth, as the kind needs. */
  readonly index: number
  readonly x: Node | undefined
  readonly y: Node | undefined
}

const node = (kind: Kind, index: number, x?: Node, y?: Node): Node => ({ kind, index, x, y })

export const ZERO = node(Kind.Constant, 0)

export const leafOf = (segment: Segment, index: number, scope: Scope): Node => {
  if (segment === 'static') return node(Kind.Fixed, scope.statics.first + index)
  if (segment === 'temp') return node(Kind.Fixed, TEMP.first + index)
  if (segment === 'that' && scope.guardsNull) return node(Kind.Element, index)
  const isPassed = segment === 'argument' && scope.locals !== undefined
  return node(isPassed ? Kind.Passed : KINDS[segment], index)
}

/** Every `while` of Jack has a `not` after its comparison. */
const OPPOSITES: Readonly<Partial<Record<Kind, Kind>>> = {
  [Kind.Eq]: Kind.Ne,
  [Kind.Gt]: Kind.Le,
  [Kind.Lt]: Kind.Ge,
}

export const nodeOf = (expression: Expression, scope: Scope): Node => {
  if (expression.op === 'held') return node(Kind.Held, expression.depth)
  if (expression.op === 'push') return leafOf(expression.segment, expression.index, scope)
  const { op, y } = expression
  const x = nodeOf(expression.x, scope)
  if (y) return node(KINDS[op], 0, x, nodeOf(y, scope))
  if (x.kind === Kind.Constant) return node(Kind.Constant, operate(KINDS[op], x.index, 0))
  const opposite = op === 'not' ? OPPOSITES[x.kind] : undefined
  return opposite === undefined ? node(KINDS[op], 0, x, ZERO) : node(opposite, 0, x.x, x.y)
}

const within = (address: number, first: number, last: number): number =>
  address >= first && address <= last ? address : UNUSUAL

/** V8 knows these for constants, and not the fields of `STACK`. */
const { first: BOTTOM, last: TOP } = STACK
const { first: LOWEST, last: HIGHEST } = HEAP

/** To read the keyboard, which comes after the screen, may press a typed key. */
const LAST = SCREEN.last

/** The address of a leaf that is a cell. */
// prettier-ignore
export const addressOf = ({ kind, index }: Node, pointers: Pointers): number => {
  switch (kind) {
    case Kind.Local:    return within(pointers.local + index, BOTTOM, TOP)
    case Kind.Passed:   return pointers.argument + index < pointers.local - FRAME_SIZE ? within(pointers.argument + index, BOTTOM, TOP) : UNUSUAL
    case Kind.Argument: return within(pointers.argument + index, BOTTOM, TOP)
    case Kind.This:     return within(pointers.this + index, LOWEST, HIGHEST)
    case Kind.That:     return within(pointers.that + index, POINTER_NAMES.length, LAST)
    case Kind.Element:  return pointers.that < LOWEST ? UNUSUAL : within(pointers.that + index, LOWEST, LAST)
    default:            return index
  }
}

/** A cell that the superinstruction's own pushes and pops might have reached is unusual. */
const read = (address: number, held: number, stack: Values, memory: Cells): number => {
  if (address < BOTTOM) return Memory.get(memory, address)
  const depth = BOTTOM + Stack.size(stack) - 1 - address
  if (depth >= held) return Stack.drop(stack, depth)?.top ?? UNUSUAL
  return address === UNUSUAL || depth >= -LONGEST ? UNUSUAL : Memory.get(memory, address)
}

// prettier-ignore
const operate = (kind: Kind, x: number, y: number): number => {
  switch (kind) {
    case Kind.Add: return toWord(x + y)
    case Kind.Sub: return toWord(x - y)
    case Kind.Eq:  return x === y ? -1 : 0
    case Kind.Gt:  return x > y ? -1 : 0
    case Kind.Lt:  return x < y ? -1 : 0
    case Kind.Ne:  return x !== y ? -1 : 0
    case Kind.Le:  return x <= y ? -1 : 0
    case Kind.Ge:  return x >= y ? -1 : 0
    case Kind.And: return x & y
    case Kind.Or:  return x | y
    case Kind.Neg: return toWord(0 - x)
    default:       return ~x
  }
}

/** A local or an argument, which is unusual unless it is on the stack. V8 would not inline `Stack.get` here. */
// prettier-ignore
const inFrame = ({ kind, index }: Node, held: number, stack: Values, { local, argument }: Pointers): number => {
  const address = (kind === Kind.Local ? local : argument) + index
  const depth = stack === undefined ? -1 : BOTTOM + stack.size - 1 - address
  if (depth < held || (kind === Kind.Passed && address >= local - FRAME_SIZE)) return UNUSUAL
  const far = depth < 8 ? stack : depth < 16 ? stack?.rest?.rest?.rest?.rest?.rest?.rest?.rest?.rest : Stack.drop(stack, depth & ~7)
  const four = (depth & 4) === 0 ? far : far?.rest?.rest?.rest?.rest
  const two = (depth & 2) === 0 ? four : four?.rest?.rest
  return ((depth & 1) === 0 ? two : two?.rest)?.top ?? UNUSUAL
}

// prettier-ignore
const otherValue = (leaf: Node, held: number, stack: Values, pointers: Pointers, memory: Cells): number => {
  const { kind, index } = leaf
  const field = pointers.this + index
  if (kind === Kind.This && field >= LOWEST && field <= HIGHEST) return Memory.get(memory, field)
  if (kind === Kind.Held) return Stack.get(stack, index) ?? UNUSUAL
  if (kind === Kind.Pointer) return index === 0 ? pointers.this : pointers.that
  return read(addressOf(leaf, pointers), held, stack, memory)
}

/** `held` is how many values the whole superinstruction takes from the stack. */
// prettier-ignore
export const evaluate = (from: Node, held: number, stack: Values, pointers: Pointers, memory: Cells): number => {
  if (from.kind === Kind.Constant) return from.index
  if (from.kind === Kind.Local || from.kind === Kind.Passed) return inFrame(from, held, stack, pointers)
  return from.x === undefined ? otherValue(from, held, stack, pointers, memory) : operatorValue(from, held, stack, pointers, memory)
}

// prettier-ignore
const operatorValue = ({ kind, x: first = ZERO, y: second = ZERO }: Node, held: number, stack: Values, pointers: Pointers, memory: Cells): number => {
  const x = evaluate(first, held, stack, pointers, memory)
  const y = evaluate(second, held, stack, pointers, memory)
  return x === UNUSUAL || y === UNUSUAL ? UNUSUAL : operate(kind, x, y)
}
