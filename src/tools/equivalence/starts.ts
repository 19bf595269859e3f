/** Generators of start states. Programs part at rare values, which plain chance would never hit. */

import fc from 'fast-check'
import { Set } from 'immutable'
import type { Program } from '../../core/machine/machine'
import { float, type Value } from '../../core/state/value'
import type { Question, ValueType } from './question'
import { constantsIn } from './survey'

/** A value for each location that varies. */
export type Start = ReadonlyArray<Value>

/** An integer as a machine holds it: wrapped to its word, if it has one. */
export const integerFor = ({ wordSize }: Program, n: bigint): Value =>
  wordSize === undefined ? n : Number(BigInt.asIntN(wordSize, n))

const FLOAT_EDGES = [0, -0, 0.5, -0.5, 1, -1, 0.1, Infinity, -Infinity, NaN]

/** Unlike `fc.constantFrom`, this takes a list of any length. */
const oneOf = <A>(values: ReadonlyArray<A>): fc.Arbitrary<A> =>
  fc.nat(values.length - 1).map((index) => values[index] as A)

/** Small values are common, since they are valid addresses and short loop counts. */
const integers = (bits = 32): fc.Arbitrary<number> => {
  const [min, max] = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]
  return fc.oneof(
    { weight: 3, arbitrary: fc.integer({ min: -3, max: 9 }) },
    fc.nat(99),
    fc.integer({ min, max }),
    oneOf([0, 1, -1, 2, max, min, max - 1, min + 1, 2 ** (bits - 2), 2 ** (bits / 2)]),
  )
}

const FLOATS = fc.oneof(
  fc.double(),
  fc.integer({ min: -8, max: 8 }).map((n) => n / 2),
  oneOf(FLOAT_EDGES),
)

/** A constant's neighbours, and the values that one operation with another turns into it. */
const nearTo = (constants: ReadonlyArray<number>): fc.Arbitrary<number> =>
  fc
    .tuple(oneOf(constants), oneOf(constants))
    .chain(([a, b]) => oneOf([a - 1, a + 1, -a, a + b, a - b, a * b, a / b]))

/** The values of one type: any, the programs' own constants, or those and the values near them. */
type Domain = Record<'any' | 'constant' | 'critical', fc.Arbitrary<Value>>

const domains = (program: Program, constants: ReadonlyArray<number>): Record<ValueType, Domain> => {
  const constant = oneOf(constants)
  const critical = fc.oneof(constant, nearTo(constants))
  const numbers = (any: fc.Arbitrary<number>, toValue: (n: number) => Value): Domain => ({
    any: fc.oneof({ weight: 6, arbitrary: any }, critical).map(toValue),
    constant: constant.map(toValue),
    critical: critical.map(toValue),
  })
  const strings = fc.constantFrom('', 'a', 'b')
  return {
    integer: numbers(integers(program.wordSize), (n) =>
      integerFor(program, Number.isFinite(n) ? BigInt(Math.trunc(n)) : 0n),
    ),
    float: numbers(FLOATS, float),
    string: { any: strings, constant: strings, critical: strings },
  }
}

export const starts = ({ a, b, types, vary }: Question): fc.Arbitrary<Start> => {
  const byType = domains(a.program, Set([0, ...constantsIn([a, b])]).toArray())
  const drawn = (kind: keyof Domain): fc.Arbitrary<Value> =>
    fc.oneof(...types.map((type) => byType[type][kind]))
  const each = (value: fc.Arbitrary<Value>): fc.Arbitrary<Start> =>
    fc.array(value, { minLength: vary.length, maxLength: vary.length })
  // Locations that share a few values are often equal.
  const fewValues = fc
    .array(fc.oneof(drawn('any'), drawn('critical')), { minLength: 1, maxLength: 3 })
    .chain((values) => each(oneOf(values)))
  return fc.oneof(
    { weight: 2, arbitrary: each(drawn('any')) },
    each(drawn('constant')),
    each(drawn('critical')),
    fewValues,
  )
}
