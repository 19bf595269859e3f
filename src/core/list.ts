import type { Parsed, Pass, Problem } from './diagnostic'
import { blank, withoutComments, type Lexicon, type Statement } from './lexicon'
import { parseStatements } from './parsing'
import { spanAtOffset, type Source } from './source'

export interface Brackets {
  readonly open: string
  readonly close: string
  /** What may follow the closing bracket, such as F#'s `;;`. */
  readonly terminator?: string
}

const blankBetween = (code: string, start: number, end: number): string =>
  code.slice(0, start) + blank(code.slice(start, end)) + code.slice(end)

/** Parses statements that stand either between brackets or bare, one a line. */
export const parseList = <A>(
  lexicon: Lexicon,
  { open, close, terminator = '' }: Brackets,
  source: Source,
  parse: (statement: Statement) => Parsed<A>,
): Pass<A> => {
  const code = withoutComments(lexicon, source.text).trimEnd()
  const start = code.search(/\S/)
  if (!code.startsWith(open, start)) return parseStatements(lexicon, source, parse, code)

  const opened = blankBetween(code, start, start + open.length)
  const body = opened.endsWith(terminator)
    ? opened.slice(0, opened.length - terminator.length).trimEnd()
    : opened
  if (body.endsWith(close)) {
    return parseStatements(lexicon, source, parse, body.slice(0, -close.length))
  }
  const unclosed: Problem = {
    code: 'syntax',
    message: `expected the program to end with '${close}', to match this '${open}'`,
    span: spanAtOffset(source, start, open.length),
  }
  const { items, problems } = parseStatements(lexicon, source, parse, opened)
  // Text after the closing bracket is a bad statement, and that error says more.
  return {
    items,
    problems: opened.includes(close) && problems.length > 0 ? problems : [...problems, unclosed],
  }
}
