/** Which of a program's comments are clauses, and which were probably meant to be. */

import * as E from 'fp-ts/Either'
import type { Loaded } from '../../core/errors/invalid'
import { clip, printable } from '../../core/errors/quoting'
import { within } from '../../core/errors/span'
import { didYouMean } from '../../core/errors/spelling'
import type { Warning } from '../../core/errors/warnings'
import { syntaxOf } from '../../core/machine/machine'
import type { Setup } from '../../core/run/setup'
import { lineComments } from '../../core/source/comments'
import { withoutComments, type Lexicon, type Token } from '../../core/source/lexicon'
import {
  CLAUSE_WORDS,
  contractOf,
  isClauseWord,
  MAX_CLAUSES,
  parseClauses,
  type Contract,
} from './contract'

type Commented = Pick<Setup, 'machine' | 'sources'>

/** Whether a clause may end in a comment. It cannot where the marker is also the operator of a remainder. */
export const hasOwnComments = ({ lineComment }: Lexicon): boolean => lineComment !== '%'

/** The comments that start in some way, without their `@` and any comment of their own. */
const commentsIn = ({ machine, sources }: Commented, start: RegExp): ReadonlyArray<Token> =>
  sources.flatMap((source) => {
    const { lexicon } = syntaxOf(machine, source.name)
    return lineComments(lexicon, source, start)
      .slice(0, MAX_CLAUSES + 1)
      .map(({ text, span }) => {
        const rest = text.replace(/^@\s*/, '')
        const own = (hasOwnComments(lexicon) ? withoutComments(lexicon, rest) : rest).trimEnd()
        return { text: own, span: within(span, text.length - rest.length, own.length) }
      })
  })

const WORD = `(?:${CLAUSE_WORDS.join('|')})`

/**
 * What follows the marker of a clause. `//@let` alone is a Hack instruction that is commented out,
 * also with a comment of its own.
 */
export const CLAUSE_START = new RegExp(
  `@(?:[ \\t]+${WORD}(?![\\w.$:])|${WORD}(?=[(\\[]|[ \\t]+(?!//)\\S))`,
)

const CLAUSE = new RegExp(`^${CLAUSE_START.source}`)

/** The text of each clause. */
export const clausesIn = (commented: Commented): ReadonlyArray<Token> =>
  commentsIn(commented, CLAUSE)

/** The contract in a program's comments, if it has one. */
export const contractIn = (setup: Setup): Loaded<Contract | undefined> =>
  contractOf(setup.program, clausesIn(setup))

/** Prose starts with `let` or `decreases` too often, so without an `@` only a condition counts. */
const CONDITION_WORDS = ['requires', 'ensures', 'assert', 'invariant']

/** A comment that starts with an `@` and a word, or with one of those, and goes on. */
const OTHER = new RegExp(`^\\s*(?:@\\s*[a-z]{3,11}|${CONDITION_WORDS.join('|')}):?\\s+\\S`, 'i')

/** The few that follow the first are enough to show the spelling. */
const MAX_NEAR_MISSES = 20

const markerBefore = ({ span }: Token): string => span.lineText.slice(0, span.column - 1)

/** The clause that a comment would be, unless it is one. */
const respelt = (comment: Token): ReadonlyArray<Token> => {
  const [written = '', word = ''] = /^(\w+):?/.exec(comment.text) ?? []
  const marker = markerBefore(comment)
  if (/\S@\s*$/.test(marker) && isClauseWord(written)) return []
  const meant = /@\s*$/.test(marker)
    ? CLAUSE_WORDS.find((one) => didYouMean(word, [one]) !== undefined)
    : CONDITION_WORDS.find((one) => one === word.toLowerCase())
  return meant === undefined
    ? []
    : [{ ...comment, text: meant + comment.text.slice(written.length) }]
}

/** Whether any comment starts like a clause, and is none. */
export const mayHaveNearMisses = (commented: Commented): boolean =>
  commentsIn(commented, OTHER).flatMap(respelt).length > 0

/** A warning for each comment that would be a clause, but for its `@` or its first word. */
export const nearMissesIn = (setup: Setup): ReadonlyArray<Warning> => {
  const { machine, program } = setup
  const lets = clausesIn(setup)
    .filter(({ text }) => text.startsWith('let'))
    .slice(0, MAX_NEAR_MISSES)
  // No instruction and no tag has a space after its `@`, so that marker is meant whatever follows.
  const isMeant = (line: Token): boolean =>
    /@\s+$/.test(markerBefore(line)) ||
    parseClauses(program, [...lets, line])
      .slice(-1)
      .every(E.isRight)
  return commentsIn(setup, OTHER)
    .flatMap(respelt)
    .slice(0, MAX_NEAR_MISSES)
    .filter(isMeant)
    .map(({ text, span }) => ({
      level: 'doubt',
      code: 'syntax',
      message: 'this comment is not a clause, so nothing checks it',
      span,
      hint: `write ${syntaxOf(machine, span.file).lexicon.lineComment}@ ${printable(clip(text))}`,
    }))
}
