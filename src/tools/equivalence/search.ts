/** Searches for a start state on which two programs differ. Finding none proves nothing. */

import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/wording'
import * as W from '../../core/run/work'
import { nudge } from './assumptions'
import type { Finding, Witness } from './finding'
import type { Question } from './question'
import { starts, type Start } from './starts'
import { conclude, count, isEnough, NO_TRIALS, trialsIn, type Count } from './tally'
import { isAllowed } from './trial'

/** The trials, and the number of starts generated, with those that did not meet the assumptions. */
type Search = readonly [Count, drawn: number]

/** Few enough trials that a shell can answer Ctrl-C between two batches. */
const BATCH = 20

/** A large prime, which keeps the batches of one seed apart from those of the next. */
const SEED_SPACING = 1_000_003

/** The search ends early once it has drawn this many more starts than it had use for. */
const MOST_REJECTED = 2000

/** Draws some starts after those that have been drawn already, and keeps the allowed ones. */
const drawing = (
  question: Question,
): ((drawn: number, numRuns: number) => ReadonlyArray<Start>) => {
  const [generator, meetAssumptions] = [fc.noBias(starts(question)), nudge(question)]
  return (drawn, numRuns) =>
    fc
      .sample(generator, { seed: Math.imul(question.seed, SEED_SPACING) + drawn, numRuns })
      .map(meetAssumptions)
      .filter((start) => isAllowed(question, start))
}

/** At most some number of allowed starts, like those of the trials. */
export const allowedStarts = (question: Question, most: number): ReadonlyArray<Start> =>
  drawing(question)(0, 2 * most).slice(0, most)

/** Makes trials until one shows a difference. No more are begun once some effort is spent. */
export const tryStarts = (question: Question, effort: number): W.Work<Count | Witness> => {
  const draw = drawing(question)
  const isOver = (found: Count, drawn: number): boolean =>
    trialsIn(found) >= question.runs ||
    drawn >= MOST_REJECTED + BATCH * trialsIn(found) ||
    isEnough(question, effort, found)

  const nextBatch = ([before, drawn]: Search): W.Work<E.Either<Search, Count | Witness>> => {
    const numRuns = Math.min(BATCH, question.runs - trialsIn(before))
    return W.map(W.reduce(draw(drawn, numRuns), before, count(question, effort)), (found) =>
      found.kind === 'differ' || isOver(found, drawn + numRuns)
        ? E.right(found)
        : E.left([found, drawn + numRuns]),
    )
  }

  return W.repeat<Search, Count | Witness>([NO_TRIALS, 0], (current) =>
    W.during(
      plural(trialsIn(current[0]), 'trial'),
      W.pause('', () => nextBatch(current)),
    ),
  )
}

/** What the trials come to. */
export const search = (question: Question, effort = Infinity): W.Work<Finding> =>
  W.andThen(tryStarts(question, effort), (found) => conclude(question, found))
