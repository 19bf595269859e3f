/** The operators again, with `undefined` wherever the definition would give a fault. */

import * as Int32 from '../../../core/state/int32'
import type { Dialect } from '../dialect'
import type { SvmValue } from '../state'
import type { BinaryOperator } from '../syntax'

/** Operators as numbers: a `switch` on one is quicker than a call through a closure. */
export const CODES: Readonly<Record<BinaryOperator | 'not', number>> = {
  add: 0,
  sub: 1,
  mul: 2,
  div: 3,
  mod: 4,
  cmp: 5,
  and: 6,
  or: 7,
  not: 8,
}

/** The number in an integer or a float. */
export const numberIn = (value: SvmValue | undefined): number | undefined => {
  if (typeof value === 'number') return value
  return typeof value === 'object' ? value.float : undefined
}

// prettier-ignore
export const onIntegers = (code: number, x: number, y: number, dialect: Dialect): number | undefined => {
  switch (code) {
    case 0:  return Int32.add(x, y)
    case 1:  return Int32.sub(x, y)
    case 2:  return Int32.mul(x, y)
    case 3:  return y === 0 ? undefined : Int32.quotient(x, y)
    case 4:  return y === 0 ? undefined : Int32.remainder(x, y)
    case 5:  return x < y ? -1 : x > y ? 1 : 0
    case 6:  return x >= 0 && y >= 0 ? 1 : dialect.falseValue
    case 7:  return x >= 0 || y >= 0 ? 1 : dialect.falseValue
    default: return dialect.isTrue(x) ? -1 : 0
  }
}

/** For two values that are not both integers. */
// prettier-ignore
export const onFloats = (code: number, first: SvmValue, second: SvmValue | undefined): SvmValue | undefined => {
  const x = numberIn(first)
  const y = numberIn(second)
  if (x === undefined || y === undefined) return undefined
  switch (code) {
    case 0:  return { float: x + y }
    case 1:  return { float: x - y }
    case 2:  return { float: x * y }
    case 3:  return { float: x / y }
    case 4:  return { float: x % y }
    case 5:  return x < y ? -1 : x > y ? 1 : x === y ? 0 : undefined
    default: return undefined
  }
}
