/**
 * Decides whether two programs are equal from every allowed start.
 *
 * Trials come first, since they find most differences before the solver has even started. Then the
 * methods of proof are tried. A difference counts only once it has been replayed on the definition.
 * If that leaves the question open, the rest of the trials are made, so that asking for a proof
 * never finds less. The clock can only end the proof, and then the answer is `unknown`.
 */

import { symbolic } from '../../../core/proof/step'
import { budgeted, effortOf, PATIENCE_IN_MARKING } from '../../../core/run/effort'
import { effortOfRuns } from '../../../core/run/time-slices'
import * as W from '../../../core/run/work'
import { withExtension } from '../extension'
import type { Finding, Overrun, Tally, Unknown, Witness } from '../finding'
import { DEFAULT_TRIAL_STEPS, type Question } from '../question'
import { search, tryStarts } from '../search'
import { both } from '../sides'
import { conclude, trialsIn } from '../tally'
import { limitedTo, LONG_TRIAL, overrunFrom, witnessFrom } from '../trial'
import { atGap, gaveUp, notReplayed, notStated, timedOut, unclosed } from './advice'
import { claimOf, type Claim } from './claim'
import { smaller, type Example } from './examples'
import { decide, withEnding, type Attempt } from './methods'

/** The question in terms, if it can be put so. */
const restate = (question: Question): Claim | undefined => {
  const { a, b } = both((side) => symbolic(question[side].program))
  return a && b && question.types.every((type) => type === 'integer')
    ? claimOf(question, { a, b })
    : undefined
}

/** Runs a start that was still in a loop. A program that must end is given more steps. */
const runOn = ({ question, start }: Example): W.Work<Witness | Overrun | undefined> => {
  const limited = limitedTo(LONG_TRIAL, question)
  return W.andThen(overrunFrom(limited, start), (found) =>
    found?.runsOn === 'b' && question.mustEnd ? withExtension(limited, start) : W.done(found),
  )
}

const findingOf = (claim: Claim, attempt: Attempt): W.Work<Finding> => {
  switch (attempt.kind) {
    case 'proved':
      return withEnding(claim, attempt)
    case 'suspect': {
      const { example, goal } = attempt
      const small = goal ? smaller(...goal, example) : W.done(example)
      const replayed = W.andThen(small, ({ question, start }) => witnessFrom(question, start))
      return W.map(replayed, (witness) => witness ?? notReplayed(claim))
    }
    case 'open':
      return W.andThen(attempt.example ? runOn(attempt.example) : W.done(undefined), (found) =>
        found?.kind === 'differ' ? W.done<Finding>(found) : unclosed(claim, found),
      )
    case 'gap':
      return W.done(atGap(attempt.gap, attempt.span))
    case 'unsure':
      return W.done(gaveUp(claim, attempt))
    default:
      return W.done(attempt)
  }
}

/** A proof or a witness from the solver alone. `tally` is what trials have shown, if any were made. */
export const solve = (question: Question, tally?: Tally): W.Work<Finding> => {
  const claim = restate(question)
  if (claim === undefined) return W.done(notStated(question))
  // A mark must not depend on the load, so there the effort runs out long before the time does.
  const { timeout, mustEnd } = question
  const [seconds, effort] = mustEnd
    ? [timeout * PATIENCE_IN_MARKING, effortOf(timeout)]
    : [timeout, Infinity]
  const decided = W.during(
    'proving',
    W.within(seconds, () => budgeted(effort, decide(claim, tally))),
  )
  return W.andThen(decided, (attempt) =>
    attempt ? findingOf(claim, attempt) : timedOut(claim, tally),
  )
}

/** Enough for some trials at the usual step limit. A raised limit has a part of the timeout on top. */
const effortFor = ({ a, runs, timeout }: Question, share: number): number =>
  effortOfRuns(a, 2 * runs, 2 * runs * DEFAULT_TRIAL_STEPS) + effortOf(timeout * share)

/** What all the trials find, where a proof has found nothing. */
const afterAll = (question: Question, open: Unknown): W.Work<Finding> => {
  const effort = effortFor(question, 1)
  return W.map(search(limitedTo(effort, question), effort), (found) => {
    if (found.kind === 'differ') return found
    return found.kind === 'none' ? { ...open, overrun: found.overrun ?? open.overrun } : open
  })
}

const SHARE_OF_FIRST_TRIALS = 1 / 30

/** Some trials, and then the solver. */
export const prove = (question: Question): W.Work<Finding> => {
  // If the second program must end, running past the step limit is itself a finding.
  const { mustEnd, runsBeforeProof: runs } = question
  const first = { ...(mustEnd ? question : limitedTo(LONG_TRIAL, question)), runs }
  return W.andThen(tryStarts(first, effortFor(first, SHARE_OF_FIRST_TRIALS)), (found) => {
    if (found.kind === 'differ' || (mustEnd && !found.overruns.isEmpty()))
      return conclude(first, found)
    return W.andThen(solve(question, trialsIn(found) > 0 ? found : undefined), (finding) =>
      finding.kind === 'unknown' ? afterAll(question, finding) : W.done(finding),
    )
  })
}
