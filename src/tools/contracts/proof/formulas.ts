/** The algebra of formulas, in which a clause is evaluated on many runs at once. */

import type { Comparison } from '../../../core/machine/condition'
import * as T from '../../../core/proof/terms'
import { meaningIn, type Algebra, type Meaning, type Moment, type Range } from '../language/meaning'
import type { Operator } from '../language/syntax'
import { FORALL, PRODUCT, quantified, SUM, type Monoid } from './quantifiers'

/** Its term means nothing where it is not defined. */
export interface Integer {
  readonly term: T.Integer
  readonly isDefined: T.Truth
}

/** Where it is defined, it either holds or fails. Elsewhere it does neither. */
export interface Truth {
  readonly holds: T.Truth
  readonly fails: T.Truth
  readonly isDefined: T.Truth
}

/** How a clause reads a state. */
export interface Reader {
  readonly location: (name: string) => Integer
  readonly cell: (prefix: string, address: T.Integer) => Integer
}

const COMPARISONS: Readonly<Record<Comparison, (a: T.Integer, b: T.Integer) => T.Truth>> = {
  '==': T.equal,
  '!=': (a, b) => T.not(T.equal(a, b)),
  '<': T.less,
  '<=': T.atMost,
  '>': (a, b) => T.less(b, a),
  '>=': (a, b) => T.atMost(b, a),
}

const operations = (roundsDown: boolean): Readonly<Record<Operator, typeof T.add>> => ({
  '+': T.add,
  '-': T.sub,
  '*': T.mul,
  '/': roundsDown ? T.floorQuotient : T.quotient,
  '%': roundsDown ? T.floorRemainder : T.remainder,
})

/** That the branch which is taken has some property. */
const taken = <A>(test: Truth, yes: A, no: A, has: (branch: A) => T.Truth): T.Truth =>
  has(yes) === true && has(no) === true
    ? test.isDefined
    : T.or(T.and(test.holds, has(yes)), T.and(test.fails, has(no)))

const definedness = ({ isDefined }: Integer | Truth): T.Truth => isDefined

/** How the clauses of one program are put as formulas. */
export interface Rules {
  readonly roundsDown: boolean
  /** A known range with at most this many indices is written out. */
  readonly longestWrittenOut: number
}

/** The meaning of clauses in the runs that go from one state to another. */
export const onFormulas = (
  { roundsDown, longestWrittenOut }: Rules,
  states: Readonly<Record<Moment, Reader>>,
): Meaning<Integer, Truth> => {
  const over = <A extends T.Term>(
    monoid: Monoid<A>,
    { from, to }: Range<Integer>,
    body: (index: Integer) => A,
  ): A =>
    quantified(
      { monoid, from: from.term, to: to.term, body: (term) => body({ term, isDefined: true }) },
      longestWrittenOut,
    )

  const isDefinedOver = (
    range: Range<Integer>,
    body: (index: Integer) => Integer | Truth,
  ): T.Truth =>
    T.and(
      range.from.isDefined,
      range.to.isDefined,
      body({ term: T.fresh('integer'), isDefined: true }).isDefined === true ||
        over(FORALL, range, (index) => body(index).isDefined),
    )

  const fold =
    (monoid: Monoid<T.Integer>): Algebra<Integer, Truth>['sum'] =>
    (range, body) => ({
      term: over(monoid, range, (index) => body(index).term),
      isDefined: isDefinedOver(range, body),
    })

  return meaningIn<Integer, Truth>({
    number: (term) => ({ term, isDefined: true }),
    truth: (holds) => ({ holds, fails: !holds, isDefined: true }),
    location: (name, moment) => states[moment].location(name),
    cell: (prefix, address, moment) => {
      const { term, isDefined } = states[moment].cell(prefix, address.term)
      return { term, isDefined: T.and(address.isDefined, isDefined) }
    },
    arithmetic: (a, operator, b) => {
      const byZero = (operator === '/' || operator === '%') && T.equal(b.term, 0n)
      return {
        term: operations(roundsDown)[operator](a.term, b.term),
        isDefined: T.and(a.isDefined, b.isDefined, T.not(byZero)),
      }
    },
    compare: (a, comparison, b) => {
      const isDefined = T.and(a.isDefined, b.isDefined)
      const truth = COMPARISONS[comparison](a.term, b.term)
      return { holds: T.and(isDefined, truth), fails: T.and(isDefined, T.not(truth)), isDefined }
    },
    choice: (test, whenTrue, whenFalse) => {
      const [yes, no] = [whenTrue(), whenFalse()]
      return {
        term: T.ifElse(test.holds, yes.term, no.term),
        isDefined: taken(test, yes, no, definedness),
      }
    },
    cases: (test, whenTrue, whenFalse) => {
      const [yes, no] = [whenTrue(), whenFalse()]
      return {
        holds: taken(test, yes, no, ({ holds }) => holds),
        fails: taken(test, yes, no, ({ fails }) => fails),
        isDefined: taken(test, yes, no, definedness),
      }
    },
    forall: (range, body) => {
      const isDefined = isDefinedOver(range, body)
      const always = over(FORALL, range, (index) => body(index).holds)
      const neverFails = over(FORALL, range, (index) => T.not(body(index).fails))
      return {
        holds: T.and(range.from.isDefined, range.to.isDefined, always),
        fails: T.and(isDefined, T.not(neverFails)),
        isDefined,
      }
    },
    sum: fold(SUM),
    product: fold(PRODUCT),
  })
}
