/** Parsers of tokens, and the ways to combine them. The next token or two always decide. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Problem } from '../../../../core/errors/problems'
import { quote } from '../../../../core/errors/quoting'
import { within, type Span } from '../../../../core/errors/span'
import type { Token } from '../../../../core/source/lexicon'
import { indexAfter } from '../../../../core/state/bisect'
import * as Stack from '../../../../core/state/stack'
import { complaintAt } from './complaints'
import type { Spanned } from './syntax'

/** An error that the parser has got over, and the first of the tokens that it gave up. */
export interface Recovery {
  readonly problem: Problem
  readonly lost: ReadonlyArray<Token>
}

export interface Input {
  readonly tokens: ReadonlyArray<Token>
  readonly at: number
  readonly depth: number
  readonly recoveries: Stack.Stack<Recovery>
}

/** What it made or why it could not, and how far it came. */
export type Parser<A> = (input: Input) => E.Either<readonly [Problem, Input], readonly [A, Input]>

/** The text of a token that is still to come. Past the end it is empty. */
export const peek = ({ tokens, at }: Input, offset = 0): string => tokens[at + offset]?.text ?? ''

export const isAt =
  (...words: ReadonlyArray<string>) =>
  (input: Input): boolean =>
    words.includes(peek(input))

/** Naming each field is far quicker than a spread. */
export const movedTo = ({ tokens, depth, recoveries }: Input, at: number): Input => ({
  tokens,
  at,
  depth,
  recoveries,
})

export const expecting =
  (expected: string): Parser<never> =>
  (input) =>
    E.left([complaintAt(input.tokens, input.at, expected), input])

export const token =
  (expected: string, fits: (text: string) => boolean): Parser<Token> =>
  (input) => {
    const next = input.tokens[input.at]
    return next && fits(next.text)
      ? E.right([next, movedTo(input, input.at + 1)])
      : expecting(expected)(input)
  }

export const word = (wanted: string): Parser<Token> =>
  token(quote(wanted), (text) => text === wanted)

export const map =
  <A, B>(parser: Parser<A>, change: (value: A) => B): Parser<B> =>
  (input) => {
    const result = parser(input)
    return E.isLeft(result) ? result : E.right([change(result.right[0]), result.right[1]])
  }

type Values = ReadonlyArray<unknown>

/** One after the other. It gives what each has made. */
export const sequence =
  <A extends Values>(...parsers: { readonly [Index in keyof A]: Parser<A[Index]> }): Parser<A> =>
  (input) =>
    parsers.reduce<ReturnType<Parser<Values>>>(
      (sofar, parser) => {
        if (E.isLeft(sofar)) return sofar
        const [values, rest] = sofar.right
        return map(parser, (value) => [...values, value])(rest)
      },
      E.right([[], input]),
    ) as ReturnType<Parser<A>>

export const between = <A>(open: string, parser: Parser<A>, close: string): Parser<A> =>
  map(sequence(word(open), parser, word(close)), ([, value]) => value)

export const optional =
  <A>(isThere: (input: Input) => boolean, parser: Parser<A>): Parser<A | undefined> =>
  (input) =>
    isThere(input) ? parser(input) : E.right([undefined, input])

export const repeated =
  <A>(goesOn: (input: Input) => boolean, parser: Parser<A>): Parser<ReadonlyArray<A>> =>
  (first) =>
    tailRec<readonly [Stack.Stack<A>, Input], ReturnType<Parser<ReadonlyArray<A>>>>(
      [Stack.empty, first],
      ([items, input]) => {
        if (!goesOn(input)) return E.right(E.right([Stack.toArray(items).toReversed(), input]))
        const next = parser(input)
        return E.isLeft(next)
          ? E.right(next)
          : E.left([Stack.push(items, next.right[0]), next.right[1]])
      },
    )

/** One or more, with commas between them. */
export const commaList = <A>(parser: Parser<A>): Parser<ReadonlyArray<A>> =>
  map(sequence(parser, repeated(isAt(','), sequence(word(','), parser))), ([first, rest]) => [
    first,
    ...rest.map(([, item]) => item),
  ])

/** From a token to the last one before `end` that is on its line. */
const spanFrom = ({ tokens, at }: Input, end: number): Span => {
  const first = (tokens[at] as Token).span
  const last = tokens[indexAfter((index) => tokens[index]?.span.line, end, first.line, at) - 1]
  const { column, length } = last?.span ?? first
  return within(first, 0, column + length - first.column)
}

/** Adds the span of the tokens that a parser has taken, which must be at least one. */
export const spanned =
  <A extends object>(parser: Parser<A>): Parser<Spanned<A>> =>
  (input) => {
    const result = parser(input)
    if (E.isLeft(result)) return result
    const [value, rest] = result.right
    return E.right([{ span: spanFrom(input, rest.at), ...value }, rest])
  }

/** Far more than a chain of `else { if` needs, and far less than JavaScript's own stack holds. */
export const MAX_NESTING = 200

/** For a rule that holds itself. Too deep, it gives up the rest of the file. */
export const nested =
  <A>(choose: (input: Input) => Parser<A>): Parser<A> =>
  (input) => {
    const { tokens, at, depth } = input
    if (depth >= MAX_NESTING) {
      const message = `blocks and expressions are nested over the limit of ${MAX_NESTING} deep`
      const span = (tokens[at] ?? tokens.at(-1))?.span
      return E.left([{ code: 'too-large', message, span }, movedTo(input, tokens.length)])
    }
    const result = choose(input)({ ...input, depth: depth + 1 })
    return E.isLeft(result) ? result : E.right([result.right[0], { ...result.right[1], depth }])
  }

const LONGEST_DECLARATION = 200

/** After an error, goes on at the first place that `resumes` accepts, and makes nothing. */
export const recovering =
  <A>(parser: Parser<A>, resumes: (input: Input) => boolean): Parser<A | undefined> =>
  (input) => {
    const result = parser(input)
    if (E.isRight(result)) return result
    const [problem, stuck] = result.left
    // The blocks that were open when the rest of the file was given up are no further errors.
    if (stuck.recoveries?.top.problem.code === 'too-large') return E.right([undefined, stuck])
    const end = tailRec(Math.max(stuck.at, input.at + 1), (at: number) =>
      at >= input.tokens.length || resumes(movedTo(input, at)) ? E.right(at) : E.left(at + 1),
    )
    const recovery = {
      problem,
      lost: input.tokens.slice(input.at, Math.min(end, input.at + LONGEST_DECLARATION)),
    }
    return E.right([
      undefined,
      { ...movedTo(input, end), recoveries: Stack.push(stuck.recoveries, recovery) },
    ])
  }
