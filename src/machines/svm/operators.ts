/** What the operators do to values, and which types they accept. No state appears here. */

import * as E from 'fp-ts/Either'
import type { FaultCode } from '../../core/diagnostic'
import * as Int32 from '../../core/int32'
import { float, isFloat, typeName } from '../../core/value'
import type { Dialect } from './dialect'
import type { SvmValue } from './state'

/** Why an operator refused its values, and which of them is at fault. */
interface Refusal {
  readonly code: FaultCode
  readonly message: string
  readonly side: 'first' | 'second'
}

type Checked = E.Either<Refusal, SvmValue>

/** An operation on two values. */
export type Operator = (first: SvmValue, second: SvmValue) => Checked

/** An operation on one value. */
export type UnaryOperator = (value: SvmValue) => Checked

/** Says what was attempted, given the names of the two types. */
type Wording = (firstType: string, secondType: string) => string

const refuse = (code: FaultCode, side: Refusal['side'], attempt: string): Checked =>
  E.left({ code, side, message: `cannot ${attempt}` })

const asInteger = (value: SvmValue): number | undefined =>
  typeof value === 'number' ? value : undefined

/** The number that an integer or a float stands for. */
export const asNumber = (value: SvmValue): number | undefined =>
  isFloat(value) ? value.float : asInteger(value)

/** An operator that computes with two values if `accept` takes both, and is a type mismatch if not. */
const typed =
  (
    accept: (value: SvmValue) => number | undefined,
    wording: Wording,
    compute: (a: number, b: number) => Checked,
  ): Operator =>
  (first, second) => {
    const a = accept(first)
    const b = accept(second)
    if (a !== undefined && b !== undefined) return compute(a, b)
    const side = a === undefined ? 'first' : 'second'
    return refuse('type-mismatch', side, wording(typeName(first), typeName(second)))
  }

type Arithmetic = (a: number, b: number) => number

/** Two integers give an integer. With a float on either side, the result is a float. */
const arithmetic = (onIntegers: Arithmetic, onFloats: Arithmetic, wording: Wording): Operator => {
  const withFloats = typed(asNumber, wording, (a, b) => E.right(float(onFloats(a, b))))
  return (first, second) =>
    typeof first === 'number' && typeof second === 'number'
      ? E.right(onIntegers(first, second))
      : withFloats(first, second)
}

const adding: Wording = (first, second) => `add ${second} to ${first}`
const subtracting: Wording = (first, second) => `subtract ${second} from ${first}`
const multiplying: Wording = (first, second) => `multiply ${first} by ${second}`
const dividing: Wording = (first, second) => `divide ${first} by ${second}`
const comparing: Wording = (first, second) => `compare ${first} with ${second}`

/** An integer cannot be divided by integer 0. Floats follow IEEE 754 instead. */
const division = (onIntegers: Arithmetic, onFloats: Arithmetic): Operator => {
  const divide = arithmetic(onIntegers, onFloats, dividing)
  return (first, second) =>
    typeof first === 'number' && second === 0
      ? refuse('division-by-zero', 'second', `divide ${first} by zero`)
      : divide(first, second)
}

/** The sum. Integers wrap at 32 bits, here and below. */
export const add = arithmetic(Int32.add, (a, b) => a + b, adding)

/** The difference. */
export const sub = arithmetic(Int32.sub, (a, b) => a - b, subtracting)

/** The product. */
export const mul = arithmetic(Int32.mul, (a, b) => a * b, multiplying)

/** The quotient. For integers it is rounded toward zero. */
export const div = division(Int32.quotient, (a, b) => a / b)

/** The remainder, with the sign of the dividend. */
export const mod = division(Int32.remainder, (a, b) => a % b)

/** -1, 0 or 1, as the first value is less than, equal to or greater than the second. */
export const cmp = typed(asNumber, comparing, (a, b) => {
  if (a < b) return E.right(-1)
  if (a > b) return E.right(1)
  if (a === b) return E.right(0)
  const side = Number.isNaN(a) ? 'first' : 'second'
  return refuse('type-mismatch', side, 'compare NaN, which has no order')
})

const logic =
  (name: string, holds: (a: number, b: number) => boolean) =>
  ({ falseValue }: Dialect): Operator =>
    typed(
      asInteger,
      (first, second) => `apply '${name}' to ${first} and ${second}: it needs integers`,
      (a, b) => E.right(holds(a, b) ? 1 : falseValue),
    )

/** 1 if neither integer is negative. */
export const and = logic('and', (a, b) => a >= 0 && b >= 0)

/** 1 unless both integers are negative. */
export const or = logic('or', (a, b) => a >= 0 || b >= 0)

/** -1 for an integer that is true, and 0 for any other. */
export const not =
  ({ isTrue }: Dialect): UnaryOperator =>
  (value) =>
    typeof value === 'number'
      ? E.right(isTrue(value) ? -1 : 0)
      : refuse('type-mismatch', 'first', `apply 'not' to ${typeName(value)}: it needs an integer`)
