/**
 * Expressions in the form that runs quickest. V8 is fastest where all objects have the same fields,
 * so a node has those of every kind, and each is made by one function.
 */

import type { Operator, Relation } from '../lifted/form'
import type { Value } from '../state/value'

/** `Unknown` has no value, and so leaves its instruction to the definition. */
// prettier-ignore
export const enum Kind {
  Plain, Cell, Add, Subtract, Multiply, Quotient, Remainder, Compare, And, Or, Choice, Unknown,
}

/** A comparison with 0, as the signs for which it holds. */
// prettier-ignore
export const enum Sign { None = 0, Positive = 1, Zero = 2, Negative = 4, Any = 7 }

export interface Node {
  readonly kind: Kind
  /** A plain value is this register's or, at -1, the literal. */
  readonly register: number
  readonly literal: Value
  /** An operator has these two. A cell is at the address `left` + `offset`. */
  readonly left: Node | undefined
  readonly right: Node | undefined
  readonly offset: number
  /** A choice is `right` if `left` has one of the signs, and else `otherwise`. */
  readonly signs: Sign
  readonly otherwise: Node | undefined
  /** How many of its parts are not plain. */
  readonly cost: number
}

export const node = (kind: Kind, parts: Partial<Node>): Node => {
  const {
    register = -1,
    literal = 0,
    left,
    right,
    offset = 0,
    signs = Sign.None,
    otherwise,
  } = parts
  const below = (left?.cost ?? 0) + (right?.cost ?? 0) + (otherwise?.cost ?? 0)
  const cost = kind === Kind.Plain ? 0 : below + 1
  return { kind, register, literal, left, right, offset, signs, otherwise, cost }
}

export const UNKNOWN = node(Kind.Unknown, {})

export const constant = (literal: Value): Node => node(Kind.Plain, { literal })

const ZERO = constant(0)

export const REGISTERS = [0, 1, 2, 3].map((register) => node(Kind.Plain, { register }))

/** The number in a node that is a constant word. */
export const wordIn = (one: Node | undefined): number | undefined =>
  one?.kind === Kind.Plain && one.register < 0 && typeof one.literal === 'number'
    ? one.literal
    : undefined

/** A node as a base plus a constant. A constant's base is `ZERO`, so equal bases are one object. */
export const split = (one: Node): readonly [base: Node, offset: number] => {
  const [whole, left, right] = [wordIn(one), wordIn(one.left), wordIn(one.right)]
  if (whole !== undefined) return [ZERO, whole]
  if (one.kind === Kind.Add && one.left && right !== undefined) return [one.left, right]
  if (one.kind === Kind.Add && one.right && left !== undefined) return [one.right, left]
  return one.kind === Kind.Subtract && one.left && right !== undefined
    ? [one.left, -right | 0]
    : [one, 0]
}

export const cellAt = (address: Node): Node => {
  const [left, offset] = split(address)
  return node(Kind.Cell, { left, offset })
}

/** The address of a cell, if it is a constant. */
export const addressOf = ({ left, offset }: Node): number | undefined =>
  left === ZERO ? offset : undefined

/** Sums of integers may be regrouped, so that `x + 1 + 1 - 2` is `x` again. */
export const regrouped = (one: Node, shift: number): Node => {
  const [outer, first] = split(one)
  const [base, second] = split(outer)
  const offset = ((first + second) << shift) >> shift
  if (outer === one || base === ZERO) return outer === one ? one : constant(offset)
  return offset === 0 ? base : node(Kind.Add, { left: base, right: constant(offset) })
}

export const contains = (whole: Node | undefined, part: Node): boolean =>
  whole !== undefined &&
  whole.cost >= part.cost &&
  (whole === part ||
    contains(whole.left, part) ||
    contains(whole.right, part) ||
    contains(whole.otherwise, part))

// prettier-ignore
export const KINDS: Readonly<Record<Operator, Kind>> = {
  add: Kind.Add, subtract: Kind.Subtract, multiply: Kind.Multiply, compare: Kind.Compare,
  quotient: Kind.Quotient, remainder: Kind.Remainder, and: Kind.And, or: Kind.Or,
  divide: Kind.Unknown, modulo: Kind.Unknown,
}

// prettier-ignore
export const SIGNS: Readonly<Record<Relation, Sign>> = {
  '>': Sign.Positive, '>=': Sign.Positive | Sign.Zero, '=': Sign.Zero,
  '<': Sign.Negative, '<=': Sign.Negative | Sign.Zero, '!=': Sign.Negative | Sign.Positive,
}
