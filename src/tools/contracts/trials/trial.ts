/** Runs a program from one start, and holds the run to its contract. */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import { plural } from '../../../core/errors/wording'
import { start as firstSnapshot } from '../../../core/run/events'
import { runFindingLoops, runFrom, type Outcome, type Run } from '../../../core/run/run'
import { neverStop, stopOnStep } from '../../../core/run/stop'
import { timeSliceOf } from '../../../core/run/time-slices'
import * as W from '../../../core/run/work'
import type { State } from '../../../core/state/location'
import type { Check, Claim } from '../contract'
import { isUndefined, type Evaluator, type Integer, type Truth } from '../language/values'
import { stateOf, type Harness, type Start } from './harness'
import { effortToEvaluate } from './reads'

type Checked = Claim<'ensures'> | Check

/** A run that breaks its contract. */
export interface Breach {
  readonly kind: Checked['kind'] | 'fault' | 'loops'
  readonly start: Start
  /** The state at the start, and the run where it broke. */
  readonly first: State
  readonly outcome: Outcome
  /** Absent for a fault or an endless loop. */
  readonly clause?: Checked
  /** Of a `decreases`: its values a round earlier. */
  readonly earlier?: ReadonlyArray<Integer>
}

type Verdict =
  | Breach
  | { readonly kind: 'held'; readonly reached: Set<Check> }
  /** The start does not meet `requires`, or the trial was cut off. */
  | { readonly kind: 'excluded' | 'undecided'; readonly reason?: string }

/** Its effort counts the steps taken and the parts of clauses evaluated, so that no limit needs a clock. */
export type Trial = Verdict & { readonly effort: number }

export const isBreach = (trial: Verdict): trial is Breach => 'outcome' in trial

/** The values of a `decreases` at its loop's head, and the call in which that loop runs. */
interface Round {
  readonly measures: ReadonlyArray<Integer>
  readonly call: unknown
}

interface Progress {
  readonly run: Run
  readonly running: number
  readonly checking: number
  readonly rounds: Map<Check, Round>
  readonly reached: Set<Check>
  /** Why some clause went unchecked. The run goes on, since it may yet break another. */
  readonly unchecked?: string
  readonly breach?: Pick<Breach, 'clause' | 'earlier'>
}

const TOO_LONG = 'its clauses take too long to evaluate'

/** Stopping a run and resuming it takes about as long as this many steps. */
const EFFORT_OF_A_STOP = 150

/** A shell gets a word in after this much effort. */
const EFFORT_BETWEEN_PAUSES = 2 ** 16

const isTooLarge = (truth: Truth): boolean => isUndefined(truth) && truth.isTooLarge === true

const judged = (progress: Progress, truth: Truth, breach: Progress['breach']): Progress => {
  if (truth === true) return progress
  return isUndefined(truth) && isTooLarge(truth)
    ? { ...progress, unchecked: truth.reason }
    : { ...progress, breach }
}

const check =
  (values: Evaluator, call: unknown, limit: number) =>
  (before: Progress, clause: Checked): Progress => {
    if (before.breach) return before
    const trees = clause.kind === 'decreases' ? clause.measures : [clause.predicate]
    const effort = trees.reduce((sum, tree) => sum + effortToEvaluate(values, tree), 0)
    if (effort > limit) return { ...before, unchecked: TOO_LONG }
    const progress = { ...before, checking: before.checking + effort }
    if (clause.kind === 'ensures')
      return judged(progress, values.truthOf(clause.predicate), { clause })
    const reached = progress.reached.add(clause)
    if (clause.kind !== 'decreases')
      return judged({ ...progress, reached }, values.truthOf(clause.predicate), { clause })
    const [last, measures] = [
      progress.rounds.get(clause),
      clause.measures.map((one) => values.valueOf(one)),
    ]
    const rounds = progress.rounds.set(clause, { measures, call })
    return last === undefined || last.call !== call
      ? { ...progress, rounds }
      : judged({ ...progress, rounds, reached }, values.falls(last.measures, measures), {
          clause,
          earlier: last.measures,
        })
  }

const runFromState = (
  harness: Harness,
  start: Start,
  first: State,
  limit: number,
): W.Work<Trial> => {
  const { contract, checks, entries } = harness
  const setup = { ...harness.setup, initial: first }
  const { program } = setup
  const atChecks = checks.isEmpty()
    ? neverStop
    : stopOnStep((_, { pc }) => checks.has(pc) || entries.has(pc))

  const checkAll = (progress: Progress, clauses: Iterable<Checked>): Progress => {
    const { state } = progress.run.outcome
    return [...clauses].reduce(
      check(harness.values(first, state), program.calls?.inProgress(state), limit),
      progress,
    )
  }

  const arrive = (progress: Progress): Progress => {
    const { state } = progress.run.outcome
    if (checks.isEmpty() || program.isEarly?.(state)) return progress
    const checked = checkAll(progress, checks.get(state.pc) ?? [])
    const checking = checked.checking + EFFORT_OF_A_STOP
    const rounds = entries.get(state.pc, []).reduce((all, one) => all.delete(one), checked.rounds)
    return {
      ...checked,
      checking,
      rounds,
      unchecked: checking > limit ? TOO_LONG : checked.unchecked,
    }
  }

  const advance = (progress: Progress): Progress => {
    const { outcome: here } = progress.run
    // Where a step can be slow, a time slice is short in proportion.
    const weight = program.timeSlice ? program.timeSlice(first) / program.timeSlice(here.state) : 1
    const steps = Math.min(timeSliceOf(setup, here), Math.ceil((limit - progress.running) / weight))
    const run = runFindingLoops(
      setup,
      progress.run,
      here.steps + steps,
      progress.unchecked ? neverStop : atChecks,
    )
    const next = {
      ...progress,
      run,
      running: progress.running + (run.outcome.steps - here.steps) * weight,
    }
    return run.outcome.status === 'stopped' ? arrive(next) : next
  }

  const verdictOf = ({ run: { outcome }, breach, unchecked, reached }: Progress): Verdict => {
    if (breach?.clause) return { ...breach, kind: breach.clause.kind, start, first, outcome }
    if (outcome.status === 'halted')
      return unchecked ? { kind: 'undecided', reason: unchecked } : { kind: 'held', reached }
    if (outcome.status === 'loops') return { kind: 'loops', start, first, outcome }
    if (outcome.status === 'waiting') return { kind: 'undecided', reason: 'it waits for a key' }
    if (outcome.status !== 'fault')
      return {
        kind: 'undecided',
        reason: `it is still running after ${plural(outcome.steps, 'step')}`,
      }
    // Integers of no fixed size have a limit only because a computer has.
    if (outcome.error.code === 'too-large')
      return { kind: 'undecided', reason: outcome.error.message }
    return { kind: 'fault', start, first, outcome }
  }

  const effortIn = ({ running, checking }: Progress): number => running + checking

  const step = (progress: Progress): W.Work<E.Either<Progress, Trial>> => {
    const { status, steps } = progress.run.outcome
    if (
      progress.breach ||
      (status !== 'paused' && status !== 'stopped') ||
      progress.running >= limit
    ) {
      const last = status === 'halted' ? checkAll(progress, contract.ensures) : progress
      return W.done(E.right({ ...verdictOf(last), effort: effortIn(last) }))
    }
    const next = advance(progress)
    const pauses = (one: Progress): number => Math.floor(effortIn(one) / EFFORT_BETWEEN_PAUSES)
    return pauses(next) > pauses(progress)
      ? W.pause(plural(steps, 'step'), () => W.done(E.left(next)))
      : W.done(E.left(next))
  }

  return W.repeat(
    arrive({
      run: runFrom(firstSnapshot(setup)),
      running: 0,
      checking: 0,
      rounds: Map(),
      reached: Set(),
    }),
    step,
  )
}

/** One trial, which is cut off once its run, or its checks, have taken some effort. */
export const runTrial = (harness: Harness, start: Start, limit = Infinity): W.Work<Trial> => {
  const state = stateOf(harness.setup, start)
  if (E.isLeft(state)) return W.done({ kind: 'excluded', reason: state.left, effort: 0 })
  const values = harness.values(state.right, state.right)
  const predicates = harness.contract.requires.map(({ predicate }) => predicate)
  const effort = predicates.reduce((sum, one) => sum + effortToEvaluate(values, one), 0)
  if (effort > limit) return W.done({ kind: 'undecided', reason: TOO_LONG, effort: 0 })
  const unmet = predicates.map((one) => values.truthOf(one)).find((truth) => truth !== true)
  if (unmet === undefined)
    return W.map(runFromState(harness, start, state.right, limit), (trial) => ({
      ...trial,
      effort: trial.effort + effort,
    }))
  const reason = isUndefined(unmet) ? unmet.reason : undefined
  return W.done({ kind: isTooLarge(unmet) ? 'undecided' : 'excluded', reason, effort })
}
