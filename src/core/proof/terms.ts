/**
 * Formulas about the integers of mathematics. Nothing wraps but `wrap`, so one language serves
 * words of any size, and contracts. A constant stands for itself, and an operator on constants is
 * worked out at once, so a loop with a known count needs no solver.
 */

import type { Value } from '../state/value'
import * as R from './ranges'

export type Sort = 'integer' | 'truth' | 'array'

// prettier-ignore
export type Operator =
  | 'variable' | 'not' | 'and' | 'or' | 'ite' | '=' | '<' | '<='
  | '+' | '-' | '*' | 'quotient' | 'remainder' | 'floorQuotient' | 'floorRemainder'
  | 'wrap' | 'bitAnd' | 'bitOr'
  | 'zeros' | 'select' | 'store'

/** An operator with its operands. Terms share their parts. */
export interface Node<S extends Sort = Sort> {
  readonly sort: S
  readonly operator: Operator
  readonly operands: ReadonlyArray<Term>
  /** Of a variable. One without a name is the same only as itself. */
  readonly name?: string
  /** The size of the words that a variable holds, or that an operator works on. */
  readonly bits?: number
  /** Where its value lies, or each value of an array, if that is known. */
  readonly range?: R.Range
}

export type Integer = bigint | Node<'integer'>
export type Truth = boolean | Node<'truth'>
/** An integer at every address. */
export type Cells = Node<'array'>
export type Term = bigint | boolean | Node

/** A value as a term, unless it is a float or a string. */
export const constantOf = (value: Value | undefined): bigint | undefined =>
  typeof value === 'number' || typeof value === 'bigint' ? BigInt(value) : undefined

/** Whether a term is more than a constant. */
export const isNode = (term: Term): term is Node => typeof term === 'object'

/** Whether a term is true or false. */
export const isTruth = (term: Term): term is Truth =>
  isNode(term) ? term.sort === 'truth' : typeof term === 'boolean'

/** Where a term's value lies, if that is known. */
export const rangeOf = (term: Term): R.Range | undefined => {
  if (typeof term === 'bigint') return [term, term]
  return isNode(term) ? term.range : undefined
}

const node = <S extends Sort>(
  sort: S,
  operator: Operator,
  operands: ReadonlyArray<Term>,
  more?: Pick<Node, 'bits' | 'range'>,
): Node<S> => ({ sort, operator, operands, ...more })

/** A variable that is unlike any other. With `bits`, it holds only signed words of that size. */
export const fresh = <S extends Sort>(sort: S, bits?: number): Node<S> =>
  node(sort, 'variable', [], { bits, range: bits === undefined ? bits : R.ofWord(bits) })

/** Two with one name are the same variable. */
export const variable = <S extends Sort>(sort: S, name: string, bits?: number): Node<S> => ({
  ...fresh(sort, bits),
  name,
})

/** The operands of a term, if it has this operator. */
export const operandsOf = (operator: Operator, term: Term): ReadonlyArray<Term> =>
  isNode(term) && term.operator === operator ? term.operands : []

/** The opposite of a truth. */
export const not = (a: Truth): Truth =>
  typeof a === 'boolean' ? !a : ((operandsOf('not', a)[0] as Truth) ?? node('truth', 'not', [a]))

/** `and` or `or`. One operand that is `decisive` settles it. */
const connective =
  (operator: Operator, decisive: boolean) =>
  (all: ReadonlyArray<Truth>): Truth => {
    if (all.includes(decisive)) return decisive
    const open = all.filter((one) => one !== !decisive)
    return open.length > 1 ? node('truth', operator, open) : (open[0] ?? !decisive)
  }

export const all = connective('and', false)
export const any = connective('or', true)
export const and = (...operands: ReadonlyArray<Truth>): Truth => all(operands)
export const or = (...operands: ReadonlyArray<Truth>): Truth => any(operands)
export const implies = (premise: Truth, conclusion: Truth): Truth => or(not(premise), conclusion)

const choice =
  <T extends Term>(sort: Sort) =>
  (condition: Truth, yes: T, no: T): T => {
    if (typeof condition === 'boolean') return condition ? yes : no
    const range = R.hull(rangeOf(yes), rangeOf(no))
    return yes === no ? yes : (node(sort, 'ite', [condition, yes, no], { range }) as T)
  }

export const ifElse = choice<Integer>('integer')
export const ifElseTruth = choice<Truth>('truth')
export const ifElseCells = choice<Cells>('array')

type Binary = (a: Integer, b: Integer) => Integer

const arithmetic =
  (operator: Operator, compute: (a: bigint, b: bigint) => bigint, bound: R.Bound): Binary =>
  (a, b) =>
    typeof a === 'bigint' && typeof b === 'bigint'
      ? compute(a, b)
      : node('integer', operator, [a, b], { range: bound(rangeOf(a), rangeOf(b)) })

export const add = arithmetic('+', (a, b) => a + b, R.ofSum)
export const sub = arithmetic('-', (a, b) => a - b, R.ofDifference)
export const mul = arithmetic('*', (a, b) => a * b, R.ofProduct)

/** With a divisor of 0, a division gives a value that means nothing. The caller must rule it out. */
const division = (
  operator: Operator,
  compute: (a: bigint, b: bigint) => bigint,
  bound: R.Bound,
): Binary => arithmetic(operator, (a, b) => (b === 0n ? 0n : compute(a, b)), bound)

/** `n / 10 / 10` is made `n / 100`, which the solver does not see by itself. */
const dividing = (operator: Operator, compute: (a: bigint, b: bigint) => bigint): Binary => {
  const once = division(operator, compute, (a, b) =>
    b && b[0] > 0n ? R.hull(a, [0n, 0n]) : R.noLargerThan(a),
  )
  return (a, b) => {
    const [whole, first] = operandsOf(operator, a) as ReadonlyArray<Integer>
    const areConstants = typeof first === 'bigint' && typeof b === 'bigint'
    return whole && areConstants && first > 0n && b > 0n ? once(whole, first * b) : once(a, b)
  }
}

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b

/** These two round toward 0. */
export const quotient = dividing('quotient', (a, b) => a / b)
export const remainder = division(
  'remainder',
  (a, b) => a % b,
  (_, b) => R.ofRemainder(b),
)

/** These two round down. */
export const floorQuotient = dividing('floorQuotient', (a, b) => (a - modulo(a, b)) / b)
export const floorRemainder = division('floorRemainder', modulo, (_, b) => R.ofRemainder(b))

/** The signed word that has an integer's lowest bits. With no size, it is the integer itself. */
export const wrap = (bits: number | undefined, a: Integer): Integer => {
  if (bits === undefined) return a
  if (typeof a === 'bigint') return BigInt.asIntN(bits, a)
  const range = R.ofWord(bits)
  return R.isWithin(a.range, range) ? a : node('integer', 'wrap', [a], { bits, range })
}

const bitwise =
  (operator: Operator, compute: (a: bigint, b: bigint) => bigint) =>
  (bits: number, a: Integer, b: Integer): Integer =>
    typeof a === 'bigint' && typeof b === 'bigint'
      ? wrap(bits, compute(a, b))
      : node('integer', operator, [wrap(bits, a), wrap(bits, b)], { bits, range: R.ofWord(bits) })

/** These two work on signed words of some size. To flip each bit of one, subtract it from -1. */
export const bitAnd = bitwise('bitAnd', (a, b) => a & b)
export const bitOr = bitwise('bitOr', (a, b) => a | b)

/** The ranges of the two sides may settle an order, as they always do for constants. */
const order =
  (operator: Operator, holds: (a: bigint, b: bigint) => boolean) =>
  (a: Integer, b: Integer): Truth => {
    const [left, right] = [rangeOf(a), rangeOf(b)]
    if (a === b) return holds(0n, 0n)
    if (left && right && holds(left[1], right[0])) return true
    return left && right && !holds(left[0], right[1]) ? false : node('truth', operator, [a, b])
  }

export const less = order('<', (a, b) => a < b)
export const atMost = order('<=', (a, b) => a <= b)

/** That two integers are the same. */
export const equal = (a: Integer, b: Integer): Truth =>
  a === b || (less(a, b) !== true && less(b, a) !== true && node('truth', '=', [a, b]))

/** Both ends are included. */
export const between = (low: Integer, a: Integer, high: Integer): Truth =>
  and(atMost(low, a), atMost(a, high))

/** 0 at every address. */
export const ZEROS: Cells = node('array', 'zeros', [], { range: [0n, 0n] })

/** That two arrays agree at every address. */
export const equalCells = (a: Cells, b: Cells): Truth => node('truth', '=', [a, b])

/** The value at an address. */
export const select = (cells: Cells, address: Integer): Integer =>
  cells === ZEROS ? 0n : node('integer', 'select', [cells, address], { range: cells.range })

/** The cells with another value at one address. */
export const store = (cells: Cells, address: Integer, value: Integer): Cells =>
  node('array', 'store', [cells, address, value], { range: R.hull(cells.range, rangeOf(value)) })
