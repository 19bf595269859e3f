/**
 * Expressions in the form that runs quickest. V8 is fastest where all objects have the same fields,
 * so a node has those of every kind, and each is made by one function.
 */

/** `Unknown` has no value, and so leaves its instruction to the definition. */
// prettier-ignore
export const enum Kind { Plain, Cell, Add, Subtract, And, Or, Unknown }

export interface Node {
  readonly kind: Kind
  /** A plain value is this register's or, at -1, the literal. A cell is at `left` + the literal. */
  readonly register: number
  readonly literal: number
  readonly left: Node | undefined
  readonly right: Node | undefined
  /** How many of its parts are not plain. */
  readonly cost: number
}

export const node = (kind: Kind, parts: Partial<Node>): Node => {
  const { register = -1, literal = 0, left, right } = parts
  const cost = kind === Kind.Plain ? 0 : 1 + (left?.cost ?? 0) + (right?.cost ?? 0)
  return { kind, register, literal, left, right, cost }
}

export const UNKNOWN = node(Kind.Unknown, {})

export const REGISTERS = [0, 1, 2, 3].map((register) => node(Kind.Plain, { register }))

export const constant = (literal: number): Node => node(Kind.Plain, { literal })

const ZERO = constant(0)

/** The number in a node that is a constant. */
export const wordIn = (one: Node | undefined): number | undefined =>
  one?.kind === Kind.Plain && one.register < 0 ? one.literal : undefined

/** A node as a base plus a constant. A constant's base is `ZERO`, so equal bases are one object. */
const split = (one: Node): readonly [base: Node, offset: number] => {
  const { kind, left = one, right = one } = one
  const [whole, first, second] = [one, left, right].map(wordIn)
  if (whole !== undefined) return [ZERO, whole]
  if (kind === Kind.Add && first !== undefined) return [right, first]
  if (kind === Kind.Add && second !== undefined) return [left, second]
  return kind === Kind.Subtract && second !== undefined ? [left, 0 - second] : [one, 0]
}

/** Sums are regrouped, so that `x + 1 + 1 - 2` is `x` again. `shift` is how many of 32 bits a word lacks. */
export const operation = (shift: number, kind: Kind, left: Node, right: Node): Node => {
  const whole = node(kind, { left, right })
  const [outer, first] = split(whole)
  if (outer === whole) return whole
  const [base, second] = split(outer)
  const offset = ((first + second) << shift) >> shift
  if (base === ZERO) return constant(offset)
  return offset === 0 ? base : node(Kind.Add, { left: base, right: constant(offset) })
}

export const cellAt = (address: Node): Node => {
  const [left, literal] = split(address)
  return node(Kind.Cell, { left, literal })
}

/** The address of a cell if that is a constant, and else -1. */
export const addressOf = ({ left, literal }: Node): number => (left === ZERO ? literal : -1)

export const contains = (whole: Node | undefined, part: Node): boolean =>
  whole !== undefined &&
  whole.cost >= part.cost &&
  (whole === part || contains(whole.left, part) || contains(whole.right, part))
