/** A law of division that the solver does not see by itself. */

import { OrderedSet } from 'immutable'
import { nodesOf } from '../../../core/proof/nodes'
import * as T from '../../../core/proof/terms'

const QUOTIENTS: ReadonlyArray<T.Operator> = ['quotient', 'floorQuotient']
const REMAINDERS: ReadonlyArray<T.Operator> = ['remainder', 'floorRemainder']

const operandsOf = ({ operands }: T.Node): ReadonlyArray<T.Integer> =>
  operands as ReadonlyArray<T.Integer>

/** The solver is slowest on these. */
export const dividesByUnknown = ({ operator, operands: [, divisor = 0n] }: T.Node): boolean =>
  [...QUOTIENTS, ...REMAINDERS].includes(operator) && T.isNode(divisor)

/** `q * b <= a < q * b + b` makes `q` the quotient of `a` and `b`. */
const ifQuotient = (division: T.Node, q: T.Integer): T.Truth => {
  const [a = 0n, b = 0n] = operandsOf(division)
  const rest = T.sub(a, T.mul(q, b))
  return T.implies(
    T.and(T.atMost(0n, a), T.atMost(0n, rest), T.less(rest, b)),
    T.equal(division as T.Integer, QUOTIENTS.includes(division.operator) ? q : rest),
  )
}

/** Each adds a product for the solver, so a formula with very many gets only some. */
const MOST_HINTS = 16

/** The same formula, which also says so of each division by an unknown, and each factor of a product or one more. */
export const withQuotients = (formula: T.Truth): T.Truth => {
  const nodes = nodesOf([formula])
  const products = nodes.filter(
    ({ operator, operands }) => operator === '*' && operands.every(T.isNode),
  )
  const factors = OrderedSet(products.flatMap(operandsOf))
  const hints = nodes
    .filter(dividesByUnknown)
    .flatMap((one) =>
      [...factors.subtract(operandsOf(one).slice(1))]
        .flatMap((q) => [q, T.add(q, 1n)])
        .map((q) => ifQuotient(one, q)),
    )
  return T.all([formula, ...hints.slice(0, MOST_HINTS)])
}
