/** Values as a user types them. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { quote } from '../errors/quoting'
import { FLOAT_LITERAL, INTEGER_LITERAL, STRING_LITERAL } from '../source/parsing'
import { float, type Value } from '../state/value'

/** The value of a literal. An integer is a `bigint` until a location narrows it. */
export const parseValue = (text: string): Value | undefined => {
  if (INTEGER_LITERAL.test(text)) return BigInt(text)
  if (FLOAT_LITERAL.test(text) || /^(-?Infinity|NaN)$/.test(text)) return float(Number(text))
  return STRING_LITERAL.test(text) ? text.slice(1, -1) : undefined
}

/** Reads a value that a user typed. */
export const readValue = (text: string): E.Either<string, Value> =>
  E.fromNullable(
    `${quote(text)} is not a value; write an integer, a float such as 2.5, or a "string" in double quotes`,
  )(parseValue(text.trim()))

export interface Assignment {
  readonly location: string
  readonly value: Value
}

/** Reads `LOC=VALUE`. */
export const parseAssignment = (text: string): E.Either<string, Assignment> => {
  const at = text.indexOf('=')
  return at < 1
    ? E.left(`expected LOCATION=VALUE, found ${quote(text)}`)
    : pipe(
        readValue(text.slice(at + 1)),
        E.map((value) => ({ location: text.slice(0, at).trim(), value })),
      )
}
