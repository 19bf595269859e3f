/** Searches for a start state on which two programs differ. Finding none proves nothing. */

import fc from 'fast-check'
import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { changes } from '../../core/machine/inspect'
import { runToEnd, type Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { brief, sameValue } from '../../core/state/value'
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

const runFromStart = ({ vary }: Question, setup: Setup, start: Start): Outcome => {
  const initial = vary.reduce(
    (state, location, index) => E.getOrElse(() => state)(location.write(state, start[index] ?? 0)),
    setup.initial,
  )
  return runToEnd({ ...setup, initial })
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

const trial = (question: Question, start: Start): Trial => {
  const a = runFromStart(question, question.a, start)
  const b = a.status === 'limit' ? a : runFromStart(question, question.b, start)
  return { status: b.status, differences: b.status === 'limit' ? [] : compare(question, a, b) }
}

const count =
  (question: Question) =>
  (finding: Finding, start: Start): Finding => {
    if (finding.kind === 'differ') return finding
    const { status, differences } = trial(question, start)
    if (differences.length > 0) {
      const plain = shrink((other) => trial(question, other).differences.length > 0, start)
      return { kind: 'differ', start: plain, differences: trial(question, plain).differences }
    }
    const { agreed, faulted, outOfSteps } = finding
    return status === 'limit'
      ? { ...finding, outOfSteps: outOfSteps + 1 }
      : { ...finding, agreed: agreed + 1, faulted: faulted + Number(status === 'fault') }
  }

export const NO_TRIALS: Tally = { kind: 'none', agreed: 0, faulted: 0, outOfSteps: 0 }

export const trialsIn = ({ agreed, outOfSteps }: Tally): number => agreed + outOfSteps

/** Few enough trials that a shell can answer Ctrl-C between two batches. */
const BATCH = 20

/** A large prime, which keeps the batches of one seed apart from those of the next. */
const SEED_STRIDE = 1_000_003

/** Takes a search one batch of trials further. */
export const searchOn = (question: Question): ((tally: Tally) => E.Either<Tally, Finding>) => {
  const generator = fc.noBias(starts(question))
  return (tally) => {
    const done = trialsIn(tally)
    const seed = Math.imul(question.seed, SEED_STRIDE) + done
    const batch = fc.sample(generator, { seed, numRuns: Math.min(BATCH, question.runs - done) })
    const finding = batch.reduce(count(question), tally)
    return finding.kind === 'none' && trialsIn(finding) < question.runs
      ? E.left(finding)
      : E.right(finding)
  }
}

export const search = (question: Question): Finding => tailRec(NO_TRIALS, searchOn(question))
