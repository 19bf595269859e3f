/** The algebra of values, in which a clause is evaluated on the states of one run. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { identity } from 'fp-ts/function'
import { Map } from 'immutable'
import { printable } from '../../../core/errors/quoting'
import { grouped } from '../../../core/errors/wording'
import { compares } from '../../../core/machine/condition'
import type { Program } from '../../../core/machine/machine'
import { brief } from '../../../core/state/brief'
import type { State } from '../../../core/state/location'
import { meaningIn, type Meaning, type Moment, type Range } from './meaning'
import { cellAt, locationNamed, type Located } from './names'
import { subtreesOf, type Operator, type Tree } from './syntax'

/** Why there is no value. */
export interface Undefined {
  readonly reason: string
  /** There may well be one, but it is past what a trial works out. So nothing is broken. */
  readonly isTooLarge?: true
}

export type Integer = bigint | Undefined
export type Truth = boolean | Undefined

export const isUndefined = (result: Integer | Truth): result is Undefined =>
  typeof result === 'object'

/** The body of a quantifier is evaluated at most this often, with the rounds of those around it. */
const MAX_ROUNDS = 1_000_000
const MAX_BITS = 2 ** 16

const tooLarge = (reason: string): Undefined => ({ reason, isTooLarge: true })

const times = (a: bigint, b: bigint): Integer => {
  const result = a * b
  return BigInt.asIntN(MAX_BITS, result) === result
    ? result
    : tooLarge(`a product has over ${grouped(MAX_BITS)} bits`)
}

const calculate = (roundsDown: boolean, a: bigint, operator: Operator, b: bigint): Integer => {
  if (operator === '+') return a + b
  if (operator === '-') return a - b
  if (operator === '*') return times(a, b)
  if (b === 0n) return { reason: `it divides ${brief(a)} by 0` }
  const quotient = roundsDown && a % b !== 0n && a < 0n !== b < 0n ? a / b - 1n : a / b
  return operator === '/' ? quotient : a - quotient * b
}

const roundsOf = ({ from, to, outer }: Range<Integer>): number =>
  isUndefined(from) || isUndefined(to) ? 0 : Number(to - from + 1n) * (outer ? roundsOf(outer) : 1)

/** A quantifier. It goes on past a result that settles it, since a later one may be undefined. */
const fold =
  <A extends bigint | boolean>(empty: A, combine: (a: A, b: A) => A | Undefined) =>
  (range: Range<Integer>, body: (index: Integer) => A | Undefined): A | Undefined => {
    const { from, to } = range
    if (isUndefined(from)) return from
    if (isUndefined(to)) return to
    if (roundsOf(range) > MAX_ROUNDS)
      return tooLarge(`its quantifiers range over more than ${grouped(MAX_ROUNDS)} values`)
    type Round = readonly [index: bigint, soFar: A | Undefined]
    return tailRec<Round, A | Undefined>([from, empty], ([index, soFar]) => {
      if (index > to || isUndefined(soFar)) return E.right(soFar)
      const next = body(index)
      return E.left([index + 1n, isUndefined(next) ? next : combine(soFar, next)])
    })
  }

const forall = fold<boolean>(true, (a, b) => a && b)
const sum = fold<bigint>(0n, (a, b) => a + b)
const product = fold<bigint>(1n, times)

/** An operation that is undefined if an operand is. */
const strictly =
  <Symbol, A>(operate: (a: bigint, symbol: Symbol, b: bigint) => A) =>
  (a: Integer, symbol: Symbol, b: Integer): A | Undefined => {
    if (isUndefined(a)) return a
    return isUndefined(b) ? b : operate(a, symbol, b)
  }

const compare = strictly(compares)

const branch = <A>(test: Truth, yes: () => A, no: () => A): A | Undefined => {
  if (isUndefined(test)) return test
  return test ? yes() : no()
}

const integerIn = (located: Located, state: State): Integer => {
  if (E.isLeft(located)) return { reason: located.left }
  const value = located.right.read(state)
  if (typeof value === 'number' || typeof value === 'bigint') return BigInt(value)
  const held = value === undefined ? 'is not set' : `holds ${brief(value)}, which is no integer`
  return { reason: `${printable(located.right.name)} ${held}` }
}

export type Evaluator = Meaning<Integer, Truth>

/** The meaning of clauses in a run that went from one state to another. */
export type OnValues = (start: State, now: State) => Evaluator

/** A trial reads a location often, so those of some trees are looked up just once. */
export const onValues = (program: Program, trees: ReadonlyArray<Tree> = []): OnValues => {
  const known = Map(
    trees
      .flatMap(subtreesOf)
      .flatMap((one) =>
        one.kind === 'location' ? [[one.name, locationNamed(program, one.name)] as const] : [],
      ),
  )

  const arithmetic = strictly((a, operator: Operator, b) =>
    calculate(program.roundsDown === true, a, operator, b),
  )
  return (start, now) => {
    const read = (located: Located, moment: Moment): Integer =>
      integerIn(located, moment === 'start' ? start : now)
    return meaningIn<Integer, Truth>({
      number: identity,
      truth: identity,
      location: (name, moment) => read(known.get(name) ?? locationNamed(program, name), moment),
      cell: (prefix, address, moment) =>
        isUndefined(address) ? address : read(cellAt(program, prefix, address), moment),
      arithmetic,
      compare,
      choice: branch,
      cases: branch,
      forall,
      sum,
      product,
    })
  }
}
