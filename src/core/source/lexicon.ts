import { Seq } from 'immutable'
import { lineSpan, within, type Span } from '../errors/span'
import type { Source } from './source'

/** Rewrites each comment of a text. One that never closes keeps its marker, for the parser to report. */
export type Comments = (text: string, rewrite: (comment: string) => string) => string

/** How a language's text falls into comments, statements and tokens. Every pattern is global. */
export interface Lexicon {
  /** The language's name in a sentence. */
  readonly language: string
  /** What starts a comment that runs to the end of the line. */
  readonly lineComment: string
  readonly comments: Comments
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

/** The comments that a pattern matches. What a group of it matches, such as a string, stays code. */
export const commentsMatching =
  (pattern: RegExp): Comments =>
  (text, rewrite) =>
    text.replace(pattern, (match: string, ...rest: ReadonlyArray<unknown>) => {
      const code = rest.slice(0, -2).join('') // After the groups come an offset and the whole text.
      return code + rewrite(match.slice(code.length))
    })

/** Comments as in C, for a language with strings. */
export const C_COMMENTS = commentsMatching(/("[^"\n]*"?)|\/\/[^\n]*|\/\*[^]*?\*\/|(\/\*)[^]*/g)

/** Replaces text by spaces, so that what follows keeps its line and column. */
export const blank = (text: string): string =>
  text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))

/** A source's text with its comments blanked. */
export const withoutComments = ({ comments }: Lexicon, text: string): string =>
  comments(text, blank)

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

/** Tests whether a word is one of a fixed few, and narrows its type. */
export const isOneOf =
  <A extends string>(words: ReadonlyArray<A>) =>
  (word: string): word is A =>
    (words as ReadonlyArray<string>).includes(word)
