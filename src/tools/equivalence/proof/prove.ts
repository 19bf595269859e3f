/**
 * Decides whether two programs are equal from every allowed start.
 *
 * Trials come first, since they find most differences before the solver has even started. Then the
 * methods of proof are tried. A difference counts only once it has been replayed on the definition.
 * If that leaves the question open, the rest of the trials are made, so that asking for a proof
 * never finds less. The clock can only end the proof, and then the answer is `unknown`.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { showPlace } from '../../../core/errors/places'
import { plural } from '../../../core/errors/wording'
import { symbolic } from '../../../core/proof/step'
import * as T from '../../../core/proof/terms'
import { effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { typeName } from '../../../core/state/value'
import type { Finding, Overrun, Tally, Unknown, Witness } from '../finding'
import { withExtension } from '../extension'
import type { Question } from '../question'
import { search } from '../search'
import { both } from '../sides'
import { limitedTo, LONG_TRIAL, overrunFrom, witnessFrom } from '../trial'
import { gaveUp, timedOut, unclosed, unknown } from './advice'
import { claimOf, type Claim } from './claim'
import { smaller, type Example } from './examples'
import { decide, withEnding, type Attempt } from './methods'

const TRY_TRIALS = 'without --prove, equiv makes trials, which work for every type'

const onlyIntegers = (why: string): Unknown =>
  unknown(`the prover knows only integers, and ${why}`, TRY_TRIALS)

/** The question as terms, or why it cannot be put so. */
const restate = (question: Question): E.Either<Unknown, Claim> => {
  const { types, fixed } = question
  if (types.some((type) => type !== 'integer'))
    return E.left(onlyIntegers('--types asks for floats or strings'))
  const { a, b } = both((side) => symbolic(question[side].program))
  const claim = a && b && claimOf(question, { a, b })
  if (claim) return E.right(claim)
  const [obstacle] = fixed.flatMap(({ name, read }) => {
    const value = read(question.a.initial) ?? 0
    return T.constantOf(value) === undefined ? [`${name} starts as ${typeName(value)}`] : []
  })
  return E.left(
    obstacle
      ? onlyIntegers(obstacle)
      : unknown(
          'the prover knows only of registers and cells, and of no key that is pressed',
          'leave out --prove',
        ),
  )
}

const runsOnFrom = ({ question, start }: Example): W.Work<Witness | Overrun | undefined> => {
  const limited = limitedTo(LONG_TRIAL, question)
  return W.andThen(overrunFrom(limited, start), (found) =>
    found?.runsOn === 'b' && question.mustEnd ? withExtension(limited, start) : W.done(found),
  )
}

const findingOf = (
  claim: Claim,
  tally: Tally | undefined,
  attempt: Attempt | undefined,
): W.Work<Finding> => {
  const { question } = claim
  if (attempt === undefined) return timedOut(claim, tally)
  switch (attempt.kind) {
    case 'proved':
      return withEnding(claim, attempt)
    case 'suspect': {
      const { example, goal } = attempt
      const small = goal === undefined ? W.done(example) : smaller(...goal, example)
      return W.map(
        W.andThen(small, ({ question: asked, start }) => witnessFrom(asked, start)),
        (witness) =>
          witness ??
          unknown(
            `the solver found a difference, but runs of ${plural(question.a.maxSteps, 'step')} do not show it`,
            'raise --max-steps',
          ),
      )
    }
    case 'gap': {
      const place = attempt.span ? showPlace(attempt.span) : 'a program'
      return W.done(
        attempt.gap === 'not-integer'
          ? onlyIntegers(`${place} uses a float or a string`)
          : unknown(
              `${place} jumps to an address that the prover cannot tell`,
              'bound the inputs with --vary and --assume, so that every start can be run',
            ),
      )
    }
    case 'open': {
      const overrun =
        tally?.overrun || !attempt.example ? W.done(tally?.overrun) : runsOnFrom(attempt.example)
      return W.andThen(overrun, (found) =>
        found?.kind === 'differ' ? W.done<Finding>(found) : unclosed(claim, found),
      )
    }
    case 'unsure':
      return W.done(gaveUp(claim, attempt))
    default:
      return W.done(attempt)
  }
}

/** A mark must not depend on the load, so there the effort runs out long before the time does. */
const secondsFor = ({ timeout, mustEnd }: Question): number => (mustEnd ? 20 * timeout : timeout)

/** A proof or a witness from the solver alone. `tally` is what trials have shown, if any were made. */
export const solve = (question: Question, tally?: Tally): W.Work<Finding> =>
  pipe(
    restate(question),
    E.match(W.done<Finding>, (claim) => {
      const attempt = W.during(
        'proving',
        W.within(secondsFor(question), () => decide(claim, tally)),
      )
      return W.andThen(attempt, (result) => findingOf(claim, tally, result))
    }),
  )

/** Enough for all the trials before a proof, and for all after one, at the usual step limit. */
const [BEFORE, AFTER] = [effortOf(2), effortOf(8)]

/** What the remaining trials find, where a proof has found nothing. */
const afterAll = (question: Question, open: Unknown): W.Work<Finding> => {
  const effort = Math.max(AFTER, effortOf(question.timeout))
  return W.map(search(limitedTo(effort, question), effort), (found) => {
    if (found.kind === 'differ') return found
    return found.kind === 'none' ? { ...open, overrun: open.overrun ?? found.overrun } : open
  })
}

/** Some trials, and then the solver. */
export const prove = (question: Question): W.Work<Finding> => {
  const { mustEnd, runsBeforeProof: runs } = question
  // If the second program must end, running past the step limit is itself a finding.
  const first = { ...(mustEnd ? question : limitedTo(LONG_TRIAL, question)), runs }
  return W.andThen(search(first, BEFORE), (found) => {
    const tally = found.kind === 'none' ? found : undefined
    if (found.kind === 'differ' || (mustEnd && tally?.overrun)) return W.done(found)
    return W.andThen(solve(question, tally), (finding) =>
      finding.kind === 'unknown' ? afterAll(question, finding) : W.done(finding),
    )
  })
}
