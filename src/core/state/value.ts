import { hash } from 'immutable'
import { toJson } from '../errors/quoting'

/** A float is boxed, so that `2.0` stays apart from the integer `2`. */
export interface Float {
  readonly float: number
}

/** What a location can hold. A `number` is a fixed-width integer, a `bigint` an unbounded one. */
export type Value = number | bigint | Float | string

/** The float with this value. Its methods, which are not enumerable, make it a value to Immutable.js. */
export const float = (value: number): Float =>
  Object.create(Object.prototype, {
    float: { value, enumerable: true },
    equals: { value: (other: Value) => sameValue(other, { float: value }) },
    hashCode: { value: () => hash(showFloat(value)) },
    toString: { value: () => showFloat(value) },
  })

export const isFloat = (value: Value | undefined): value is Float => typeof value === 'object'

/** Equal in type and value. NaN is the same as NaN, and `0.0` differs from `-0.0`. */
export const sameValue = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b || (isFloat(a) && isFloat(b) && Object.is(a.float, b.float))

const showFloat = (value: number): string => {
  const shortest = Object.is(value, -0) ? '-0' : String(value)
  return /^-?\d+$/.test(shortest) ? `${shortest}.0` : shortest
}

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
