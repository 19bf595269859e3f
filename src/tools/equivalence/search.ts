/** Searches for a start state on which two programs differ. Finding none proves nothing. */

import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/wording'
import * as W from '../../core/run/work'
import { nudge } from './assumptions'
import type { Finding, Witness } from './finding'
import type { Question } from './question'
import { starts } from './starts'
import { conclude, count, hasRunOn, NO_TRIALS, trialsIn, type Count } from './tally'
import { isAllowed } from './trial'

/** The trials, and the number of starts generated, with those that did not meet the assumptions. */
type Search = readonly [Count, drawn: number]

/** Few enough trials that a shell can answer Ctrl-C between two batches. */
const BATCH = 20

/** A large prime, which keeps the batches of one seed apart from those of the next. */
const SEED_SPACING = 1_000_003

/** The search ends early once it has drawn this many more starts than it had use for. */
const MOST_REJECTED = 2000

export const search = (question: Question): W.Work<Finding> => {
  const generator = fc.noBias(starts(question))
  const meetAssumptions = nudge(question)
  const isOver = (found: Count, drawn: number): boolean =>
    trialsIn(found) >= question.runs ||
    drawn >= MOST_REJECTED + BATCH * trialsIn(found) ||
    hasRunOn(question, found)

  const nextBatch = ([before, drawn]: Search): W.Work<E.Either<Search, Count | Witness>> => {
    const numRuns = Math.min(BATCH, question.runs - trialsIn(before))
    const batch = fc
      .sample(generator, { seed: Math.imul(question.seed, SEED_SPACING) + drawn, numRuns })
      .map(meetAssumptions)
      .filter((start) => isAllowed(question, start))
    return W.map(W.reduce(batch, before, count(question)), (found) =>
      found.kind === 'differ' || isOver(found, drawn + numRuns)
        ? E.right(found)
        : E.left([found, drawn + numRuns]),
    )
  }

  const searched = W.repeat<Search, Count | Witness>([NO_TRIALS, 0], (current) =>
    W.during(
      plural(trialsIn(current[0]), 'trial'),
      W.pause('', () => nextBatch(current)),
    ),
  )
  return W.andThen(searched, (found) => conclude(question, found))
}
