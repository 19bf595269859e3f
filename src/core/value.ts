import { clip, toJson } from './text'

/** A float is boxed, so that `2.0` stays apart from the integer `2`. */
export interface Float {
  readonly float: number
}

/** What a location can hold. A `number` is a fixed-width integer, a `bigint` an unbounded one. */
export type Value = number | bigint | Float | string

/** The float with this value. */
export const float = (value: number): Float => ({ float: value })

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

/** A value, or its absence, short enough for a message. */
export const brief = (value: Value | undefined): string =>
  value === undefined ? 'nothing' : clip(showValue(value))

/** `an integer`, `a float` or `a string`. */
export const typeName = (value: Value): string => {
  if (typeof value === 'string') return 'a string'
  return isFloat(value) ? 'a float' : 'an integer'
}

export const INTEGER_LITERAL = /^-?\d+$/
export const FLOAT_LITERAL = /^-?\d+(\.\d+([eE][+-]?\d+)?|[eE][+-]?\d+)$/
export const STRING_LITERAL = /^"[^"]*"$/

/** Reads a value that a user typed. An integer is a `bigint` until a location narrows it. */
export const parseValue = (text: string): Value | undefined => {
  if (INTEGER_LITERAL.test(text)) return BigInt(text)
  if (FLOAT_LITERAL.test(text) || /^(-?Infinity|NaN)$/.test(text)) return float(Number(text))
  return STRING_LITERAL.test(text) ? text.slice(1, -1) : undefined
}
