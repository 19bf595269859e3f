/**
 * Guesses the polynomial equations that all samples satisfy, as DIG does (Nguyen, Kapur, Weimer and
 * Forrest, 2012). Each product of quantities gives a column, with its value in each sample. A column
 * that is a combination of the earlier ones gives an equation. Gaussian elimination finds these. It
 * works modulo a prime, so that its numbers stay small, and each result is then checked exactly.
 */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import {
  magnitude,
  negated,
  productAt,
  valueAt,
  type Fact,
  type Polynomial,
  type Sample,
} from './facts'

const PRIME = 2n ** 61n - 1n

/** A sum of fourth powers has degree 5. */
const HIGHEST_DEGREE = 5

/** The work grows with the cube of this. It allows degree 3 in 7 quantities, and 4 in 5. */
const MOST_COLUMNS = 130

/** A longer equation is an accident of having few samples. */
const MOST_MONOMIALS = 8

type Factors = ReadonlyArray<number>

/** The fraction with a numerator up to `limit` that equals a residue, by Euclid's algorithm. */
const fractionOf = (residue: bigint, limit: bigint): readonly [bigint, bigint] => {
  const from = (a: bigint, b: bigint, s: bigint, t: bigint): readonly [bigint, bigint] =>
    b <= limit ? [b, t] : from(b, a % b, t, s - (a / b) * t)
  return from(PRIME, ((residue % PRIME) + PRIME) % PRIME, 0n, 1n)
}

/** The smallest whole numbers that have the ratios of some residues, of which one is 1. */
const wholeNumbers = (residues: ReadonlyArray<bigint>): ReadonlyArray<bigint> => {
  const scaled = (scale: bigint, residue: bigint): readonly [bigint, bigint] =>
    fractionOf(scale * residue, 2n ** 40n)
  const scale = residues.reduce((sofar, one) => sofar * magnitude(scaled(sofar, one)[1]), 1n)
  return residues.map((residue) => scaled(scale, residue)).map(([top, sign]) => top * sign)
}

/** A combination of columns: its value in each sample, and then how much it has of each column. */
type Combination = ReadonlyArray<bigint>

/** It is 1 at `index`, where every later pivot is 0. */
interface Pivot {
  readonly index: number
  readonly combination: Combination
}

const eliminate = (from: Combination, { index, combination }: Pivot): Combination => {
  const times = from[index] ?? 0n
  return times === 0n
    ? from
    : from.map((value, at) => (value - times * (combination[at] ?? 0n)) % PRIME)
}

const pivotAt = (index: number, combination: Combination): Pivot => {
  const [, inverse] = fractionOf(combination[index] ?? 0n, 1n)
  return { index, combination: combination.map((value) => (value * inverse) % PRIME) }
}

const productsOf = (quantities: Factors, degree: number): ReadonlyArray<Factors> =>
  degree === 0
    ? [[]]
    : quantities.flatMap((last, at) =>
        productsOf(quantities.slice(0, at + 1), degree - 1).map((rest) => [...rest, last]),
      )

/** The products of each degree in turn, as far as there is room for all of that degree. */
const columnsOf = (quantities: Factors, room: number, degree = 0): ReadonlyArray<Factors> => {
  const products = degree > HIGHEST_DEGREE ? [] : productsOf(quantities, degree)
  return products.length === 0 || (degree > 1 && products.length > room)
    ? []
    : [...products, ...columnsOf(quantities, room - products.length, degree + 1)]
}

const divides = ([first, ...rest]: Factors, product: Factors): boolean =>
  first === undefined ||
  (product.includes(first) && divides(rest, product.toSpliced(product.indexOf(first), 1)))

/** The quantity that an equation gives in terms of the others, as `2 * s = i * i + i` gives `s`. */
const solvedBy = (polynomial: Polynomial, quantities: Factors): number | undefined => {
  const alone = polynomial.filter(
    ({ factors: [only, ...more] }) =>
      only !== undefined &&
      more.length === 0 &&
      polynomial.filter(({ factors }) => factors.includes(only)).length === 1,
  )
  const lastOf = (some: Polynomial): number | undefined =>
    quantities.findLast((one) => some.some(({ factors }) => factors.includes(one)))
  return lastOf(alone.filter(({ coefficient }) => magnitude(coefficient) === 1n)) ?? lastOf(alone)
}

/** The same equation, with the quantity that it solves for first and positive. */
const startingWith = (quantity: number | undefined, polynomial: Polynomial): Polynomial => {
  const own = polynomial.find(({ factors }) => factors.some((one) => one === quantity))
  const ordered = own ? [own, ...polynomial.filter((one) => one !== own)] : polynomial
  return own && own.coefficient < 0n ? negated(ordered) : ordered
}

interface Search {
  readonly found: ReadonlyArray<Polynomial>
  readonly quantities: Factors
  /** The columns that have given a pivot, and those still to be tried. */
  readonly independent: ReadonlyArray<Factors>
  readonly untried: ReadonlyArray<Factors>
  readonly pivots: ReadonlyArray<Pivot>
}

/** Once a quantity is solved for, the search starts again without it. That keeps equations plain. */
const search = (
  samples: ReadonlyArray<Sample>,
  all: Factors,
  room: number,
): ReadonlyArray<Polynomial> => {
  const among = (quantities: Factors, found: Search['found']): Search => ({
    found,
    quantities,
    independent: [],
    untried: columnsOf(quantities, room),
    pivots: [],
  })
  return tailRec(among(all, []), (current: Search) => {
    const { found, quantities, independent, pivots } = current
    const [column, ...untried] = current.untried
    if (column === undefined) return E.right(found)
    const values = samples.map((sample) => productAt(sample, column) % PRIME)
    const rest = pivots.reduce(eliminate, [...values, ...independent.map(() => 0n), 1n])
    const columns = [...independent, column]
    const index = rest.findIndex((value) => value !== 0n)
    if (index < samples.length) {
      return E.left({
        ...current,
        independent: columns,
        untried,
        pivots: [...pivots, pivotAt(index, rest)],
      })
    }
    const polynomial = wholeNumbers(rest.slice(samples.length))
      .map((coefficient, at) => ({ coefficient, factors: columns[at] ?? [] }))
      .filter(({ coefficient }) => coefficient !== 0n)
    const isTrue =
      polynomial.length <= MOST_MONOMIALS && samples.every((one) => valueAt(one, polynomial) === 0n)
    const solved = isTrue ? solvedBy(polynomial, quantities) : undefined
    const more = isTrue ? [...found, startingWith(solved, polynomial.toReversed())] : found
    return E.left(
      solved !== undefined
        ? among(
            quantities.filter((one) => one !== solved),
            more,
          )
        : { ...current, found: more, untried: untried.filter((later) => !divides(column, later)) },
    )
  })
}

/** Enough to tell the columns apart, if the samples differ. */
const MOST_SAMPLES = 200

/** The first `fixed` quantities are values from the start, and each equation is about one of the others. */
export const equationsOf = (
  samples: ReadonlyArray<Sample>,
  fixed: number,
  kind: 'linear' | 'polynomial',
): ReadonlyArray<Fact> => {
  const all = [...(samples[0] ?? []).keys()]
  const size = (index: number): bigint =>
    samples.reduce((sum, one) => sum + magnitude(one[index] ?? 0n), 0n)
  // The largest is solved for first, so that a sum is given by its counter and not the other way round.
  const quantities = [...all.slice(0, fixed), ...Seq(all.slice(fixed)).sortBy(size)]
  const interval = Math.ceil(samples.length / MOST_SAMPLES)
  const some = samples.filter((_, index) => index % interval === 0)
  return search(some, quantities, kind === 'linear' ? 0 : Math.min(MOST_COLUMNS, some.length))
    .filter((polynomial) => polynomial.some(({ factors }) => factors.some((one) => one >= fixed)))
    .map((polynomial) => ({ polynomial, comparison: '==' }))
}
