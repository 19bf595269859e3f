/** The solver does not see by itself that `q * b <= a < q * b + b` makes `q` the quotient of `a` and `b`. */

import { OrderedSet } from 'immutable'
import { nodesOf } from '../../../core/proof/nodes'
import * as T from '../../../core/proof/terms'

const QUOTIENTS: ReadonlyArray<T.Operator> = ['quotient', 'floorQuotient']
const REMAINDERS: ReadonlyArray<T.Operator> = ['remainder', 'floorRemainder']

/** Each adds a product for the solver, so a formula with very many gets only some. */
const MOST_HINTS = 16

/** The same formula, which also says so of each division by an unknown, and each factor of a product. */
export const withQuotients = (formula: T.Truth): T.Truth => {
  const nodes = nodesOf([formula])
  const factors = OrderedSet(
    nodes
      .map((node) => T.operandsOf('*', node) as ReadonlyArray<T.Integer>)
      .filter((operands) => operands.every(T.isNode))
      .flat(),
  )
  const hints = nodes
    .filter(({ operator }) => [...QUOTIENTS, ...REMAINDERS].includes(operator))
    .flatMap((division) => {
      const [a = 0n, b = 0n] = division.operands as ReadonlyArray<T.Integer>
      return [...(T.isNode(b) ? factors.delete(b) : [])].map((q) => {
        const rest = T.sub(a, T.mul(q, b))
        const result = QUOTIENTS.includes(division.operator) ? q : rest
        return T.implies(
          T.and(T.atMost(0n, a), T.atMost(0n, rest), T.less(rest, b)),
          T.equal(division as T.Integer, result),
        )
      })
    })
  return T.all([formula, ...hints.slice(0, MOST_HINTS)])
}
