/** What the operators do to values, and which types they accept. No state appears here. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { float, isFloat } from '../../core/state/float'
import * as Int32 from '../../core/state/int32'
import type { Dialect } from './dialect'
import { fail, type Result } from './errors'
import { asInteger, asNumber, blame, type Argument, type Check } from './operands'
import type { SvmValue } from './state'
import { typeName } from './values'

export type Operator = (first: Argument, second: Argument) => Result<SvmValue>

export type UnaryOperator = (argument: Argument) => Result<SvmValue>

/** Says what was attempted, given the names of the two types. */
type Wording = (first: string, second: string) => string

const adding: Wording = (first, second) => `add ${second} to ${first}`
const subtracting: Wording = (first, second) => `subtract ${second} from ${first}`
const multiplying: Wording = (first, second) => `multiply ${first} by ${second}`
const dividing: Wording = (first, second) => `divide ${first} by ${second}`
const comparing: Wording = (first, second) => `compare ${first} with ${second}`

/** The numbers in two arguments, if both pass a check. */
const both = (
  check: Check,
  wording: Wording,
  [first, second]: readonly [Argument, Argument],
): Result<{ readonly a: number; readonly b: number }> => {
  const checked = check(`cannot ${wording(typeName(first.value), typeName(second.value))}`)
  return pipe(checked(first), E.bindTo('a'), E.apS('b', checked(second)))
}

type Arithmetic = (a: number, b: number) => number

/** Two integers give an integer, which wraps at 32 bits. With a float, the result is a float. */
const arithmetic =
  (onIntegers: Arithmetic, onFloats: Arithmetic, wording: Wording): Operator =>
  (first, second) =>
    pipe(
      both(asNumber, wording, [first, second]),
      E.map(({ a, b }) =>
        isFloat(first.value) || isFloat(second.value) ? float(onFloats(a, b)) : onIntegers(a, b),
      ),
    )

/** An integer cannot be divided by integer 0. Floats follow IEEE 754 instead. */
const division =
  (onIntegers: Arithmetic, onFloats: Arithmetic): Operator =>
  (first, second) =>
    typeof first.value === 'number' && second.value === 0
      ? fail('division-by-zero', `cannot divide ${first.value} by zero`, blame(second))
      : arithmetic(onIntegers, onFloats, dividing)(first, second)

export const add = arithmetic(Int32.add, (a, b) => a + b, adding)
export const sub = arithmetic(Int32.sub, (a, b) => a - b, subtracting)
export const mul = arithmetic(Int32.mul, (a, b) => a * b, multiplying)
export const div = division(Int32.quotient, (a, b) => a / b)
export const mod = division(Int32.remainder, (a, b) => a % b)

/** -1, 0 or 1, as the first value is less than, equal to or greater than the second. */
export const cmp: Operator = (first, second) =>
  pipe(
    both(asNumber, comparing, [first, second]),
    E.flatMap(({ a, b }) => {
      if (a < b) return E.right(-1)
      if (a > b) return E.right(1)
      if (a === b) return E.right(0)
      const nan = Number.isNaN(a) ? first : second
      return fail('type-mismatch', 'cannot compare NaN, which has no order', blame(nan))
    }),
  )

const logic =
  (name: string, holds: (a: number, b: number) => boolean) =>
  ({ falseValue }: Dialect): Operator =>
  (first, second) =>
    pipe(
      both(asInteger, (a, b) => `apply '${name}' to ${a} and ${b}: it needs integers`, [
        first,
        second,
      ]),
      E.map(({ a, b }) => (holds(a, b) ? 1 : falseValue)),
    )

export const and = logic('and', (a, b) => a >= 0 && b >= 0)
export const or = logic('or', (a, b) => a >= 0 || b >= 0)

/** -1 for an integer that is true, and 0 for any other. */
export const not =
  ({ isTrue }: Dialect): UnaryOperator =>
  (argument) =>
    pipe(
      argument,
      asInteger(`cannot apply 'not' to ${typeName(argument.value)}: it needs an integer`),
      E.map((value) => (isTrue(value) ? -1 : 0)),
    )
