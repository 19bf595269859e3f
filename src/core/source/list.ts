import * as E from 'fp-ts/Either'
import { MAX_STATEMENTS } from '../errors/limits'
import { grouped } from '../errors/wording'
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
  /** Matches what may stand before the opening bracket, such as F#'s `val it : int [] =`. */
  readonly before?: RegExp
  /** Matches what may follow the closing bracket, such as F#'s `;;`. */
  readonly after?: RegExp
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

/** A fence is an error, but must not hide the list that it stands around. */
const FENCE = /^[ \t]*(```|~~~).*/gm

const lengthAtStart = (pattern: RegExp | undefined, text: string): number =>
  pattern?.exec(text)?.[0].length ?? 0

/** The offset at which a list's opening bracket would stand. */
const startOf = ({ before }: Brackets, code: string): number => {
  const unfenced = code.replace(FENCE, blank)
  const heading = lengthAtStart(before, unfenced)
  return heading + lengthAtStart(/^\s*/, unfenced.slice(heading))
}

/** Whether a source is a list between these brackets. */
export const isListIn = (lexicon: Lexicon, brackets: Brackets, { text }: Source): boolean => {
  const code = withoutComments(lexicon, text)
  return code.startsWith(brackets.open, startOf(brackets, code))
}

/** A bracket in a string, or one that closes a bracket on its own line, does not close the list. */
const ENCLOSED = /"[^"\n]*"|'[^'\n]*'|\[[^[\]\n]*\]/g

/** A problem for each line that is not blank, in a text from which the list was blanked. */
const problemsOutside = (lexicon: Lexicon, source: Source, code: string): ReadonlyArray<Problem> =>
  separate(
    codeLines(source, code).flatMap(
      parsePiece(lexicon, ({ head }) => unexpected(head, 'nothing more after the list')),
    ),
  ).problems

/** Parses statements that stand either between brackets or bare, one a line. */
export const parseList = <A>(
  lexicon: ListLexicon,
  brackets: Brackets,
  source: Source,
  parse: (statement: Statement) => Parsed<A>,
): Pass<A> => {
  const { open, close, after } = brackets
  const code = withoutComments(lexicon, source.text)
  const start = startOf(brackets, code)
  if (!code.startsWith(open, start)) return parseItems(lexicon, source, parse, code)

  const opened = blankBetween(code, 0, start + open.length)
  const end = opened.replace(ENCLOSED, blank).indexOf(close)
  const inside = parseItems(lexicon, source, parse, end < 0 ? opened : opened.slice(0, end))
  const unclosed: Problem = {
    code: 'syntax',
    message: `expected the program to end with '${close}', to match this '${open}'`,
    span: spanAtOffset(source, start, open.length),
  }
  const fences = code
    .slice(0, start)
    .replace(/.+/g, (line) => (line.match(FENCE) ? line : blank(line)))
  const closed = end < 0 ? code.length : end + close.length
  const rest = closed + lengthAtStart(after, code.slice(closed))
  const outside = fences + blank(code.slice(start, rest)) + code.slice(rest)
  return {
    items: inside.items,
    problems: [
      ...inside.problems,
      ...(end < 0 ? [unclosed] : []),
      ...(/\S/.test(outside) ? problemsOutside(lexicon, source, outside) : []),
    ],
  }
}
