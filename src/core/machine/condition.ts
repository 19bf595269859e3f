/** `A OP B`, where each side is a location or a value. Numbers compare by size, whatever their type. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { quote } from '../errors/quoting'
import type { Location, State } from '../state/location'
import { isFloat, type Value } from '../state/value'
import { readValue } from './assignment'
import { locate } from './locate'
import type { Program } from './machine'
import { isVariable } from './source-level'

export type Side = { readonly location: Location<State> } | { readonly value: Value }

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>='

export interface Condition {
  /** As the user typed it. */
  readonly text: string
  readonly left: Side
  readonly comparison: Comparison
  readonly right: Side
}

const magnitude = (value: Value): number | bigint | string => (isFloat(value) ? value.float : value)

/** The size of a number. Anything else has NaN. */
export const sizeOf = (value: Value | undefined): number =>
  value === undefined || typeof value === 'string' ? NaN : Number(magnitude(value))

/** -1, 0 or 1. NaN if the two have no order, and then only `!=` holds. */
const order = (left: Value | undefined, right: Value | undefined): number => {
  if (left === undefined || right === undefined) return NaN
  if ((typeof left === 'string') !== (typeof right === 'string')) return NaN
  const a = magnitude(left)
  const b = magnitude(right)
  if (a < b) return -1
  if (a > b) return 1
  return a >= b ? 0 : NaN
}

export const valueIn = (side: Side, state: State): Value | undefined =>
  'value' in side ? side.value : side.location.read(state)

// prettier-ignore
export const compares = (left: Value | undefined, comparison: Comparison, right: Value | undefined): boolean => {
  const sign = order(left, right)
  switch (comparison) {
    case '==': return sign === 0
    case '!=': return sign !== 0
    case '<':  return sign < 0
    case '<=': return sign <= 0
    case '>':  return sign > 0
    case '>=': return sign >= 0
  }
}

export const holdsIn = ({ left, comparison, right }: Condition, state: State): boolean =>
  compares(valueIn(left, state), comparison, valueIn(right, state))

/** A Minila variable may be named `NaN`. On the left that is the variable, and on the right the float. */
const parseSide = (
  program: Program,
  text: string,
  prefers: 'location' | 'value',
): E.Either<string, Side> => {
  const location = pipe(locate(program, text.trim()), E.bindTo('location'))
  const value = pipe(readValue(text.trim(), program.wordSize), E.bindTo('value'))
  if (E.isRight(location) && E.isRight(value)) return prefers === 'value' ? value : location
  return E.isRight(value) || (E.isLeft(location) && /^\s*[-+.\d"']/.test(text)) ? value : location
}

/** A variable that is compared with a string stands for its text, and not for its address. */
export const comparedWith = (location: Location<State>, other: Side): Location<State> =>
  isVariable(location) && 'value' in other && typeof other.value === 'string'
    ? { ...location, read: location.text }
    : location

const CONDITION = /^(\s*"[^"]*"\s*|[^=!<>]+)(==|!=|<>|<=|>=|<|>|=)(.+)$/

/** The two sides of `A OP B`, and its comparison. */
export const splitCondition = (text: string): readonly [string, Comparison, string] | undefined => {
  const [, left = '', sign, right = ''] = CONDITION.exec(text) ?? []
  const comparison = (sign === '=' ? '==' : sign === '<>' ? '!=' : sign) as Comparison
  return sign === undefined ? undefined : [left, comparison, right]
}

export const parseCondition = (program: Program, text: string): E.Either<string, Condition> => {
  const [left = '', comparison, right = ''] = splitCondition(text) ?? []
  if (comparison === undefined) {
    return E.left(`expected A OP B, where OP is == != < <= > or >=, found ${quote(text)}`)
  }
  return pipe(
    E.right({ text, comparison }),
    E.apS('left', parseSide(program, left, 'location')),
    E.apS('right', parseSide(program, right, 'value')),
    E.map((all) =>
      'location' in all.left
        ? { ...all, left: { location: comparedWith(all.left.location, all.right) } }
        : all,
    ),
  )
}
