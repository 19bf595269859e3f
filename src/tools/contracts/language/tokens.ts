/** The words and symbols of a clause, and the limits on how much one may hold. */

import * as E from 'fp-ts/Either'
import type { Parsed } from '../../../core/errors/problems'
import type { Span } from '../../../core/errors/span'
import { grouped } from '../../../core/errors/wording'
import { tokenize, type Token } from '../../../core/source/lexicon'
import { lookalikeIn } from '../../../core/source/lookalikes'
import { syntaxError } from '../../../core/source/parsing'
import { FUNCTIONS, partsOf, QUANTIFIERS, type Tree } from './syntax'

/** One dot may stand inside a name, as in `Main.0`. Two make a range. */
export const NAME = /[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}\p{N}_$]+)*/u

const TOKEN = new RegExp(
  `${NAME.source}|\\d\\w*(?:\\.\\d+)?|<?==>|[=!<>]=|<>|=>|&&|\\|\\||\\.\\.|\\S`,
  'gu',
)

/** The words that are not names where they stand, for colouring. VS Code's patterns can say it too. */
export const CLAUSE_KEYWORD = new RegExp(
  `\\b(?:(?:${QUANTIFIERS.join('|')})(?=\\s+\\w+\\s+in\\b)|(?:${FUNCTIONS.join('|')})(?=\\s*\\()|(?:in|true|false)\\b)`,
)

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u')

export const isName = (text: string): boolean => WHOLE_NAME.test(text)

/** Reading, printing and evaluating all recurse, so these keep the stack shallow and a trial quick. */
const MAX_TOKENS = 500
const MAX_BRACKETS = 32
const MAX_PARTS = 2000
export const MAX_QUANTIFIERS = 4

const tooLarge = (span: Span, message: string): Parsed<never> =>
  syntaxError(span, message, { hint: 'say it in several simpler clauses' })

const bracketDepth = (tokens: ReadonlyArray<Token>): number =>
  tokens.reduce(
    ({ open, most }, { text }) => ({
      open: open + Number('(['.includes(text)) - Number(')]'.includes(text)),
      most: Math.max(most, open),
    }),
    { open: 0, most: 0 },
  ).most

/** The tokens of a clause, unless there are too many, or one is what a PDF made of a plain character. */
export const tokensOf = (text: Token): Parsed<ReadonlyArray<Token>> => {
  const tokens = tokenize(TOKEN, text, MAX_TOKENS + 1)
  const [lookalike] = tokens.flatMap(lookalikeIn)
  if (lookalike) return E.left(lookalike)
  if (tokens.length > MAX_TOKENS)
    return tooLarge(text.span, `a clause has at most ${MAX_TOKENS} words and symbols`)
  return bracketDepth(tokens) > MAX_BRACKETS
    ? tooLarge(text.span, `brackets nest at most ${MAX_BRACKETS} deep in a clause`)
    : E.right(tokens)
}

export const tooManyQuantifiers = (span: Span): Parsed<never> =>
  tooLarge(span, `quantifiers nest at most ${MAX_QUANTIFIERS} deep`)

/** It stops counting at the limit, since each `let` can double the size of the one before. */
const countParts = (count: number, tree: Tree): number =>
  count > MAX_PARTS ? count : partsOf(tree).reduce(countParts, count + 1)

const quantifierDepth = (tree: Tree): number =>
  Number('body' in tree) + Math.max(0, ...partsOf(tree).map(quantifierDepth))

/** A tree, unless it is too large once each `let` in it is written out. */
export const withinLimits = <T extends Tree>(tree: T, span: Span): Parsed<T> => {
  if (countParts(0, tree) > MAX_PARTS)
    return tooLarge(
      span,
      `a clause has at most ${grouped(MAX_PARTS)} parts, with those of its names`,
    )
  return quantifierDepth(tree) > MAX_QUANTIFIERS ? tooManyQuantifiers(span) : E.right(tree)
}
