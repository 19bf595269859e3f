/** The words of Jack, the language of nand2tetris, by Noam Nisan and Shimon Schocken. */

import {
  codeLines,
  commentsMatching,
  tokenize,
  withoutComments,
  type Lexicon,
  type Token,
} from '../../../core/source/lexicon'
import type { Source } from '../../../core/source/source'

export const SUBROUTINE_KINDS = ['constructor', 'function', 'method'] as const
export const STATEMENT_WORDS = ['let', 'do', 'if', 'while', 'return'] as const
export const PRIMITIVES = ['int', 'char', 'boolean'] as const
export const CONSTANTS = ['true', 'false', 'null', 'this'] as const
export const OPERATORS = ['+', '-', '*', '/', '&', '|', '<', '>', '='] as const

// prettier-ignore
const KEYWORDS = ['class', 'static', 'field', 'var', 'void', 'else', ...SUBROUTINE_KINDS, ...STATEMENT_WORDS, ...PRIMITIVES, ...CONSTANTS]

/** No string has more escapes, and with no bound, a hostile line would overflow the pattern's stack. */
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*){0,32767}"?`

/** What Java has and Jack has not is one token too, so that an error can name it. */
const FOREIGN = String.raw`'\\?.'|\d+\.\d+|[-+*/<>=!]=|&&|\|\||\+\+|<<|>>`

export const lexicon: Lexicon = {
  language: 'Jack',
  lineComment: '//',
  comments: commentsMatching(RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/|(/\*)[^]*`, 'g')),
  token: RegExp(String.raw`${STRING}|${FOREIGN}|/\*|\w+|\S`, 'gu'),
  keywords: KEYWORDS,
}

export const isName = (text: string): boolean =>
  /^[A-Za-z_]\w*$/.test(text) && !lexicon.keywords.includes(text)

export const tokensOf = (source: Source): ReadonlyArray<Token> =>
  codeLines(source, withoutComments(lexicon, source.text)).flatMap((line) =>
    tokenize(lexicon.token, line, Infinity),
  )

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

const unescaped = (_: string, octal: string | undefined, other: string): string =>
  octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[other] ?? other)

/** The text of a string token, unless it is never closed. A backslash escapes as in C. */
export const textOf = (token: string): string | undefined =>
  /^"[^]*"$/.test(token.replace(/\\[^]/g, ''))
    ? token.slice(1, -1).replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g, unescaped)
    : undefined
