import * as T from '../../src/core/proof/terms'
import { inductive, rulesOut } from '../../src/tools/proof/induction'
import { boundsOf } from '../../src/tools/proof/invariants/bounds'
import { withQuotients } from '../../src/tools/proof/invariants/division'
import { equationsOf } from '../../src/tools/proof/invariants/equations'
import { factOn, sidesOf } from '../../src/tools/proof/invariants/facts'
import { fewest } from '../../src/tools/proof/invariants/fewest'
import { measuresOf, ranking } from '../../src/tools/proof/invariants/ranking'
import { askInIntegers as ask } from '../../src/tools/proof/query'
import { full } from '../support/full'
import { solved } from '../support/solver'

const TEXT = { number: String, add: (a, b) => `${a} + ${b}`, multiply: (a, b) => `${a}*${b}` }
const shown = (names) => (fact) => sidesOf(fact, [...names], TEXT).join(` ${fact.comparison} `)
const upTo = (last) => Array.from({ length: Number(last) + 1 }, (_, n) => BigInt(n))
const visits = (row) => upTo(15).flatMap((n) => upTo(n).map((i) => row(n, i)))

test.each([
  ['nis', (n, i) => [n, i, (n * n + n - i * i - i) / 2n], ['2*s + i*i + i == n*n + n']],
  ['nis', (n, i) => [n, i, (i * (i + 1n)) ** 2n / 4n], ['4*s == i*i*i*i + 2*i*i*i + i*i']],
  ['nxyi', (n, i) => [n, i ** 3n, 3n * i * i + 1n, i], ['y == 3*i*i + 1', 'x == i*i*i']],
  ['nip', (n, i) => [n, i, 16384n + 32n * i], ['p == 32*i + 16384']],
  ['nix', (n, i) => [n, i, 2n ** i], []],
])('the equations of %s are found in their plainest form (%#)', (names, row, expected) => {
  expect(equationsOf(visits(row), 1, 'polynomial').map(shown(names))).toEqual(expected)
})

describe('on a loop that adds i to s as i counts down from n', () => {
  const [n, i, s] = [...'nis'].map((name) => T.variable('integer', name))
  const from = { place: 0, state: [n, i, s] }
  const loop = (requires) => ({
    ask,
    transitions: [
      { when: requires, to: { place: 0, state: [n, n, 0n] } },
      {
        from,
        when: T.not(T.equal(i, 0n)),
        to: { place: 0, state: [n, T.sub(i, 1n), T.add(s, i)] },
      },
    ],
  })
  const samples = visits((n, i) => [n, i, (n * n + n - i * i - i) / 2n])
  const guesses = [...boundsOf(samples, 1, [15n]), ...equationsOf(samples, 1, 'polynomial')].map(
    (fact) => ({ place: 0, text: shown('nis')(fact), holds: (state) => factOn(fact, state) }),
  )
  const measures = () => measuresOf([(state) => state[2], (state) => state[1]])

  test('induction keeps just the true guesses, and two of them show the sum and the ending', async () => {
    const system = loop(T.atMost(0n, n))
    const kept = await solved(inductive(system, [], guesses))
    expect(guesses.map(({ text }) => text)).toContain('i <= 15')
    expect(kept.map(({ text }) => text)).not.toContain('i <= 15')

    const isRight = T.equal(T.mul(2n, s), T.mul(n, T.add(n, 1n)))
    const wrong = { from, when: T.and(T.equal(i, 0n), T.not(isRight)) }
    expect(await solved(rulesOut(system, [], wrong))).toBe(false)
    const { remaining, excluded } = await solved(ranking(system, kept, measures))
    expect(remaining).toEqual([])
    const few = await solved(fewest(system, [wrong, ...excluded], [], kept))
    expect(few.map(({ text }) => text)).toEqual(['0 <= i', '2*s + i*i + i == n*n + n'])
  })

  test('nothing falls for good if n may be negative', async () => {
    const system = loop(true)
    const kept = await solved(inductive(system, [], guesses))
    expect((await solved(ranking(system, kept, measures))).remaining).toHaveLength(1)
  })
})

full.test(
  'what repeated subtraction leaves is the remainder, and only if it is below the divisor',
  async () => {
    const [a, b, q, r] = [...'abqr'].map((name) => T.variable('integer', name))
    const differs = T.and(T.equal(T.add(T.mul(q, b), r), a), T.not(T.equal(r, T.remainder(a, b))))
    const upToLimit = (limit) =>
      withQuotients(T.and(differs, T.between(0n, r, a), T.less(0n, b), T.less(r, limit)))
    expect((await solved(ask(upToLimit(b)))).kind).toBe('impossible')
    expect((await solved(ask(upToLimit(T.add(b, 1n))))).kind).toBe('example')
  },
)
