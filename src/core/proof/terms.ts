/**
 * Formulas about 32-bit integers, with the operators of SMT-LIB. A constant stands for itself, and
 * an operator on constants is worked out at once, so a loop with a known count needs no solver.
 */

import * as Int32 from '../state/int32'

export type Sort = 'word' | 'truth' | 'array'

/** A variable, or else an operator with its operands. Terms share their parts. */
export interface Node<S extends Sort = Sort> {
  readonly sort: S
  readonly name: string
  readonly operands?: ReadonlyArray<Term>
}

export type Word = number | Node<'word'>
export type Truth = boolean | Node<'truth'>
/** A word at every address. */
export type Words = Node<'array'>
export type Term = number | boolean | Node

/** Two variables with one name are the same variable. */
export const variable = <S extends Sort>(sort: S, name: string): Node<S> => ({ sort, name })

const apply = <S extends Sort>(sort: S, name: string, operands: ReadonlyArray<Term>): Node<S> => ({
  sort,
  name,
  operands,
})

/** The operands of a term, if it has this operator. */
export const operandsOf = (name: string, term: Term): ReadonlyArray<Term> =>
  (typeof term === 'object' && term.name === name && term.operands) || []

export const not = (a: Truth): Truth =>
  typeof a === 'boolean' ? !a : ((operandsOf('not', a)[0] as Truth) ?? apply('truth', 'not', [a]))

/** `and` or `or`. One operand that is `decisive` settles it. */
const connective =
  (name: string, decisive: boolean) =>
  (all: ReadonlyArray<Truth>): Truth => {
    if (all.includes(decisive)) return decisive
    const open = all.filter((one) => one !== !decisive)
    return open.length > 1 ? apply('truth', name, open) : (open[0] ?? !decisive)
  }

export const all = connective('and', false)
export const any = connective('or', true)
export const and = (...operands: ReadonlyArray<Truth>): Truth => all(operands)
export const or = (...operands: ReadonlyArray<Truth>): Truth => any(operands)

const choice =
  <T extends Term>(sort: Sort) =>
  (condition: Truth, yes: T, no: T): T => {
    if (typeof condition === 'boolean') return condition ? yes : no
    return yes === no ? yes : (apply(sort, 'ite', [condition, yes, no]) as T)
  }

export const ifElse = choice<Word>('word')
export const ifElseWords = choice<Words>('array')

const arithmetic =
  (name: string, compute: (a: number, b: number) => number) =>
  (a: Word, b: Word): Word =>
    typeof a === 'number' && typeof b === 'number' ? compute(a, b) : apply('word', name, [a, b])

export const add = arithmetic('bvadd', Int32.add)
export const sub = arithmetic('bvsub', Int32.sub)
export const mul = arithmetic('bvmul', Int32.mul)
/** With a divisor of 0, these two give a value that means nothing. The caller must rule it out. */
export const quotient = arithmetic('bvsdiv', Int32.quotient)
export const remainder = arithmetic('bvsrem', Int32.remainder)

const comparison =
  (name: string, holds: (a: number, b: number) => boolean) =>
  (a: Word, b: Word): Truth => {
    if (typeof a === 'number' && typeof b === 'number') return holds(a, b)
    return a === b ? holds(0, 0) : apply('truth', name, [a, b])
  }

export const equal = comparison('=', (a, b) => a === b)
export const less = comparison('bvslt', (a, b) => a < b)
export const atMost = comparison('bvsle', (a, b) => a <= b)

/** Both ends are included. */
export const between = (low: Word, word: Word, high: Word): Truth =>
  and(atMost(low, word), atMost(word, high))

export const ZEROS: Words = apply('array', '(as const (Array (_ BitVec 32) (_ BitVec 32)))', [0])

export const select = (words: Words, address: Word): Word =>
  words === ZEROS ? 0 : apply('word', 'select', [words, address])

export const store = (words: Words, address: Word, value: Word): Words =>
  apply('array', 'store', [words, address, value])
