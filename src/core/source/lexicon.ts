import { Seq } from 'immutable'
import { lineSpan, within, type Span } from '../errors/span'
import type { Source } from './source'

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
