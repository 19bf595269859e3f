/** Cells that are each in order with the next are all in order. That takes an induction, which the solver cannot do. */

import * as T from '../../../core/proof/terms'
import { nodesOf } from '../../../core/proof/nodes'
import * as Q from './quantifiers'

/** It is true for any cells, any addresses and any transitive order. */
const lemma = (cells: T.Cells, from: T.Integer, to: T.Integer, inOrder: typeof T.less): T.Truth => {
  const forall = (first: T.Integer, body: (address: T.Integer) => T.Truth): T.Truth =>
    Q.quantified({ monoid: Q.FORALL, from: first, to, body }, 0)
  const before = (a: T.Integer, b: T.Integer): T.Truth =>
    inOrder(T.select(cells, a), T.select(cells, b))
  return T.implies(
    forall(T.add(from, 1n), (a) => before(T.sub(a, 1n), a)),
    forall(from, (a) => forall(T.add(a, 1n), (b) => before(a, b))),
  )
}

/** The lemma for each comparison in a quantifier, such as `[i] <= [i + 1]`, that it fits. */
const lemmasFor = (over: Q.Over<T.Term>): ReadonlyArray<T.Truth> => {
  const index = T.fresh('integer')
  return nodesOf([over.body(index)]).flatMap(({ operator, operands }) => {
    const [[cells, left] = [], [, right] = []] = operands.map((one) => T.operandsOf('select', one))
    if (left === undefined || right === undefined || (operator !== '<' && operator !== '<='))
      return []
    const gap = Q.termOf(Q.linearOf(T.sub(right as T.Integer, left as T.Integer)))
    if (gap !== 1n && gap !== -1n) return []
    const base = Q.termOf(Q.linearOf((gap > 0n ? left : right) as T.Integer).delete(index))
    const order = operator === '<' ? T.less : T.atMost
    const [from, to] = [T.add(base, over.from), T.add(T.add(base, over.to), 1n)]
    return [lemma(cells as T.Cells, from, to, (a, b) => (gap > 0n ? order(a, b) : order(b, a)))]
  })
}

/** The same formula, which also says so of the neighbours that it compares. */
export const withTransitivity = (formula: T.Truth): T.Truth =>
  T.all([formula, ...nodesOf([formula]).filter(Q.isQuantifier).flatMap(lemmasFor)])
