import { Seq } from 'immutable'
import { lineSpan, within, type Source, type Span } from './source'

/** How a language's text falls into comments, statements and tokens. Every pattern is global. */
export interface Lexicon {
  /** The language's name in a sentence. */
  readonly language: string
  /** What starts a comment that runs to the end of the line. */
  readonly lineComment: string
  /**
   * Matches each comment, and may have two groups that mark what stays code. `keep` is a
   * string, which may hold a marker. `open` starts a comment that never closes: the parser reports it.
   */
  readonly comment: RegExp
  /** Matches each statement of a line, where a line can hold several. */
  readonly statement?: RegExp
  readonly token: RegExp
  /** The mnemonics, for hints and highlighting. */
  readonly keywords: ReadonlyArray<string>
}

export interface Token {
  readonly text: string
  readonly span: Span
}

export interface Statement {
  readonly head: Token
  readonly operands: ReadonlyArray<Token>
  readonly span: Span
}

/** Comments as in C, for a language with strings. */
export const C_COMMENTS = /(?<keep>"[^"\n]*"?)|\/\/[^\n]*|\/\*[^]*?\*\/|(?<open>\/\*)[^]*/g

/** Replaces text by spaces, so that what follows keeps its line and column. */
export const blank = (text: string): string =>
  text.includes('\n')
    ? text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))
    : ' '.repeat(text.length)

type Groups = Readonly<Partial<Record<'keep' | 'open', string>>>

/** A source's text with its comments blanked. */
export const withoutComments = (lexicon: Lexicon, text: string): string =>
  text.replace(lexicon.comment, (match: string, ...rest: ReadonlyArray<unknown>) => {
    const groups = rest.at(-1)
    const { keep, open }: Groups = typeof groups === 'object' ? (groups as Groups) : {}
    const kept = keep ?? open ?? ''
    return kept + blank(match.slice(kept.length))
  })

/** The text after the marker of each line comment that passes a test. */
export const lineComments = (
  lexicon: Lexicon,
  source: Source,
  wanted: RegExp,
): ReadonlyArray<Token> => {
  const marker = lexicon.lineComment
  const isWanted = (text: string): boolean =>
    text.startsWith(marker) && wanted.test(text.slice(marker.length))
  // A zero byte, which no source file holds, stands where each wanted comment starts.
  const masked = source.text.replace(lexicon.comment, (match) =>
    isWanted(match) ? '\0'.padEnd(match.length) : blank(match),
  )
  const lines = source.text.split('\n')
  return masked.split('\n').flatMap((maskedLine, index) => {
    const at = maskedLine.indexOf('\0')
    const lineText = lines[index] ?? ''
    if (at < 0 || !lineText.startsWith(marker, at)) return []
    const text = lineText.slice(at + marker.length).trim()
    const start = lineText.indexOf(text, at + marker.length)
    return [{ text, span: within(lineSpan(source.name, index + 1, lineText), start, text.length) }]
  })
}

/** The first matches of a pattern, as tokens. `text` is what `span` covers, without comments. */
export const tokenize = (
  pattern: RegExp,
  { text, span }: Token,
  limit: number,
): ReadonlyArray<Token> => {
  const toToken = (match: RegExpMatchArray): Token => ({
    text: match[0],
    span: within(span, match.index ?? 0, match[0].length),
  })
  return text.length <= limit
    ? Array.from(text.matchAll(pattern), toToken)
    : Seq.Indexed(text.matchAll(pattern)).take(limit).map(toToken).toArray()
}

/** Each line of a source as one token. `code` is its text with comments blanked. */
export const codeLines = (source: Source, code: string): ReadonlyArray<Token> => {
  const lines = source.text.split('\n')
  return code
    .split('\n')
    .map((text, index) => ({ text, span: lineSpan(source.name, index + 1, lines[index] ?? '') }))
}
