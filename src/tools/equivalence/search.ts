/** Searches for a start state on which two programs differ. Finding none proves nothing. */

import fc from 'fast-check'
import * as E from 'fp-ts/Either'
import { plural } from '../../core/errors/phrases'
import { changes } from '../../core/machine/inspect'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { brief, sameValue } from '../../core/state/value'
import * as W from '../work'
import type { Question } from './question'
import { shrink } from './shrink'
import { starts, type Start } from './starts'

/** Something on which the two runs disagree. */
export interface Difference {
  readonly subject: string
  readonly a: string
  readonly b: string
}

/** The trials that showed no difference. */
export interface Tally {
  readonly kind: 'none'
  readonly agreed: number
  /** Of those that agreed, the trials in which both programs faulted. */
  readonly faulted: number
  readonly outOfSteps: number
}

export type Finding =
  | Tally
  | {
      readonly kind: 'differ'
      readonly start: Start
      readonly differences: ReadonlyArray<Difference>
    }

const DIFFERENCES_SHOWN = 10

const runFromStart = ({ vary }: Question, setup: Setup, start: Start): W.Work<Outcome> => {
  const initial = vary.reduce(
    (state, location, index) => E.getOrElse(() => state)(location.write(state, start[index] ?? 0)),
    setup.initial,
  )
  return W.running({ ...setup, initial })
}

const endingOf = (outcome: Outcome): string =>
  outcome.status === 'fault' ? `fault ${outcome.error.code}` : outcome.status

const compare = (
  { a: setup, observe }: Question,
  a: Outcome,
  b: Outcome,
): ReadonlyArray<Difference> => {
  if (endingOf(a) !== endingOf(b))
    return [{ subject: 'the ending', a: endingOf(a), b: endingOf(b) }]
  // A program that never halts has no final state to compare.
  if (a.status === 'loops') return []
  const values = observe
    ? observe.map(({ name, read }) => ({ location: name, from: read(a.state), to: read(b.state) }))
    : changes(setup.program, a.state, b.state).take(DIFFERENCES_SHOWN).toArray()
  return values
    .filter(({ from, to }) => !sameValue(from, to))
    .map(({ location, from, to }) => ({ subject: location, a: brief(from), b: brief(to) }))
}

interface Trial {
  readonly status: Outcome['status']
  readonly differences: ReadonlyArray<Difference>
}

const trial = (question: Question, start: Start): W.Work<Trial> =>
  W.andThen(runFromStart(question, question.a, start), (a) =>
    W.map(a.status === 'limit' ? W.done(a) : runFromStart(question, question.b, start), (b) => ({
      status: b.status,
      differences: b.status === 'limit' ? [] : compare(question, a, b),
    })),
  )

const witness = (question: Question, start: Start): W.Work<Finding> =>
  W.andThen(
    shrink((other) => W.map(trial(question, other), (one) => one.differences.length > 0), start),
    (plain) =>
      W.map(trial(question, plain), ({ differences }) => ({
        kind: 'differ',
        start: plain,
        differences,
      })),
  )

const count =
  (question: Question) =>
  (finding: Finding, start: Start): W.Work<Finding> =>
    finding.kind === 'differ'
      ? W.done(finding)
      : W.andThen(trial(question, start), ({ status, differences }) => {
          if (differences.length > 0) return witness(question, start)
          const { agreed, faulted, outOfSteps } = finding
          return W.done(
            status === 'limit'
              ? { ...finding, outOfSteps: outOfSteps + 1 }
              : { ...finding, agreed: agreed + 1, faulted: faulted + Number(status === 'fault') },
          )
        })

const NO_TRIALS: Tally = { kind: 'none', agreed: 0, faulted: 0, outOfSteps: 0 }

const trialsIn = ({ agreed, outOfSteps }: Tally): number => agreed + outOfSteps

/** Few enough trials that a shell can answer Ctrl-C between two batches. */
const BATCH = 20

/** A large prime, which keeps the batches of one seed apart from those of the next. */
const SEED_STRIDE = 1_000_003

export const search = (question: Question): W.Work<Finding> => {
  const generator = fc.noBias(starts(question))
  return W.repeat(NO_TRIALS, (tally) => {
    const done = trialsIn(tally)
    const seed = Math.imul(question.seed, SEED_STRIDE) + done
    const batch = fc.sample(generator, { seed, numRuns: Math.min(BATCH, question.runs - done) })
    const counted = W.pause('', () => W.reduce<Start, Finding>(batch, tally, count(question)))
    return W.map(W.during(plural(done, 'trial'), counted), (finding) =>
      finding.kind === 'none' && trialsIn(finding) < question.runs
        ? E.left(finding)
        : E.right(finding),
    )
  })
}
