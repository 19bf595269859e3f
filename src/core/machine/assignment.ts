/** Values as a user types them. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { plural } from '../errors/wording'
import { quote } from '../errors/quoting'
import { FLOAT_LITERAL, INTEGER_LITERAL, STRING_LITERAL } from '../source/parsing'
import { isRange, namesOfRange } from '../state/location'
import { float, type Value } from '../state/value'

/** The value of a literal. An integer is a `bigint` until a location narrows it. */
export const parseValue = (text: string): Value | undefined => {
  if (INTEGER_LITERAL.test(text)) return BigInt(text)
  if (FLOAT_LITERAL.test(text) || /^(-?Infinity|NaN)$/.test(text)) return float(Number(text))
  return STRING_LITERAL.test(text) ? text.slice(1, -1) : undefined
}

/** `0xFF` or `0b101`. A pattern that fills a word is the signed integer with those bits. */
const parseBits = (text: string, wordSize: number | undefined): bigint | undefined => {
  const [, minus, digits] = /^(-?)(0x[\da-f]+|0b[01]+)$/i.exec(text) ?? []
  if (digits === undefined) return undefined
  const bits = BigInt(digits)
  if (minus) return -bits
  return wordSize && BigInt.asUintN(wordSize, bits) === bits ? BigInt.asIntN(wordSize, bits) : bits
}

/** Reads a value that a user typed. */
export const readValue = (text: string, wordSize?: number): E.Either<string, Value> =>
  E.fromNullable(
    `${quote(text)} is not a value; write an integer, a float such as 2.5, or a "string" in double quotes`,
  )(parseValue(text.trim()) ?? parseBits(text.trim(), wordSize))

export interface Assignment {
  readonly location: string
  readonly value: Value
}

/** The values for a location or a range. One value stands for all of a range's cells. */
export const assignmentsOf = (
  target: string,
  text: string,
  wordSize?: number,
): E.Either<string, ReadonlyArray<Assignment>> =>
  E.flatMap(namesOfRange(target.trim()), (names) => {
    const words = isRange(target) ? (text.match(/"[^"]*"|[^\s,]+/g) ?? []) : [text]
    if (words.length !== 1 && words.length !== names.length) {
      const found = plural(words.length, 'value')
      return E.left(`${quote(target.trim())} has ${plural(names.length, 'cell')}, found ${found}`)
    }
    return pipe(
      names,
      E.traverseReadonlyArrayWithIndex((index, location) =>
        E.map((value: Value) => ({ location, value }))(
          readValue(words[index % words.length] ?? '', wordSize),
        ),
      ),
    )
  })

/** Reads `LOC=VALUE`, or `[1..3]=4 5 6`. */
export const parseAssignments = (
  text: string,
  wordSize?: number,
): E.Either<string, ReadonlyArray<Assignment>> => {
  const at = text.indexOf('=')
  return at < 1
    ? E.left(`expected LOCATION=VALUE, found ${quote(text)}`)
    : assignmentsOf(text.slice(0, at), text.slice(at + 1), wordSize)
}

/** What stands before the `=` of an assignment. */
export const targetOf = (text: string): string => text.replace(/=[^]*/, '').trim()
