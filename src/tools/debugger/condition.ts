/** The test after `if` in a breakpoint. Numbers compare by size, whatever their type. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { quote } from '../../core/errors/quoting'
import { readValue } from '../../core/machine/assignment'
import { locate } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import type { State } from '../../core/state/location'
import { isFloat, type Value } from '../../core/state/value'

const magnitude = (value: Value): number | bigint | string => (isFloat(value) ? value.float : value)

/** -1, 0 or 1. NaN if the two have no order, and then only `!=` holds. */
const order = (held: Value | undefined, wanted: Value): number => {
  if (held === undefined || (typeof held === 'string') !== (typeof wanted === 'string')) return NaN
  const [a, b] = [magnitude(held), magnitude(wanted)]
  if (a < b) return -1
  if (a > b) return 1
  return a >= b ? 0 : NaN
}

const holds = (operator: string, sign: number): boolean => {
  if (operator === '!=' || operator === '<>') return sign !== 0
  return (
    (sign === 0 && operator.includes('=')) ||
    (sign < 0 && operator.includes('<')) ||
    (sign > 0 && operator.includes('>'))
  )
}

/** Reads `LOC OP VALUE`. */
export const parseCondition = (
  program: Program,
  text: string,
): E.Either<string, (state: State) => boolean> => {
  const [, name = '', operator, value = ''] =
    /^([^=!<>]+)(==|!=|<>|<=|>=|<|>|=)(.+)$/.exec(text) ?? []
  if (operator === undefined) {
    return E.left(`expected LOC OP VALUE, where OP is == != < <= > or >=, found ${quote(text)}`)
  }
  return pipe(
    E.Do,
    E.apS('location', locate(program, name.trim())),
    E.apS('wanted', readValue(value.trim())),
    E.map(
      ({ location, wanted }) =>
        (state: State) =>
          holds(operator, order(location.read(state), wanted)),
    ),
  )
}
