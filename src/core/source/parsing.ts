import * as E from 'fp-ts/Either'
import { separate, type Parsed, type Pass, type Problem } from '../errors/problems'
import { quote } from '../errors/quoting'
import { within, type Span } from '../errors/span'
import * as Int32 from '../state/int32'
import {
  codeLines,
  tokenize,
  withoutComments,
  type Lexicon,
  type Statement,
  type Token,
} from './lexicon'
import { lookalikeIn } from './lookalikes'
import type { Source } from './source'

export const INTEGER_LITERAL = /^-?\d+$/
export const FLOAT_LITERAL = /^-?\d+(\.\d+([eE][+-]?\d+)?|[eE][+-]?\d+)$/
export const STRING_LITERAL = /^"[^"]*"$/

/** No statement has this many tokens, so the rest of a hostile line need not be read. */
const MAX_TOKENS = 64

/** A syntax error at a span. */
export const syntaxError = (
  span: Span,
  message: string,
  details: Omit<Problem, 'code' | 'message'> = {},
): Parsed<never> => E.left({ code: 'syntax', message, span, ...details })

/** A syntax error that says what was found and what was expected. */
export const unexpected = (token: Token, expected: string, hint?: string): Parsed<never> =>
  syntaxError(token.span, `expected ${expected}, found ${quote(token.text)}`, { hint })

/** The error for a first word that is no instruction. */
export const unknownInstruction = (token: Token, lexicon: Lexicon): Parsed<never> =>
  syntaxError(token.span, `expected an instruction, found ${quote(token.text)}`, {
    note: `not part of ${lexicon.language}`,
    misspelt: [token.text, lexicon.keywords],
  })

/** One kind of operand: what to call it, and how to read it. */
export interface OperandKind<A> {
  readonly expected: string
  readonly parse: (token: Token, expected: string) => Parsed<A>
}

/** Reads the operand at an index, or says that it is missing. */
export const operand = <A>(
  { head, operands, span }: Statement,
  index: number,
  { expected, parse }: OperandKind<A>,
): Parsed<A> => {
  const token = operands[index]
  return token
    ? parse(token, expected)
    : syntaxError(
        within(span, span.length, 1),
        `expected ${expected}, found the end of the ${quote(head.text)} instruction`,
      )
}

/** Accepts a parsed statement only if it has no more than `count` operands. */
export const endingAfter =
  ({ operands }: Statement, count: number) =>
  <A>(parsed: A): Parsed<A> => {
    const extra = operands[count]
    return extra ? unexpected(extra, 'the end of the instruction') : E.right(parsed)
  }

/** An integer literal within a range. */
export const integerBetween = (min: number, max: number): OperandKind<number> => ({
  expected: 'an integer',
  parse: (token, expected) => {
    if (!INTEGER_LITERAL.test(token.text)) return unexpected(token, expected)
    const value = Number(token.text)
    return value >= min && value <= max
      ? E.right(value + 0) // `-0 + 0` is 0
      : unexpected(token, `an integer from ${min} to ${max}`)
  },
})

export const int32 = integerBetween(Int32.MIN, Int32.MAX)

const STRAY_SYMBOLS = [
  { symbol: /^[/(]\*$/, message: 'this comment is never closed' },
  { symbol: /^(```|~~~)/, message: 'this is a Markdown fence, not code; delete the line' },
]

/** The problems of a token that explain a bad statement better than the parser's own complaint. */
export const straysIn = (token: Token): ReadonlyArray<Problem> => {
  const stray = STRAY_SYMBOLS.find(({ symbol }) => symbol.test(token.text))
  return stray ? [{ code: 'syntax', message: stray.message, span: token.span }] : lookalikeIn(token)
}

/** A statement's result, in which a stray token takes the place of the parser's own complaint. */
export const explained = <A>({ head, operands }: Statement, parsed: Parsed<A>): Parsed<A> =>
  E.isRight(parsed) ? parsed : E.left([head, ...operands].flatMap(straysIn)[0] ?? parsed.left)

const COMMENT_MARKER = /^(\/\/|\/\*|(--|[#;%])(\s|$))/

/** The language's own comments are blanked by now, so a marker here is another language's. */
const withCommentHint =
  ({ lineComment }: Lexicon) =>
  (problem: Problem): Problem =>
    problem.span && COMMENT_MARKER.test(problem.span.lineText.slice(problem.span.column - 1))
      ? { ...problem, hint: problem.hint ?? `a comment starts with ${quote(lineComment)}` }
      : problem

/** Parses the text of one statement. Blank text gives no result. */
export const parsePiece =
  <A>(lexicon: Lexicon, parse: (statement: Statement) => Parsed<A>) =>
  (piece: Token): ReadonlyArray<Parsed<A>> => {
    const tokens = tokenize(lexicon.token, piece, MAX_TOKENS)
    const [head, last] = [tokens[0], tokens.at(-1)]
    if (head === undefined || last === undefined) return []
    const span = within(head.span, 0, last.span.column + last.span.length - head.span.column)
    const statement = { head, operands: tokens.slice(1), span }
    return [explained(statement, E.mapLeft(withCommentHint(lexicon))(parse(statement)))]
  }

/** Parses every line of a source that holds anything but comments. */
export const parseStatements = <A>(
  lexicon: Lexicon,
  source: Source,
  parse: (statement: Statement) => Parsed<A>,
): Pass<A> =>
  separate(
    codeLines(source, withoutComments(lexicon, source.text)).flatMap(parsePiece(lexicon, parse)),
  )
