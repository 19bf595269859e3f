/**
 * `forall`, `sum` and `product` as terms. The solver is slow and fickle on quantifiers, and can
 * seldom give an example with one. So each is a variable to it, and `lemmas.ts` tells it the rest.
 */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import * as T from '../../../core/proof/terms'
import { nodesOf } from '../../../core/proof/nodes'

/** A way to make one value of many. */
export interface Monoid<A extends T.Term> {
  readonly sort: T.Sort
  readonly empty: A
  concat(a: A, b: A): A
  ifElse(condition: T.Truth, yes: A, no: A): A
  equal(a: A, b: A): T.Truth
}

export const FORALL: Monoid<T.Truth> = {
  sort: 'truth',
  empty: true,
  concat: T.and,
  ifElse: T.ifElseTruth,
  equal: (a, b) => T.ifElseTruth(a, b, T.not(b)),
}

export const SUM: Monoid<T.Integer> = {
  sort: 'integer',
  empty: 0n,
  concat: T.add,
  ifElse: T.ifElse,
  equal: T.equal,
}

export const PRODUCT: Monoid<T.Integer> = { ...SUM, empty: 1n, concat: T.mul }

/** The values of a body throughout a range, made into one. */
export interface Over<A extends T.Term> {
  readonly monoid: Monoid<A>
  readonly from: T.Integer
  readonly to: T.Integer
  body(index: T.Integer): A
}

/** The variable that stands for that value. */
export type Quantifier<A extends T.Term = T.Term> = A & T.Node & Over<A>

export const isQuantifier = (node: T.Node): node is Quantifier & T.Node => 'monoid' in node

export const isInRange = ({ from, to }: Over<T.Term>, index: T.Integer): T.Truth =>
  T.between(from, index, to)

/** Whether its range has at most some indices. */
export const hasAtMost = ({ from, to }: Over<T.Term>, count: number): T.Truth =>
  T.less(to, T.add(from, BigInt(count)))

/** Its value, if its range has at most some indices. */
export const writtenOut = <A extends T.Term>(over: Over<A>, count: number): A => {
  const { monoid, from, to } = over
  return makeBy(count, (offset) => T.add(from, BigInt(offset)))
    .filter((index) => T.atMost(index, to) !== false)
    .map((index) => monoid.ifElse(T.atMost(index, to), over.body(index), monoid.empty))
    .reduce((a, b) => monoid.concat(a, b), monoid.empty)
}

/** It is written out if its range is known, and has at most some indices. */
export const quantified = <A extends T.Term>(over: Over<A>, most: number): A =>
  typeof over.from === 'bigint' && typeof over.to === 'bigint' && hasAtMost(over, most)
    ? writtenOut(over, Number(over.to - over.from) + 1)
    : ({ ...T.fresh(over.monoid.sort), ...over } as T.Term as A)

/** A sum of terms, each with its coefficient. That of `1n` is the constant. Equal sums are equal keys. */
export type Linear = Map<T.Integer, bigint>

const plus = (a: Linear, sign: bigint, b: Linear): Linear =>
  b
    .reduce((sum, times, term) => sum.update(term, 0n, (old) => old + sign * times), a)
    .filter(Boolean)

/** Terms share their parts, so a walk with no limit could take for ever. */
const DEEPEST = 8

export const linearOf = (term: T.Integer, depth = DEEPEST): Linear => {
  if (typeof term === 'bigint') return plus(Map(), term, Map([[1n, 1n]]))
  const [a = 0n, b = 0n] = term.operands as ReadonlyArray<T.Integer>
  return depth > 0 && (term.operator === '+' || term.operator === '-')
    ? plus(linearOf(a, depth - 1), term.operator === '+' ? 1n : -1n, linearOf(b, depth - 1))
    : Map([[term, 1n]])
}

export const termOf = (linear: Linear): T.Integer =>
  linear.reduce<T.Integer>(
    (sum, times, term) => T.add(sum, times === 1n ? term : T.mul(times, term)),
    0n,
  )

/** The addresses at which some nodes read or write cells. */
export const addressesIn = (
  operator: 'select' | 'store',
  nodes: ReadonlyArray<T.Node>,
): ReadonlyArray<T.Integer> =>
  nodes.flatMap((node) => T.operandsOf(operator, node).slice(1, 2) as ReadonlyArray<T.Integer>)

/** The nodes of a body at some index, with those of the quantifiers in it. */
export const nodesInside = (
  over: Over<T.Term>,
  index: T.Integer = T.fresh('integer'),
): ReadonlyArray<T.Node> =>
  nodesOf([over.body(index)]).flatMap((node) => (isQuantifier(node) ? nodesInside(node) : [node]))

/** The indices at which a body reads one of some addresses: `[n - i]` reads `[a]` at `n - a`. */
export const indicesReading = (
  over: Over<T.Term>,
  addresses: ReadonlyArray<Linear>,
): ReadonlyArray<Linear> => {
  const index = T.fresh('integer')
  return addressesIn('select', nodesInside(over, index)).flatMap((address) => {
    const read = linearOf(address)
    const slope = read.get(index, 0n)
    return slope * slope === 1n
      ? addresses.map((one) => plus(Map(), slope, plus(one, -1n, read.delete(index))))
      : []
  })
}
