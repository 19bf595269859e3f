/** The operators of the lifted form. Each gives nothing where the definition must decide. */

import * as Int32 from '../state/int32'
import type { Value } from '../state/value'
import { Kind, Sign } from './nodes'

/** `shift` is how many of 32 bits a word lacks. */
// prettier-ignore
export const onIntegers = (kind: Kind, x: number, y: number, shift: number): number | undefined => {
  switch (kind) {
    case Kind.Add:       return (Int32.add(x, y) << shift) >> shift
    case Kind.Subtract:  return (Int32.sub(x, y) << shift) >> shift
    case Kind.Multiply:  return (Int32.mul(x, y) << shift) >> shift
    case Kind.Quotient:  return y === 0 ? undefined : (Int32.quotient(x, y) << shift) >> shift
    case Kind.Remainder: return y === 0 ? undefined : Int32.remainder(x, y)
    case Kind.Compare:   return x < y ? -1 : x > y ? 1 : 0
    case Kind.And:       return x & y
    case Kind.Or:        return x | y
    default:             return undefined
  }
}

/** The number in an integer or a float. */
export const numberIn = (value: Value | undefined): number | undefined => {
  if (typeof value === 'number') return value
  return typeof value === 'object' ? value.float : undefined
}

/** For two values that are not both integers. A bare `{ float }` is far quicker to make than `float()`'s. */
// prettier-ignore
export const onFloats = (kind: Kind, first: Value | undefined, second: Value | undefined): Value | undefined => {
  const x = numberIn(first)
  const y = numberIn(second)
  if (x === undefined || y === undefined) return undefined
  switch (kind) {
    case Kind.Add:       return { float: x + y }
    case Kind.Subtract:  return { float: x - y }
    case Kind.Multiply:  return { float: x * y }
    case Kind.Quotient:  return { float: x / y }
    case Kind.Remainder: return { float: x % y }
    case Kind.Compare:   return x < y ? -1 : x > y ? 1 : x === y ? 0 : undefined
    default:             return undefined
  }
}

export const signOf = (x: number): Sign =>
  x > 0 ? Sign.Positive : x === 0 ? Sign.Zero : x < 0 ? Sign.Negative : Sign.None
