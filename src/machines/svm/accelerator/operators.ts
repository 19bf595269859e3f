/** The operators again, with `undefined` wherever the definition would give a fault. */

import * as Int32 from '../../../core/state/int32'
import type { Dialect } from '../dialect'
import type { SvmValue } from '../state'
import type { BinaryOperator } from '../syntax'

/** A `switch` on an enum is quicker than one on strings, or a call through a closure. */
// prettier-ignore
export const enum Operator { Add, Sub, Mul, Div, Mod, Cmp, And, Or, Not }

// prettier-ignore
export const OPERATORS: Readonly<Record<BinaryOperator | 'not', Operator>> = {
  add: Operator.Add, sub: Operator.Sub, mul: Operator.Mul, div: Operator.Div, mod: Operator.Mod,
  cmp: Operator.Cmp, and: Operator.And, or: Operator.Or, not: Operator.Not,
}

/** The number in an integer or a float. */
export const numberIn = (value: SvmValue | undefined): number | undefined => {
  if (typeof value === 'number') return value
  return typeof value === 'object' ? value.float : undefined
}

// prettier-ignore
export const onIntegers = (operator: Operator, x: number, y: number, dialect: Dialect): number | undefined => {
  switch (operator) {
    case Operator.Add: return Int32.add(x, y)
    case Operator.Sub: return Int32.sub(x, y)
    case Operator.Mul: return Int32.mul(x, y)
    case Operator.Div: return y === 0 ? undefined : Int32.quotient(x, y)
    case Operator.Mod: return y === 0 ? undefined : Int32.remainder(x, y)
    case Operator.Cmp: return x < y ? -1 : x > y ? 1 : 0
    case Operator.And: return x >= 0 && y >= 0 ? 1 : dialect.falseValue
    case Operator.Or:  return x >= 0 || y >= 0 ? 1 : dialect.falseValue
    default:           return dialect.isTrue(x) ? -1 : 0
  }
}

/** For two values that are not both integers. */
// prettier-ignore
export const onFloats = (operator: Operator, first: SvmValue | undefined, second: SvmValue | undefined): SvmValue | undefined => {
  const x = numberIn(first)
  const y = numberIn(second)
  if (x === undefined || y === undefined) return undefined
  switch (operator) {
    case Operator.Add: return { float: x + y }
    case Operator.Sub: return { float: x - y }
    case Operator.Mul: return { float: x * y }
    case Operator.Div: return { float: x / y }
    case Operator.Mod: return { float: x % y }
    case Operator.Cmp: return x < y ? -1 : x > y ? 1 : x === y ? 0 : undefined
    default:           return undefined
  }
}
