import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { FaultCode } from '../../core/diagnostic'
import * as Int32 from '../../core/int32'
import { float, isFloat, typeName } from '../../core/value'
import type { Dialect } from './dialect'
import type { SvmValue } from './state'

/** What the operators do to values, and which types they accept. No state appears here. */

/** Why an operator refused its values, and which of the two is at fault. */
export interface Refusal {
  readonly code: FaultCode
  readonly message: string
  readonly blame: 'first' | 'second'
}

export type Checked<A> = E.Either<Refusal, A>
export type Operator = (first: SvmValue, second: SvmValue) => Checked<SvmValue>

type Wording = (first: string, second: string) => string

/** Checks both values with `accept`, and words the mismatch if either fails. */
const both = (
  accept: (value: SvmValue) => number | undefined,
  wording: Wording,
  first: SvmValue,
  second: SvmValue,
): Checked<{ readonly a: number; readonly b: number }> => {
  const mismatch = (blame: Refusal['blame']) => (): Refusal => ({
    code: 'type-mismatch',
    message: `cannot ${wording(typeName(first), typeName(second))}`,
    blame,
  })
  const check = (value: SvmValue, blame: Refusal['blame']): Checked<number> =>
    E.liftNullable(accept, mismatch(blame))(value)
  return pipe(E.Do, E.apS('a', check(first, 'first')), E.apS('b', check(second, 'second')))
}

const asInteger = (value: SvmValue): number | undefined =>
  typeof value === 'number' ? value : undefined

/** The number that an integer or a float stands for. */
export const asNumber = (value: SvmValue): number | undefined =>
  isFloat(value) ? value.float : asInteger(value)

type Arithmetic = (a: number, b: number) => number

/** Two integers give an integer. With a float on either side, the result is a float. */
const arithmetic =
  (onIntegers: Arithmetic, onFloats: Arithmetic, wording: Wording): Operator =>
  (first, second) =>
    typeof first === 'number' && typeof second === 'number'
      ? E.right(onIntegers(first, second))
      : pipe(
          both(asNumber, wording, first, second),
          E.map(({ a, b }) => float(onFloats(a, b))),
        )

/** An integer cannot be divided by integer 0. Floats follow IEEE 754 instead. */
const division = (onIntegers: Arithmetic, onFloats: Arithmetic): Operator => {
  const divide = arithmetic(onIntegers, onFloats, (a, b) => `divide ${a} by ${b}`)
  return (first, second) =>
    typeof first === 'number' && second === 0
      ? E.left({
          code: 'division-by-zero',
          message: `cannot divide ${first} by zero`,
          blame: 'second',
        })
      : divide(first, second)
}

export const add = arithmetic(
  Int32.add,
  (a, b) => a + b,
  (a, b) => `add ${b} to ${a}`,
)
export const sub = arithmetic(
  Int32.sub,
  (a, b) => a - b,
  (a, b) => `subtract ${b} from ${a}`,
)
export const mul = arithmetic(
  Int32.mul,
  (a, b) => a * b,
  (a, b) => `multiply ${a} by ${b}`,
)
export const div = division(Int32.quotient, (a, b) => a / b)
export const mod = division(Int32.remainder, (a, b) => a % b)

const order = (a: number, b: number): Checked<SvmValue> => {
  if (a < b) return E.right(-1)
  if (a > b) return E.right(1)
  if (a === b) return E.right(0)
  const blame = Number.isNaN(a) ? 'first' : 'second'
  return E.left({ code: 'type-mismatch', message: 'cannot compare NaN, which has no order', blame })
}

export const cmp: Operator = (first, second) =>
  typeof first === 'number' && typeof second === 'number'
    ? order(first, second)
    : pipe(
        both(asNumber, (a, b) => `compare ${a} with ${b}`, first, second),
        E.flatMap(({ a, b }) => order(a, b)),
      )

const logic =
  (name: string, holds: (a: number, b: number) => boolean) =>
  ({ falseValue }: Dialect): Operator =>
  (first, second) =>
    pipe(
      both(
        asInteger,
        (a, b) => `apply '${name}' to ${a} and ${b}: it needs integers`,
        first,
        second,
      ),
      E.map(({ a, b }) => (holds(a, b) ? 1 : falseValue)),
    )

export const and = logic('and', (a, b) => a >= 0 && b >= 0)
export const or = logic('or', (a, b) => a >= 0 || b >= 0)

/** An operator that ignores its second value. */
export const not =
  ({ isTrue }: Dialect): Operator =>
  (value) =>
    pipe(
      both(asInteger, (type) => `apply 'not' to ${type}: it needs an integer`, value, value),
      E.map(({ a }) => (isTrue(a) ? -1 : 0)),
    )
