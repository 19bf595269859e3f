import { hash } from 'immutable'

/** A float is boxed, so that `2.0` stays apart from the integer `2`. */
export interface Float {
  readonly float: number
}

/** The float with this value. Its methods, which are not enumerable, make it a value to Immutable.js. */
export const float = (value: number): Float =>
  Object.create(Object.prototype, {
    float: { value, enumerable: true },
    equals: { value: (other: unknown) => isFloat(other) && Object.is(other.float, value) },
    hashCode: { value: () => hash(showFloat(value)) },
    toString: { value: () => showFloat(value) },
  })

/** No other value of a machine is an object. */
export const isFloat = (value: unknown): value is Float => typeof value === 'object'

/** The shortest text that is exact, and looks like a float. */
export const showFloat = (value: number): string => {
  const shortest = Object.is(value, -0) ? '-0' : String(value)
  return /^-?\d+$/.test(shortest) ? `${shortest}.0` : shortest
}
