/** As much of Python's syntax as it takes to find statements and the items of a list. */

import { scanLeft } from 'fp-ts/ReadonlyArray'
import { within } from '../../core/errors/span'
import type { Statement, Token } from '../../core/source/lexicon'

export type Tokens = ReadonlyArray<Token>

/** A string, a word (which may have dots or a minus), or any other character. */
export const PYTHON_TOKEN = /'[^'\n]*'|"[^"\n]*"|[^\s()[\],;='"]+|\S/g

const deeper = (depth: number, { text }: Token): number => {
  if (text === '(' || text === '[') return depth + 1
  return text === ')' || text === ']' ? Math.max(0, depth - 1) : depth
}

/** How many brackets are open before each token, and after the last. */
const depths = (tokens: Tokens): ReadonlyArray<number> => scanLeft(0, deeper)(tokens)

/** The index of the bracket that closes the first token, or -1 if none does. */
export const closingIndex = (tokens: Tokens): number => depths(tokens).slice(1).indexOf(0)

/** The outermost bracket that is never closed. */
export const unclosedIn = (tokens: Tokens): Token | undefined =>
  tokens[depths(tokens).lastIndexOf(0)]

/** Cuts tokens at each separator outside brackets, and wherever else `startsAnew` says. */
const split = (
  tokens: Tokens,
  separator: string,
  startsAnew?: (index: number) => boolean,
): ReadonlyArray<Tokens> => {
  const cuts = depths(tokens).flatMap((depth, index) =>
    depth === 0 && (tokens[index]?.text === separator || startsAnew?.(index)) ? [index] : [],
  )
  return [0, ...cuts]
    .map((start, index) => tokens.slice(start, cuts[index]))
    .map((part) => (part[0]?.text === separator ? part.slice(1) : part))
}

/** The span is that of the statement's first line. No tokens make no statement. */
export const toStatement = ([head, ...operands]: Tokens): ReadonlyArray<Statement> => {
  if (head === undefined) return []
  const last = operands.findLast(({ span }) => span.line === head.span.line) ?? head
  const length = last.span.column + last.span.length - head.span.column
  return [{ head, operands, span: within(head.span, 0, length) }]
}

/** A statement ends with its line or at `;`, but not while a bracket is open. */
export const statementsIn = (tokens: Tokens): ReadonlyArray<Tokens> =>
  split(tokens, ';', (index) => tokens[index]?.span.line !== tokens[index - 1]?.span.line)

/** The items of a list, given the tokens between its brackets. */
export const itemsIn = (tokens: Tokens): ReadonlyArray<Statement> =>
  split(tokens, ',').flatMap(toStatement)
