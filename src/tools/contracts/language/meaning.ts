/**
 * What a clause means, said once for any algebra: that of values for a trial, and that of formulas
 * for a proof. A result may be undefined, as `1 / 0` is. An algebra keeps that in its own `Integer` and
 * `Truth`, and its result is undefined whenever an operand is that it has evaluated.
 */

import { Map } from 'immutable'
import type { Comparison } from '../../../core/machine/condition'
import type { Expression, Operator, Predicate, Quantified } from './syntax'

/** Which state a location is read in. */
export type Moment = 'start' | 'now'

/** Both ends are included. It is empty if `to` is below `from`. */
export interface Range<Integer> {
  readonly from: Integer
  readonly to: Integer
  /** That of the quantifier around this one. */
  readonly outer?: Range<Integer>
}

export interface Algebra<Integer, Truth> {
  readonly number: (value: bigint) => Integer
  readonly truth: (value: boolean) => Truth
  /** These two are undefined where there is no such cell, or it holds no integer. */
  readonly location: (name: string, moment: Moment) => Integer
  readonly cell: (prefix: string, address: Integer, moment: Moment) => Integer
  /** Nothing wraps. `/` and `%` round as the machine does, and are undefined for a divisor of 0. */
  readonly arithmetic: (left: Integer, operator: Operator, right: Integer) => Integer
  readonly compare: (left: Integer, comparison: Comparison, right: Integer) => Truth
  /** These two evaluate only the branch that is taken. */
  readonly choice: (test: Truth, yes: () => Integer, no: () => Integer) => Integer
  readonly cases: (test: Truth, yes: () => Truth, no: () => Truth) => Truth
  /** These three evaluate the body throughout the range. */
  readonly forall: (range: Range<Integer>, body: (index: Integer) => Truth) => Truth
  readonly sum: (range: Range<Integer>, body: (index: Integer) => Integer) => Integer
  readonly product: (range: Range<Integer>, body: (index: Integer) => Integer) => Integer
}

/** Where in a clause a tree stands. */
export interface Scope<Integer> {
  readonly moment: Moment
  readonly bound: Map<string, Integer>
  readonly range?: Range<Integer>
}

/** That of a whole clause. */
export const outermost = <Integer>(): Scope<Integer> => ({ moment: 'now', bound: Map() })

/** The scope of a quantifier's body, for one value of its variable. */
export const inside = <Integer>(
  { moment, bound }: Scope<Integer>,
  variable: string,
  index: Integer,
  range?: Range<Integer>,
): Scope<Integer> => ({ moment, bound: bound.set(variable, index), range })

export interface Meaning<Integer, Truth> {
  readonly valueOf: (expression: Expression, scope?: Scope<Integer>) => Integer
  readonly truthOf: (predicate: Predicate, scope?: Scope<Integer>) => Truth
  /**
   * Whether the values of a `decreases` have fallen in a round, in dictionary order. The one that falls
   * was at 0 or above, so they cannot fall for ever.
   */
  readonly falls: (before: ReadonlyArray<Integer>, after: ReadonlyArray<Integer>) => Truth
}

export const meaningIn = <Integer, Truth>(
  algebra: Algebra<Integer, Truth>,
): Meaning<Integer, Truth> => {
  const { number, truth, arithmetic, compare, choice, cases } = algebra
  const [zero, one, yes, no] = [number(0n), number(1n), truth(true), truth(false)]

  const not = (a: Truth): Truth =>
    cases(
      a,
      () => no,
      () => yes,
    )
  const and = (a: Truth, b: () => Truth): Truth => cases(a, b, () => no)
  const or = (a: Truth, b: () => Truth): Truth => cases(a, () => yes, b)
  const pick = (test: Truth, a: Integer, b: Integer): Integer =>
    choice(
      test,
      () => a,
      () => b,
    )
  const min = (a: Integer, b: Integer): Integer => pick(compare(a, '<=', b), a, b)
  const max = (a: Integer, b: Integer): Integer => pick(compare(a, '>=', b), a, b)
  const negate = (a: Integer): Integer => arithmetic(zero, '-', a)
  const abs = (a: Integer): Integer => pick(compare(a, '>=', zero), a, negate(a))

  const over = <Body, A>(
    quantifier: (range: Range<Integer>, body: (index: Integer) => A) => A,
    { variable, from, to, body }: Quantified<Body>,
    scope: Scope<Integer>,
    meaningOf: (body: Body, inner: Scope<Integer>) => A,
  ): A => {
    const range = { from: valueOf(from, scope), to: valueOf(to, scope), outer: scope.range }
    return quantifier(range, (index) => meaningOf(body, inside(scope, variable, index, range)))
  }

  const oneIf = (body: Predicate, scope: Scope<Integer>): Integer =>
    pick(truthOf(body, scope), one, zero)
  const denial = (body: Predicate, scope: Scope<Integer>): Truth => not(truthOf(body, scope))

  // prettier-ignore
  const valueOf = (it: Expression, scope = outermost<Integer>()): Integer => {
    switch (it.kind) {
      case 'number':   return number(it.value)
      case 'location': return algebra.location(it.name, scope.moment)
      case 'cell':     return algebra.cell(it.prefix, valueOf(it.address, scope), scope.moment)
      case 'bound':    return scope.bound.get(it.name, zero)
      case 'let':
      case 'old':      return valueOf(it.operand, { ...scope, moment: 'start' })
      case 'negate':   return negate(valueOf(it.operand, scope))
      case 'abs':      return abs(valueOf(it.operand, scope))
      case 'min':      return min(valueOf(it.left, scope), valueOf(it.right, scope))
      case 'max':      return max(valueOf(it.left, scope), valueOf(it.right, scope))
      case 'choice':   return choice(truthOf(it.test, scope), () => valueOf(it.yes, scope), () => valueOf(it.no, scope))
      case 'sum':      return over(algebra.sum, it, scope, valueOf)
      case 'product':  return over(algebra.product, it, scope, valueOf)
      case 'count':    return over(algebra.sum, it, scope, oneIf)
      default:         return arithmetic(valueOf(it.left, scope), it.kind, valueOf(it.right, scope))
    }
  }

  // prettier-ignore
  const truthOf = (it: Predicate, scope = outermost<Integer>()): Truth => {
    switch (it.kind) {
      case 'truth':   return truth(it.value)
      case 'compare': return compare(valueOf(it.left, scope), it.comparison, valueOf(it.right, scope))
      case 'held':    return truthOf(it.operand, { ...scope, moment: 'start' })
      case '!':       return denial(it.operand, scope)
      case '&&':      return and(truthOf(it.left, scope), () => truthOf(it.right, scope))
      case '||':      return or(truthOf(it.left, scope), () => truthOf(it.right, scope))
      case '==>':     return or(denial(it.left, scope), () => truthOf(it.right, scope))
      case 'cases':   return cases(truthOf(it.test, scope), () => truthOf(it.yes, scope), () => truthOf(it.no, scope))
      case 'forall':  return over(algebra.forall, it, scope, truthOf)
      case 'exists':  return not(over(algebra.forall, it, scope, denial))
    }
  }

  const falls: Meaning<Integer, Truth>['falls'] = ([before, ...olds], [after, ...news]) =>
    before === undefined || after === undefined
      ? no
      : cases(
          compare(after, '==', before),
          () => falls(olds, news),
          () => and(compare(after, '<', before), () => compare(before, '>=', zero)),
        )

  return { valueOf, truthOf, falls }
}
