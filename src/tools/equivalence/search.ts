import fc from 'fast-check'
import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { changes } from '../../core/inspect'
import { runToEnd, type Outcome } from '../../core/run'
import type { Setup } from '../../core/setup'
import { brief, sameValue, type Value } from '../../core/value'
import type { Question } from './question'
import { starts } from './starts'

/** Searches for a start state on which two programs differ. Finding none proves nothing. */

/** Something on which the two runs disagree. */
export interface Difference {
  readonly subject: string
  readonly a: string
  readonly b: string
}

export type Finding =
  | {
      readonly kind: 'differ'
      readonly start: ReadonlyArray<Value>
      readonly differences: ReadonlyArray<Difference>
    }
  /** `faulted` counts the agreeing trials in which both programs faulted. */
  | {
      readonly kind: 'none'
      readonly agreed: number
      readonly faulted: number
      readonly outOfSteps: number
    }

const DIFFERENCES_SHOWN = 10

const runFromStart = ({ vary }: Question, setup: Setup, start: ReadonlyArray<Value>): Outcome => {
  const fields = vary.reduce(
    (state, location, index) => E.getOrElse(() => state)(location.write(state, start[index] ?? 0)),
    setup.initial.toObject(),
  )
  return runToEnd({ ...setup, initial: setup.initial.merge(fields) })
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

const trial = (question: Question, start: ReadonlyArray<Value>): Trial => {
  const a = runFromStart(question, question.a, start)
  const b = a.status === 'limit' ? a : runFromStart(question, question.b, start)
  return { status: b.status, differences: b.status === 'limit' ? [] : compare(question, a, b) }
}

/** fast-check shrinks each value; this then clears those that play no part at all. */
const cleared = (question: Question, start: ReadonlyArray<Value>): ReadonlyArray<Value> =>
  start.reduce<ReadonlyArray<Value>>((kept, value, index) => {
    const plainer = kept.with(index, 0)
    return value !== 0 && trial(question, plainer).differences.length > 0 ? plainer : kept
  }, start)

/** Starts are drawn this many at a time, so that memory does not grow with `--runs`. */
const BATCH = 1000

export const search = (question: Question): Finding => {
  const { a, b, types, vary, runs, seed } = question
  const generator = starts([a, b], types, vary.length)
  const differs = (start: ReadonlyArray<Value>): boolean =>
    trial(question, start).differences.length > 0

  const shrunk = (start: ReadonlyArray<Value>): Finding => {
    const property = fc.property(generator, (candidate) => !differs(candidate))
    const [small = start] =
      fc.check(property, { seed, numRuns: 1, examples: [[start]] }).counterexample ?? []
    const plain = types.includes('integer') ? cleared(question, small) : small
    return { kind: 'differ', start: plain, differences: trial(question, plain).differences }
  }

  const none = { kind: 'none', agreed: 0, faulted: 0, outOfSteps: 0 } as const
  type Tally = Extract<Finding, { kind: 'none' }>
  const count = (finding: Finding, start: ReadonlyArray<Value>): Finding => {
    if (finding.kind === 'differ') return finding
    const { status, differences } = trial(question, start)
    if (differences.length > 0) return shrunk(start)
    return status === 'limit'
      ? { ...finding, outOfSteps: finding.outOfSteps + 1 }
      : {
          ...finding,
          agreed: finding.agreed + 1,
          faulted: finding.faulted + Number(status === 'fault'),
        }
  }

  return tailRec<Tally, Finding>(none, (tally) => {
    const done = tally.agreed + tally.outOfSteps
    if (done >= runs) return E.right(tally)
    const batch = fc.sample(generator, { seed: seed + done, numRuns: Math.min(BATCH, runs - done) })
    const finding = batch.reduce(count, tally)
    return finding.kind === 'differ' ? E.right(finding) : E.left(finding)
  })
}
