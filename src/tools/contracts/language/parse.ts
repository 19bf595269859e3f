/**
 * Reads an expression or a condition by recursive descent. From loosest to tightest:
 * `?:`, `==>`, `||`, `&&`, `!`, comparisons, `+ -`, `* / %`, a minus sign, and then one operand.
 */

import * as E from 'fp-ts/Either'
import type { Parsed } from '../../../core/errors/problems'
import { quote } from '../../../core/errors/quoting'
import { within, type Span } from '../../../core/errors/span'
import { readValue } from '../../../core/machine/assignment'
import type { Comparison } from '../../../core/machine/condition'
import { isOneOf, type Token } from '../../../core/source/lexicon'
import { syntaxError, unexpected } from '../../../core/source/parsing'
import { asAddress, resolve, resolvePrefix, type Names } from './names'
import {
  FUNCTIONS,
  isPredicate,
  QUANTIFIERS,
  type Expression,
  type Predicate,
  type Tree,
} from './syntax'
import { isName, MAX_QUANTIFIERS, tooManyQuantifiers, withinLimits } from './tokens'

/** What is left of a clause. */
export interface Input {
  readonly tokens: ReadonlyArray<Token>
  readonly at: number
  readonly names: Names
  /** Just past the last token. */
  readonly end: Span
}

export type Parser<A> = (input: Input) => Parsed<readonly [A, Input]>

const done =
  <A>(result: A): Parser<A> =>
  (input) =>
    E.right([result, input])

const placed =
  <A>(result: Parsed<A>): Parser<A> =>
  (input) =>
    E.map((one: A) => [one, input] as const)(result)

const andThen =
  <A, B>(first: Parser<A>, next: (result: A) => Parser<B>): Parser<B> =>
  (input) =>
    E.flatMap(first(input), ([result, rest]) => next(result)(rest))

export const map = <A, B>(parser: Parser<A>, change: (result: A) => B): Parser<B> =>
  andThen(parser, (result) => done(change(result)))

export const both = <A, B>(first: Parser<A>, second: Parser<B>): Parser<readonly [A, B]> =>
  andThen(first, (a) => map(second, (b) => [a, b] as const))

const peek = ({ tokens, at }: Input, ahead = 0): string => tokens[at + ahead]?.text ?? ''

const skip = (input: Input): Input => ({ ...input, at: input.at + 1 })

/** What other notations write, and how a clause does. */
const HINTS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(and|&|∧)$/i, "'and' is written &&"],
  [/^(or|\||∨)$/i, "'or' is written ||"],
  [/^(not|¬)$/i, "'not' is written !"],
  [/^(implies|=>|⇒|→)$/i, "'implies' is written ==>"],
  [/^(mod|div)$/i, 'division is written /, and its remainder %'],
  [/^(<>|[≤≥≠])$/, 'write <=, >= or !='],
  [/^<==>$/, 'write (a ==> b) && (b ==> a)'],
  [/^\^$/, 'there are no powers: write n * n'],
  [/^!$/, "a factorial is written 'product i in 1..n: i'"],
  [/^\\$/, "write 'old' and 'forall' with no backslash"],
  [/^;$/, 'a clause ends with its line'],
  [/^\.\.$/, "to speak of several cells, write 'forall i in 1..n: [i] = 0'"],
]

const hintFor = (text: string): string | undefined =>
  HINTS.find(([pattern]) => pattern.test(text))?.[1]

const expected =
  (wanted: string): Parser<never> =>
  ({ tokens, at, end }) => {
    const token = tokens[at]
    return token
      ? unexpected(token, wanted, hintFor(token.text))
      : syntaxError(end, `expected ${wanted}, found the end of the clause`)
  }

/** A parser that comes after a symbol. */
export const after =
  <A>(symbol: string, parser: Parser<A>): Parser<A> =>
  (input) =>
    peek(input) === symbol ? parser(skip(input)) : expected(quote(symbol))(input)

const enclosed = <A>(open: string, parser: Parser<A>, close: string): Parser<A> =>
  andThen(after(open, parser), (inside) => after(close, done(inside)))

export const name: Parser<Token> = (input) => {
  const token = input.tokens[input.at]
  return token && isName(token.text) ? E.right([token, skip(input)]) : expected('a name')(input)
}

/** The text from one input up to another. */
const spanBetween = ({ tokens, at, end }: Input, rest: Input): Span => {
  const [first, last] = [tokens[at]?.span ?? end, tokens[rest.at - 1]?.span ?? end]
  return within(first, 0, last.column + last.length - first.column)
}

const asNumber = (tree: Tree, span: Span): Parsed<Expression> =>
  isPredicate(tree)
    ? syntaxError(span, 'expected a number, found a condition', {
        hint: 'to make a number of it, write (condition ? 1 : 0)',
      })
    : E.right(tree)

const asCondition = (tree: Tree, span: Span): Parsed<Predicate> =>
  isPredicate(tree)
    ? E.right(tree)
    : syntaxError(span, 'expected a condition, found a number', {
        hint: 'compare it with =, !=, <, <=, > or >=',
      })

/** Takes a tree for one of the two sorts, or says that it is of the other. */
type Sort<T> = (tree: Tree, span: Span) => Parsed<T>

const sorted =
  <T>(sort: Sort<T>, parser: Parser<Tree>): Parser<T> =>
  (input) =>
    E.flatMap(parser(input), ([tree, rest]) => placed(sort(tree, spanBetween(input, rest)))(rest))

/** An operand. While one of some symbols follows, all that was read so far is the left side of that. */
const infix =
  <T, Symbol extends string>(
    operand: Parser<Tree>,
    symbols: ReadonlyArray<Symbol>,
    sort: Sort<T>,
    join: (left: T, symbol: Symbol) => Parser<Tree>,
  ): Parser<Tree> =>
  (input) => {
    const extend =
      (left: Tree): Parser<Tree> =>
      (rest) => {
        const symbol = peek(rest)
        if (!isOneOf(symbols)(symbol)) return done(left)(rest)
        return E.flatMap(sort(left, spanBetween(input, rest)), (checked) =>
          andThen(join(checked, symbol), extend)(skip(rest)),
        )
      }
    return andThen(operand, extend)(input)
  }

/** These three are those of the loosest level, which is made of all the others. */
const anything: Parser<Tree> = (input) => choice(input)
const number: Parser<Expression> = sorted(asNumber, anything)
const condition: Parser<Predicate> = sorted(asCondition, anything)

/** The same, where a comparison ends it. */
const term: Parser<Expression> = sorted(asNumber, (input) => additive(input))

const literal = (token: Token, { program }: Names): Parsed<Tree> => {
  const value = E.toUnion(E.mapLeft(() => undefined)(readValue(token.text, program.wordSize)))
  return typeof value === 'bigint'
    ? E.right({ kind: 'number', value })
    : unexpected(token, 'an integer')
}

const call = (kind: (typeof FUNCTIONS)[number]): Parser<Tree> => {
  if (kind === 'old')
    return map(anything, (operand) =>
      isPredicate(operand) ? { kind: 'held', operand } : { kind, operand },
    )
  if (kind === 'abs') return map(number, (operand) => ({ kind, operand }))
  return map(both(number, after(',', number)), ([left, right]) => ({ kind, left, right }))
}

/** Its size is checked first, since `asAddress` goes through all its parts. */
const cellAddress: Parser<Expression> = (input) =>
  sorted(
    (tree, span) =>
      E.map((one: Expression) => asAddress(input.names.program, one))(
        E.flatMap(asNumber(tree, span), (one) => withinLimits(one, span)),
      ),
    anything,
  )(input)

const cell =
  (written: Token): Parser<Tree> =>
  (input) =>
    E.flatMap(resolvePrefix(input.names, written), (prefix) =>
      map(enclosed('[', cellAddress, ']'), (address): Tree => ({ kind: 'cell', prefix, address }))(
        input,
      ),
    )

/** A body reaches as far as it can. That of a sum must be a number, so `sum i in 1..n: i = 6` compares the sum. */
const farthestNumber: Parser<Expression> = (input) => E.orElse(() => term(input))(number(input))

const binding =
  <A>({ text, span }: Token, body: Parser<A>): Parser<A> =>
  (input) => {
    const { names } = input
    if (names.bound.length >= MAX_QUANTIFIERS) return tooManyQuantifiers(span)
    const inner = body({ ...input, names: { ...names, bound: [...names.bound, text] } })
    return E.flatMap(inner, ([result, rest]) => done(result)({ ...rest, names }))
  }

const quantified = (kind: (typeof QUANTIFIERS)[number]): Parser<Tree> =>
  andThen(both(name, both(after('in', term), after('..', term))), ([token, [from, to]]) => {
    const range = { variable: token.text, from, to }
    const tree: Parser<Tree> =
      kind === 'sum' || kind === 'product'
        ? map(farthestNumber, (body) => ({ kind, ...range, body }))
        : map(condition, (body) => ({ kind, ...range, body }))
    return after(':', binding(token, tree))
  })

/** What follows a word tells what it is, so a variable may be named `sum` or `max`. */
const operand: Parser<Tree> = (input) => {
  const [token, word, next] = [input.tokens[input.at], peek(input), peek(input, 1)]
  const rest = skip(input)
  if (word === '(') return enclosed('(', anything, ')')(input)
  if (word === '-')
    return map(sorted(asNumber, operand), (one): Tree => ({ kind: 'negate', operand: one }))(rest)
  if (token && word === '[') return cell({ ...token, text: '' })(input)
  if (token && /^\d/.test(word)) return placed(literal(token, input.names))(rest)
  if (!token || !isName(word) || (word === 'not' && (next === '(' || isName(next))))
    return expected('a number or a name')(input)
  if (isOneOf(QUANTIFIERS)(word) && isName(next) && !hintFor(next)) return quantified(word)(rest)
  if (isOneOf(FUNCTIONS)(word) && next === '(') return enclosed('(', call(word), ')')(rest)
  return next === '[' ? cell(token)(rest) : placed(resolve(input.names, token))(rest)
}

const multiplicative = infix(operand, ['*', '/', '%'], asNumber, (left, kind) =>
  map(sorted(asNumber, operand), (right) => ({ kind, left, right })),
)

const additive: Parser<Tree> = infix(multiplicative, ['+', '-'], asNumber, (left, kind) =>
  map(sorted(asNumber, multiplicative), (right) => ({ kind, left, right })),
)

const COMPARISONS = ['=', '==', '!=', '<', '<=', '>', '>='] as const

/** What follows a comparison's symbol. Its right side may be the left side of the next. */
const chain = (left: Expression, symbol: Comparison | '='): Parser<Predicate> =>
  andThen(term, (right) => (rest) => {
    const link: Predicate = {
      kind: 'compare',
      left,
      comparison: symbol === '=' ? '==' : symbol,
      right,
    }
    const next = peek(rest)
    return isOneOf(COMPARISONS)(next)
      ? map(chain(right, next), (others): Predicate => ({ kind: '&&', left: link, right: others }))(
          skip(rest),
        )
      : done<Predicate>(link)(rest)
  })

const comparison = infix(additive, COMPARISONS, asNumber, chain)

const negation: Parser<Tree> = (input) =>
  peek(input) === '!'
    ? map(sorted(asCondition, negation), (one): Tree => ({ kind: '!', operand: one }))(skip(input))
    : comparison(input)

const connective = (kind: '&&' | '||' | '==>', first: Parser<Tree>, second = first): Parser<Tree> =>
  infix(first, [kind], asCondition, (left) =>
    map(sorted(asCondition, second), (right) => ({ kind, left, right })),
  )

const disjunction = connective('||', connective('&&', negation))

/** It groups to the right. */
const implication: Parser<Tree> = connective('==>', disjunction, (input) => implication(input))

const choice: Parser<Tree> = infix(implication, ['?'], asCondition, (test) =>
  andThen(anything, (yes): Parser<Tree> =>
    isPredicate(yes)
      ? map(after(':', condition), (no) => ({ kind: 'cases', test, yes, no }))
      : map(after(':', number), (no) => ({ kind: 'choice', test, yes, no })),
  ),
)

/** All of a clause, or of one item of its list. What is left over explains more than a wrong sort does. */
const whole =
  <T extends Tree>(sort: Sort<T>): Parser<T> =>
  (input) =>
    E.flatMap(anything(input), ([tree, rest]) => {
      if (!['', ','].includes(peek(rest)))
        return expected('an operator or the end of the clause')(rest)
      const span = spanBetween(input, rest)
      return placed(E.flatMap(sort(tree, span), (one) => withinLimits(one, span)))(rest)
    })

export const expression = whole(asNumber)
export const predicate = whole(asCondition)

/** One or more, between commas. */
export const listOf = <A>(item: Parser<A>): Parser<ReadonlyArray<A>> =>
  andThen(
    item,
    (first) => (rest) =>
      peek(rest) === ','
        ? map(listOf(item), (others) => [first, ...others])(skip(rest))
        : done([first])(rest),
  )

const nothingMore: Parser<undefined> = (input) =>
  (peek(input) === '' ? done(undefined) : expected('the end of the clause'))(input)

/** Reads an input to its end. */
export const parseAll = <A>(parser: Parser<A>, input: Input): Parsed<A> =>
  E.map(([[result]]: readonly [readonly [A, unknown], Input]) => result)(
    both(parser, nothingMore)(input),
  )
