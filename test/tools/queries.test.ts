import fc from 'fast-check'
import * as T from '../../src/core/proof/terms'
import { budgeted, effortOf, spend } from '../../src/core/run/effort'
import * as W from '../../src/core/run/work'
import { ask, askInIntegers } from '../../src/tools/proof/query'
import { full, runs } from '../support/full'
import { solved } from '../support/solver'
import { evaluator } from '../support/terms'

const DIVISIONS = ['quotient', 'remainder', 'floorQuotient', 'floorRemainder']
const ORDERS = ['less', 'atMost', 'equal']
const OPERATORS = ['add', 'sub', 'mul', 'bitAnd', 'bitOr', ...DIVISIONS, ...ORDERS]

const applied = (bits, name, a, b) => {
  if (ORDERS.includes(name)) return T.ifElse(T[name](a, b), 1n, 0n)
  return name.startsWith('bit') ? T[name](bits, a, b) : T[name](a, b)
}

test('a term on variables has the value that it has on constants, and that is in its range', () => {
  const word = fc.bigInt(-8n, 7n)
  const step = fc.tuple(fc.constantFrom(...OPERATORS), fc.nat(), fc.nat(), fc.boolean())
  const built = (leaves, steps) =>
    steps.reduce((terms, [name, a, b, wraps]) => {
      const term = applied(4, name, terms[a % terms.length], terms[b % terms.length])
      return [...terms, T.wrap(wraps ? 4 : undefined, term)]
    }, leaves)
  const agrees = fc.property(word, word, word, fc.array(step), (x, y, constant, steps) => {
    const terms = built(
      [T.variable('integer', 'x', 4), T.variable('integer', 'y', 4), constant],
      steps,
    )
    const values = terms.map(evaluator({ x, y }))
    expect(values).toEqual(built([x, y, constant], steps))
    terms.forEach((term, at) => {
      const [low, high] = T.rangeOf(term) ?? [values[at], values[at]]
      expect(low <= values[at] && values[at] <= high).toBe(true)
    })
  })
  fc.assert(agrees, { seed: 1, numRuns: runs(3000) })
})

full.describe.each([
  ['16-bit words', 16, ask],
  ['32-bit words', 32, ask],
  ['words as integers', 16, askInIntegers],
  ['integers', undefined, ask],
])('on %s', (_, bits, asking) => {
  const most = 2n ** BigInt((bits ?? 70) - 1)
  const edges = [1n, -1n, 2n, -7n, 7n, most - 1n, -most]
  const pairs = [0n, ...edges].flatMap((a) => edges.map((b) => [a, b]))
  const unknown = (n) => T.variable('integer', `is|${n}`, bits)
  const pinned = T.all([0n, ...edges].map((n) => T.equal(unknown(n), n)))

  test.each(OPERATORS.filter((name) => bits || !name.startsWith('bit')))(
    'Z3 computes %s as the terms do on constants',
    async (name) => {
      const apply = (a, b) => T.wrap(bits, applied(bits, name, a, b))
      const wanted = pairs.map(([a, b]) => apply(unknown(a), unknown(b)))
      const { values } = await solved(asking(pinned, wanted))
      expect(values).toEqual(pairs.map(([a, b]) => apply(a, b)))
    },
  )
})

const [x, y] = [T.fresh('integer', 32), T.fresh('integer', 32)]

test('a sum wraps only where the formula says so', async () => {
  const kinds = []
  for (const sum of [T.add(x, 1n), T.wrap(32, T.add(x, 1n))])
    kinds.push((await solved(ask(T.less(sum, x)))).kind)
  expect(kinds).toEqual(['impossible', 'example'])
})

test('a budget stops the solver, and the outer one counts what the inner one spent', async () => {
  const wrapped = (term) => T.wrap(32, term)
  const rest = wrapped(T.sub(x, wrapped(T.mul(wrapped(T.quotient(x, y)), y))))
  const hard = () => ask(T.and(T.less(0n, y), T.not(T.equal(rest, T.remainder(x, y)))))
  const thenSpending = (seconds) =>
    W.andThen(budgeted(effortOf(0.03), hard()), (answer) =>
      W.map(spend(effortOf(seconds)), () => answer ?? 'stopped'),
    )
  expect(await solved(budgeted(effortOf(1), thenSpending(0.5)))).toBe('stopped')
  expect(await solved(budgeted(effortOf(1), thenSpending(0.98)))).toBeUndefined()
})

full.test.each([ask, askInIntegers])(
  'an answer and its cost do not depend on earlier queries',
  async (asking) => {
    const factors = (n) =>
      asking(
        T.and(T.between(2n, x, 999n), T.between(2n, y, 999n), T.equal(T.wrap(32, T.mul(x, y)), n)),
        [x, y],
      )
    const first = await solved(factors(391n))
    await solved(factors(10_403n))
    expect(first).toMatchObject({ kind: 'example', spent: expect.any(Number) })
    expect(first.spent).toBeGreaterThan(0)
    expect(await solved(factors(391n))).toEqual(first)
  },
)
