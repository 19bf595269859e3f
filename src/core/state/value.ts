import { toJson } from '../errors/quoting'
import { isFloat, showFloat, type Float } from './float'

export { float, isFloat, type Float } from './float'

/** What a location can hold. A `number` is a fixed-width integer, a `bigint` an unbounded one. */
export type Value = number | bigint | Float | string

/** Equal in type and value. NaN is the same as NaN, and `0.0` differs from `-0.0`. */
export const sameValue = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b || (isFloat(a) && isFloat(b) && Object.is(a.float, b.float))

/** A value as the dump prints it. The text always tells the type. */
export const showValue = (value: Value): string => {
  if (typeof value === 'string') return toJson(value)
  return isFloat(value) ? showFloat(value.float) : String(value)
}

/** `an integer`, `a float` or `a string`. */
export const typeName = (value: Value): string => {
  if (typeof value === 'string') return 'a string'
  return isFloat(value) ? 'a float' : 'an integer'
}
