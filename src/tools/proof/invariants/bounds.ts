/** Guesses the bounds and orders that all samples satisfy, such as `0 <= i` and `i + j <= n + 1`. */

import { Seq, Set } from 'immutable'
import { magnitude, negated, valueAt, type Fact, type Polynomial, type Sample } from './facts'

/** The samples may not reach the true bound, so some looser ones are guessed too. */
const LIMITS_TRIED = 3

const difference = (plus: ReadonlyArray<number>, minus: ReadonlyArray<number>): Polynomial => [
  ...plus.map((index) => ({ coefficient: 1n, factors: [index] })),
  ...minus.map((index) => ({ coefficient: -1n, factors: [index] })),
]

const atMost = (polynomial: Polynomial, limit: bigint): Fact => ({
  polynomial: [...polynomial, { coefficient: -limit, factors: [] }],
  comparison: '<=',
})

/**
 * The first `fixed` quantities are values from the start, and each fact is about one of the others.
 * `constants` are those of the program, since a counter mostly stops at one or next to it.
 */
export const boundsOf = (
  samples: ReadonlyArray<Sample>,
  fixed: number,
  constants: ReadonlyArray<bigint>,
): ReadonlyArray<Fact> => {
  const all = [...(samples[0] ?? []).keys()]
  const changing = all.slice(fixed)
  const limits = Set([0n, ...constants].flatMap((n) => [n, -n]).flatMap((n) => [n - 1n, n, n + 1n]))
  const highest = (polynomial: Polynomial): bigint =>
    Seq(samples)
      .map((sample) => valueAt(sample, polynomial))
      .max() ?? 0n

  const bounds = (polynomial: Polynomial): ReadonlyArray<Fact> => {
    const top = highest(polynomial)
    const above = limits.filter((limit) => limit >= top)
    const tried = above
      .sort()
      .take(LIMITS_TRIED)
      .union(above.intersect([0n]))
    return [...tried].map((limit) => atMost(polynomial, limit))
  }
  const orders =
    (offsets: ReadonlyArray<bigint>) =>
    (polynomial: Polynomial): ReadonlyArray<Fact> => {
      const top = highest(polynomial)
      const tried = Set(offsets.filter((offset) => offset >= top)).union(limits.intersect([top]))
      return [...tried].map((limit) => atMost(polynomial, limit))
    }

  const singles = changing.map((x) => difference([x], []))
  const pairs = changing.flatMap((x) => all.slice(0, x).map((y) => difference([x], [y])))
  const triples = changing.flatMap((x) =>
    changing
      .filter((y) => y < x)
      .flatMap((y) => all.filter((z) => z !== x && z !== y).map((z) => difference([y, x], [z]))),
  )
  // A counter may run to a multiple of an input, as in `i <= 2 * n`. One that does reaches it.
  const multiples = changing.flatMap((x) =>
    all
      .slice(0, fixed)
      .flatMap((y) =>
        constants
          .filter(
            (times) =>
              times > 1n &&
              samples.some((one) => (one[y] ?? 0n) > 2n && one[x] === times * (one[y] ?? 0n)),
          )
          .map((times) => [...difference([x], []), { coefficient: -times, factors: [y] }]),
      ),
  )
  return [
    ...[...singles.map(negated), ...singles].flatMap(bounds),
    ...[...pairs, ...pairs.map(negated)].flatMap(orders([-1n, 0n, 1n])),
    ...[...triples, ...multiples].flatMap(orders([])),
  ]
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? magnitude(a) : gcd(b, a % b))

/** That a quantity moves in steps of some size, from a constant or from a value of the start. */
export const congruencesOf = (
  samples: ReadonlyArray<Sample>,
  fixed: number,
): ReadonlyArray<Fact> => {
  const [first = []] = samples
  const origins = [[], ...[...first.keys()].slice(0, fixed).map((y) => [y])]
  return [...first.keys()].slice(fixed).flatMap((x) =>
    origins.flatMap((origin): ReadonlyArray<Fact> => {
      const moved = difference([x], origin)
      const offset = valueAt(first, moved)
      const modulus = samples.reduce((step, one) => gcd(step, valueAt(one, moved) - offset), 0n)
      return modulus > 1n ? [{ ...atMost(moved, offset % modulus), comparison: '==', modulus }] : []
    }),
  )
}
