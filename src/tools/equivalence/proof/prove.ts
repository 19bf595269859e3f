/** Decides whether two programs are equal from every allowed start. docs/proofs.md explains how. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { plural } from '../../../core/errors/phrases'
import { showPlace } from '../../../core/errors/places'
import type { Provable, SymbolicProgram } from '../../../core/proof/symbolic'
import { settingsOf, type Setup } from '../../../core/run/setup'
import * as W from '../../../core/run/work'
import { typeName } from '../../../core/state/value'
import { requoted } from '../../report/command-line'
import type { Finding, Lopsided, Tally, Unknown } from '../finding'
import { DEFAULT_TRIAL_STEPS, type Question } from '../question'
import { search } from '../search'
import { limitedTo, lopsidedFrom, witnessFrom } from '../trial'
import { claimOf, type Claim } from './claim'
import { smaller } from './examples'
import { equalities, relations, type Guess } from './guesses'
import { byInduction } from './induction'
import { ask } from './query'
import { byUnrolling, type Unrolled } from './unrolling'

const unknown = (reason: string, hint: string, lopsided?: Lopsided): Unknown => ({
  kind: 'unknown',
  reason,
  hint,
  lopsided,
})

const TRY_TRIALS = 'without --prove, equiv makes trials, which work for every type'

const symbolic = (
  { prover, ...machine }: Provable,
  { sources, options }: Setup,
): SymbolicProgram | undefined =>
  pipe(
    settingsOf(machine, options),
    E.match(
      () => undefined,
      (settings) => prover?.(sources, settings),
    ),
    (loaded) => (loaded && E.isRight(loaded) ? loaded.right : undefined),
  )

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

type Attempt = Unrolled | { readonly kind: 'induction' | 'unmet' }

/** The parts of the time that the earlier attempts may take. The last has all that is left. */
const SHARES = { equalities: 1 / 6, shortLoops: 1 / 15, relations: 1 / 3 }

const hasTwoLoops = ({ programs: { a, b } }: Claim): boolean =>
  !a.loopHeads.isEmpty() && !b.loopHeads.isEmpty()

type Method = () => W.Work<Attempt | undefined>

/** Tries the quickest methods first. */
const decide = (claim: Claim, isHopeless: boolean): W.Work<Attempt | undefined> => {
  const { timeout } = claim.question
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
        (holds) => (holds ? { kind: 'induction' } : undefined),
      )
  const unrolling = (): W.Work<Unrolled> => byUnrolling(claim, isHopeless)
  const shortLoops: Method = () =>
    W.map(W.within(timeout * SHARES.shortLoops, unrolling), (found) =>
      found?.kind === 'equal' || found?.kind === 'suspect' ? found : undefined,
    )
  const forLoops = [
    induction(equalities, SHARES.equalities),
    ...(isHopeless ? [] : [shortLoops]),
    induction(relations, SHARES.relations),
  ]
  const methods = [checkAssumptions, ...(hasTwoLoops(claim) ? forLoops : []), unrolling]
  return W.firstOf<Method, Attempt>(methods, (method) => method())
}

const BOUND_IT = requoted(
  "bound what the loop counts, as in --assume 'reg1 >= 0' --assume 'reg1 <= 100'",
)

const unclosed = ({ a }: Question, lopsided: Lopsided | undefined): Unknown =>
  unknown(
    `a loop could not be closed: it may run past ${plural(a.maxSteps, 'step')}, and no induction was found`,
    `${BOUND_IT}, or raise --max-steps`,
    lopsided,
  )

const findingOf = (
  claim: Claim,
  tally: Tally | undefined,
  attempt: Attempt | undefined,
): W.Work<Finding> => {
  const { question } = claim
  const narrow = 'narrow the question with --assume, --vary or --observe'
  switch (attempt?.kind) {
    case 'equal':
      return W.done({ kind: 'proved', rounds: attempt.rounds })
    case 'induction':
      return W.done({ kind: 'proved', rounds: Infinity })
    case 'unmet':
      return W.done({ kind: 'unmet' })
    case 'suspect': {
      const { example, goal } = attempt
      const small = goal === undefined ? W.done(example) : smaller(claim, goal, example)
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
      const { example } = attempt
      const lopsided =
        tally?.lopsided || !example
          ? W.done(tally?.lopsided)
          : lopsidedFrom(limitedTo(DEFAULT_TRIAL_STEPS, example.question), example.start)
      return W.map(lopsided, (found) => unclosed(question, found))
    }
    case 'unsure':
      return W.done(unknown(`the solver gave up: ${attempt.reason}`, narrow))
    case undefined:
      return W.done(
        unknown(
          `no answer within the timeout of ${plural(question.timeout, 'second')}`,
          `raise --timeout, or ${tally?.outOfSteps ? BOUND_IT : narrow}`,
          tally?.lopsided,
        ),
      )
  }
}

/** A proof or a witness from the solver alone. `tally` is what trials have shown, if any were made. */
export const solve = (machine: Provable, question: Question, tally?: Tally): W.Work<Finding> =>
  pipe(
    restate(machine, question),
    E.match(W.done<Finding>, (claim) => {
      const isHopeless =
        tally !== undefined && tally.outOfSteps > 0 && question.a.maxSteps <= DEFAULT_TRIAL_STEPS
      const attempt = W.during(
        'proving',
        W.within(question.timeout, () => decide(claim, isHopeless)),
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
