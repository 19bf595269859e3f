/** What can be guessed of the quantities at a loop's head. A quantity is known by its index. */

import * as T from '../../../core/proof/terms'

/** The values of all the quantities, at one visit to the head. */
export type Sample = ReadonlyArray<bigint>

/** `3 * x * x` has the factors `[x, x]`, and a constant has none. */
export interface Monomial {
  readonly coefficient: bigint
  readonly factors: ReadonlyArray<number>
}

/** A sum. */
export type Polynomial = ReadonlyArray<Monomial>

/** Says that a polynomial is 0, or is at most 0. */
export interface Fact {
  readonly polynomial: Polynomial
  readonly comparison: '==' | '<='
  /** Present if it is equal to 0 only modulo this. */
  readonly modulus?: bigint
}

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

export const productAt = (sample: Sample, factors: ReadonlyArray<number>): bigint =>
  factors.reduce((product, index) => product * (sample[index] ?? 0n), 1n)

export const valueAt = (sample: Sample, polynomial: Polynomial): bigint =>
  polynomial.reduce(
    (sum, { coefficient, factors }) => sum + coefficient * productAt(sample, factors),
    0n,
  )

export const negated = (polynomial: Polynomial): Polynomial =>
  polynomial.map(({ coefficient, factors }) => ({ coefficient: -coefficient, factors }))

export const isLinear = ({ polynomial }: Fact): boolean =>
  polynomial.every(({ factors }) => factors.length < 2)

/** How to write a polynomial, as a term or as a clause. */
export interface Notation<A> {
  readonly number: (value: bigint) => A
  readonly add: (a: A, b: A) => A
  readonly multiply: (a: A, b: A) => A
}

/** The two sides of a fact, with no minus sign on either. */
export const sidesOf = <A>(
  { polynomial }: Fact,
  quantities: ReadonlyArray<A>,
  { number, add, multiply }: Notation<A>,
): readonly [A, A] => {
  const product = ({ coefficient, factors }: Monomial): A =>
    [
      ...(coefficient === 1n && factors.length > 0 ? [] : [number(coefficient)]),
      ...factors.map((index) => quantities[index] as A),
    ].reduce((a, b) => multiply(a, b))
  const positivePart = (whole: Polynomial): A => {
    const products = whole.filter(({ coefficient }) => coefficient > 0n).map(product)
    return products.length > 0 ? products.reduce((a, b) => add(a, b)) : number(0n)
  }
  return [positivePart(polynomial), positivePart(negated(polynomial))]
}

/** That a fact holds of some terms. */
export const factOn = (fact: Fact, quantities: ReadonlyArray<T.Integer>): T.Truth => {
  const [left, right] = sidesOf<T.Integer>(fact, quantities, {
    number: (value) => value,
    add: T.add,
    multiply: T.mul,
  })
  if (fact.modulus !== undefined)
    return T.equal(T.floorRemainder(T.sub(left, right), fact.modulus), 0n)
  return (fact.comparison === '==' ? T.equal : T.atMost)(left, right)
}
