import * as E from 'fp-ts/Either'
import { MAX_STATEMENTS } from '../errors/limits'
import { grouped } from '../errors/phrases'
import { separate, type Parsed, type Pass, type Problem } from '../errors/problems'
import { lineSpan, within, type Span } from '../errors/span'
import {
  blank,
  codeLines,
  tokenize,
  withoutComments,
  type Lexicon,
  type Statement,
  type Token,
} from './lexicon'
import { parsePiece, unexpected, type OperandKind } from './parsing'
import type { Source } from './source'

/** The lexicon of a language in which a line can hold several statements. */
export interface ListLexicon extends Lexicon {
  /** Matches each statement of a line. */
  readonly statement: RegExp
}

export interface Brackets {
  readonly open: string
  readonly close: string
  /** What may follow the closing bracket, such as F#'s `;;`. */
  readonly terminator?: string
}

/** A piece of punctuation. */
export const symbol = (text: string, hint?: string): OperandKind<Token> => ({
  expected: `'${text}'`,
  parse: (token, expected) =>
    token.text === text ? E.right(token) : unexpected(token, expected, hint),
})

/** The span of some characters of a source, found by their offset from its start. */
const spanAtOffset = ({ name, text }: Source, offset: number, length: number): Span => {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
  const [lineText = ''] = text.slice(start).split('\n', 1)
  const line = text.slice(0, start).split('\n').length
  return within(lineSpan(name, line, lineText), offset - start, length)
}

const tooManyStatements = (file: string): Problem => ({
  code: 'too-large',
  message: `the program is over the limit of ${grouped(MAX_STATEMENTS)} statements`,
  file,
})

/** `code` is the source's text, with all but its statements blanked. */
const parseItems = <A>(
  lexicon: ListLexicon,
  source: Source,
  parse: (statement: Statement) => Parsed<A>,
  code: string,
): Pass<A> =>
  (code.match(lexicon.statement)?.length ?? 0) > MAX_STATEMENTS
    ? { items: [], problems: [tooManyStatements(source.name)] }
    : separate(
        codeLines(source, code)
          .flatMap((line) => tokenize(lexicon.statement, line, Infinity))
          .flatMap(parsePiece(lexicon, parse)),
      )

const blankBetween = (code: string, start: number, end: number): string =>
  code.slice(0, start) + blank(code.slice(start, end)) + code.slice(end)

/** Parses statements that stand either between brackets or bare, one a line. */
export const parseList = <A>(
  lexicon: ListLexicon,
  { open, close, terminator = '' }: Brackets,
  source: Source,
  parse: (statement: Statement) => Parsed<A>,
): Pass<A> => {
  const code = withoutComments(lexicon, source.text).trimEnd()
  const start = code.search(/\S/)
  if (!code.startsWith(open, start)) return parseItems(lexicon, source, parse, code)

  const opened = blankBetween(code, start, start + open.length)
  const body = opened.endsWith(terminator)
    ? opened.slice(0, opened.length - terminator.length).trimEnd()
    : opened
  if (body.endsWith(close)) {
    return parseItems(lexicon, source, parse, body.slice(0, -close.length))
  }
  const unclosed: Problem = {
    code: 'syntax',
    message: `expected the program to end with '${close}', to match this '${open}'`,
    span: spanAtOffset(source, start, open.length),
  }
  const { items, problems } = parseItems(lexicon, source, parse, opened)
  // Text after the closing bracket is a bad statement, and that error says more.
  return {
    items,
    problems: opened.includes(close) && problems.length > 0 ? problems : [...problems, unclosed],
  }
}
