/** Decides whether two programs are equal from every allowed start. docs/proofs.md explains how. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { plural } from '../../../core/errors/wording'
import { showPlace } from '../../../core/errors/places'
import type { Provable } from '../../../core/proof/symbolic'
import * as W from '../../../core/run/work'
import { typeName } from '../../../core/state/value'
import type { Finding, Lopsided, Tally, Unknown, Witness } from '../finding'
import { symbolic } from '../inputs'
import { overtime } from '../overtime'
import { DEFAULT_TRIAL_STEPS, type Question } from '../question'
import { search } from '../search'
import { limitedTo, lopsidedFrom, witnessFrom } from '../trial'
import { gaveUp, timedOut, unclosed, unknown } from './advice'
import { claimOf, type Claim } from './claim'
import { smaller, type Example } from './examples'
import { byExhaustion, enumerate, secondsFor } from './exhaustion'
import { equalities, relations, type Guess } from './guesses'
import { byInduction } from './induction'
import { ask } from '../../proof/query'
import { bySplitting } from './splitting'
import { byUnrolling, type Unrolled } from './unrolling'

const TRY_TRIALS = 'without --prove, equiv makes trials, which work for every type'

/** The question as terms, or why it cannot be put so. */
const restate = (machine: Provable, question: Question): E.Either<Unknown, Claim> => {
  const { a, b, types, fixed, vary } = question
  const [first, second] = [symbolic(machine, a), symbolic(machine, b)]
  if (!first || !second)
    return E.left(unknown(`there is no prover for ${machine.title}`, TRY_TRIALS))
  if (types.some((type) => type !== 'integer')) {
    return E.left(
      unknown('the prover knows only integers, and --types asks for floats or strings', TRY_TRIALS),
    )
  }
  const [obstacle] = fixed.flatMap(({ name, read }) => {
    const value = read(a.initial) ?? 0
    return typeof value === 'number' || vary.some((one) => one.name === name)
      ? []
      : [`${name} starts as ${typeName(value)}`]
  })
  return obstacle === undefined
    ? E.right(claimOf(question, { a: first, b: second }))
    : E.left(unknown(`the prover knows only integers, and ${obstacle}`, TRY_TRIALS))
}

type Attempt = Unrolled | Finding

/** The parts of the time that the earlier attempts may take. The last has all that is left. */
const SHARES = {
  exhaustion: 3 / 4,
  equalities: 1 / 6,
  splitting: 1 / 2,
  shortLoops: 1 / 15,
  relations: 1 / 3,
}

/** In seconds. The solver takes about this long to start and to try an induction. */
const QUICK = 3

type Method = () => W.Work<Attempt | undefined>

/** What an attempt shows that had only a part of the time. */
const ifDecisive = (found: Unrolled | undefined): Unrolled | undefined =>
  found?.kind === 'equal' || found?.kind === 'suspect' ? found : undefined

/** Tries the quickest methods first. */
const decide = (claim: Claim, tally: Tally | undefined): W.Work<Attempt | undefined> => {
  const { timeout, a } = claim.question
  const isHopeless =
    tally !== undefined && tally.outOfSteps > 0 && a.maxSteps <= DEFAULT_TRIAL_STEPS
  const starts = enumerate(claim)
  const seconds = starts && tally && !isHopeless ? secondsFor(starts, tally) : Infinity
  const exhaustion: Method = () =>
    starts && seconds <= Math.max(QUICK, timeout * SHARES.exhaustion)
      ? W.within(timeout * SHARES.exhaustion, () => byExhaustion(claim, starts))
      : W.done(undefined)
  const checkAssumptions: Method = () =>
    W.map(ask(claim.assumed), (answer) => {
      if (answer.kind === 'example') return undefined
      return answer.kind === 'unsure' ? answer : { kind: 'unmet' }
    })
  const induction =
    (guesses: (claim: Claim) => ReadonlyArray<Guess>, share: number): Method =>
    () =>
      W.map(
        W.during(
          'by induction',
          W.within(timeout * share, () => byInduction(claim, guesses(claim))),
        ),
        (holds) => (holds ? { kind: 'proved', rounds: Infinity } : undefined),
      )
  const unrolling = (): W.Work<Unrolled> => byUnrolling(claim, isHopeless)
  const shortLoops: Method = () =>
    W.map(W.within(timeout * SHARES.shortLoops, unrolling), ifDecisive)
  const splitting: Method = () =>
    W.map(
      W.within(timeout * SHARES.splitting, () => bySplitting(claim)),
      ifDecisive,
    )
  const looping = [claim.programs.a, claim.programs.b].filter(
    ({ loopHeads }) => !loopHeads.isEmpty(),
  )
  const [hasLoop, twoLoops] = [looping.length > 0, looping.length > 1]
  const methods = [
    seconds <= QUICK && exhaustion,
    checkAssumptions,
    twoLoops && induction(equalities, SHARES.equalities),
    seconds > QUICK && exhaustion,
    // Without loops, one question for the solver is mostly quicker than one for each case.
    !hasLoop && shortLoops,
    !isHopeless && splitting,
    twoLoops && !isHopeless && shortLoops,
    twoLoops && induction(relations, SHARES.relations),
    unrolling,
  ]
  return W.firstOf(methods, (method) => (method ? method() : W.done(undefined)))
}

const runsOnFrom = ({ question, start }: Example): W.Work<Witness | Lopsided | undefined> => {
  const limited = limitedTo(DEFAULT_TRIAL_STEPS, question)
  return W.andThen(lopsidedFrom(limited, start), (found) =>
    found?.runsOn === 'b' && question.mustEnd ? overtime(limited, start) : W.done(found),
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
    case 'equal':
      return W.done({ kind: 'proved', rounds: attempt.rounds })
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
    case 'not-integer': {
      const place = attempt.span ? showPlace(attempt.span) : 'a program'
      return W.done(
        unknown(
          `the prover knows only integers, and ${place} uses a float or a string`,
          TRY_TRIALS,
        ),
      )
    }
    case 'open': {
      const lopsided =
        tally?.lopsided || !attempt.example ? W.done(tally?.lopsided) : runsOnFrom(attempt.example)
      return W.andThen(lopsided, (found) =>
        found?.kind === 'differ' ? W.done<Finding>(found) : unclosed(claim, found),
      )
    }
    case 'unsure':
      return W.done(gaveUp(claim, attempt))
    default:
      return W.done(attempt)
  }
}

/** A proof or a witness from the solver alone. `tally` is what trials have shown, if any were made. */
export const solve = (machine: Provable, question: Question, tally?: Tally): W.Work<Finding> =>
  pipe(
    restate(machine, question),
    E.match(W.done<Finding>, (claim) => {
      const attempt = W.during(
        'proving',
        W.within(question.timeout, () => decide(claim, tally)),
      )
      return W.andThen(attempt, (result) => findingOf(claim, tally, result))
    }),
  )

/** Trials find most differences before the solver has even started. They get this part of its time. */
const SHARE_OF_TRIALS = 1 / 10

/** Some trials, and then the solver. */
export const prove = (machine: Provable, question: Question): W.Work<Finding> =>
  W.andThen(
    W.within(question.timeout * SHARE_OF_TRIALS, () =>
      search(limitedTo(DEFAULT_TRIAL_STEPS, question)),
    ),
    (found) =>
      found?.kind === 'differ' ||
      (found?.kind === 'none' &&
        found.lopsided &&
        question.mustEnd &&
        question.a.maxSteps <= DEFAULT_TRIAL_STEPS)
        ? W.done(found)
        : solve(machine, question, found?.kind === 'none' ? found : undefined),
  )
