import fc from 'fast-check'
import { Set } from 'immutable'
import * as Int32 from '../../core/int32'
import type { Setup } from '../../core/setup'
import { spanText } from '../../core/source'
import { float, type Value } from '../../core/value'
import type { ValueType } from './question'

/** Generators of the values that a start state holds. Each shrinks toward the plainest. */

const INTEGER_EDGES = [
  0,
  1,
  -1,
  2,
  Int32.MAX,
  Int32.MIN,
  Int32.MAX - 1,
  Int32.MIN + 1,
  2 ** 30,
  2 ** 16,
]
const FLOAT_EDGES = [0, -0, 0.5, -0.5, 1, -1, 0.1, Infinity, -Infinity, NaN]

/** Programs often part at a constant of their own, which a random integer would never hit. */
const nearConstants = (setups: ReadonlyArray<Setup>): ReadonlyArray<number> =>
  Set(
    setups.flatMap(({ program }) =>
      program.listing.flatMap(({ span }) => spanText(span).match(/(?<=\s)-?\d+$/) ?? []),
    ),
  )
    .toArray()
    .flatMap((text) => [-1, 0, 1].map((offset) => Number(text) + offset))
    .filter(Int32.fits)

const oneOf = <A>(values: ReadonlyArray<A>): fc.Arbitrary<A> =>
  fc.nat(values.length - 1).map((index) => values[index] as A)

/** Small values are common, since they are valid addresses and are often equal. */
const integers = (setups: ReadonlyArray<Setup>): fc.Arbitrary<Value> =>
  fc.oneof(
    fc.integer(),
    { weight: 3, arbitrary: fc.integer({ min: -3, max: 9 }) },
    fc.nat(99),
    oneOf(INTEGER_EDGES),
    oneOf([0, ...nearConstants(setups)]),
  )

const floats: fc.Arbitrary<Value> = fc
  .oneof(
    fc.double(),
    fc.integer({ min: -8, max: 8 }).map((n) => n / 2),
    oneOf(FLOAT_EDGES),
  )
  .map(float)

const strings: fc.Arbitrary<Value> = fc.constantFrom('', 'a', 'b')

/** A value for each of `count` locations. */
export const starts = (
  setups: ReadonlyArray<Setup>,
  types: ReadonlyArray<ValueType>,
  count: number,
): fc.Arbitrary<ReadonlyArray<Value>> => {
  const byType = { integer: integers(setups), float: floats, string: strings }
  const value = fc.oneof({ withCrossShrink: true }, ...types.map((type) => byType[type]))
  return fc.array(value, { minLength: count, maxLength: count })
}
