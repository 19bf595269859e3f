/** Runs two programs from one start, and compares how they end. */

import * as E from 'fp-ts/Either'
import { holdsIn } from '../../core/machine/condition'
import { changes } from '../../core/machine/inspect'
import type { Outcome } from '../../core/run/run'
import { setUp, type Setup } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { brief } from '../../core/state/brief'
import { parseLocationName, type State } from '../../core/state/location'
import { sameValue } from '../../core/state/value'
import { withCode } from '../report/ending'
import { shrink } from '../starts/shrink'
import type { Difference, Lopsided, NamedStart, Witness } from './finding'
import { DEFAULT_TRIAL_STEPS, type Question } from './question'
import type { Start } from './starts'

export const stateFrom = ({ vary }: Question, { initial }: Setup, start: Start): State =>
  vary.reduce(
    (state, location, index) => E.getOrElse(() => state)(location.write(state, start[index] ?? 0)),
    initial,
  )

export const isAllowed = (question: Question, start: Start): boolean => {
  const state = question.assume.length > 0 && stateFrom(question, question.a, start)
  return !state || question.assume.every((condition) => holdsIn(condition, state))
}

const endingOf = (outcome: Outcome): string => withCode(outcome.status, outcome)

export const THE_ENDING = 'the ending'

const DIFFERENCES_SHOWN = 10

const compare = (
  { a: setup, observe }: Question,
  a: Outcome,
  b: Outcome,
): ReadonlyArray<Difference> => {
  if (a.status === 'limit' || b.status === 'limit') return []
  if (endingOf(a) !== endingOf(b)) return [{ subject: THE_ENDING, a: endingOf(a), b: endingOf(b) }]
  // A program that never halts has no final state to compare.
  if (a.status === 'loops') return []
  const values = observe
    ? observe.map(({ name, read }) => ({ location: name, from: read(a.state), to: read(b.state) }))
    : changes(setup.program, a.state, b.state).take(DIFFERENCES_SHOWN).toArray()
  return values
    .filter(({ from, to }) => !sameValue(from, to))
    .map(({ location, from, to }) => ({ subject: location, a: brief(from), b: brief(to) }))
}

export interface Trial {
  readonly a: Outcome
  readonly b: Outcome
  /** None if either ran out of steps. */
  readonly differences: ReadonlyArray<Difference>
}

const ends = ({ status }: Outcome): boolean => status === 'halted' || status === 'fault'

/** A program that has taken this many times the other's steps is not just a little slower. */
const CLEAR_MARGIN = 10

export const trial = (question: Question, start: Start): W.Work<Trial> => {
  const run = (setup: Setup, atLeast = 0): W.Work<Outcome> =>
    running({
      ...setup,
      initial: stateFrom(question, setup, start),
      maxSteps: Math.max(setup.maxSteps, atLeast),
    })
  return W.andThen(run(question.a), (a) => {
    // Some start may take the first program to the very limit, which is no fault of the second.
    const grace = question.mustEnd && ends(a) ? CLEAR_MARGIN * a.steps : 0
    return W.map(run(question.b, grace), (b) => ({ a, b, differences: compare(question, a, b) }))
  })
}

const withSetups = (question: Question, change: (setup: Setup) => Setup): Question => ({
  ...question,
  a: change(question.a),
  b: change(question.b),
})

/** The question with a step limit that is no higher than this. */
export const limitedTo = (steps: number, question: Question): Question =>
  withSetups(question, (setup) => ({ ...setup, maxSteps: Math.min(setup.maxSteps, steps) }))

const onDefinition = (setup: Setup): Setup => ({
  ...E.getOrElse(() => setup)(
    setUp(setup.machine, setup.sources, { ...setup.options, engine: 'definition' }),
  ),
  maxSteps: setup.maxSteps,
})

/** Every register that varies, and the cells that do not hold what they usually do. */
export const named = ({ a, vary }: Question, start: Start): NamedStart =>
  vary
    .map(({ name, read }, index) => {
      const value = start[index] ?? 0
      return { name, value, isUsual: sameValue(value, read(a.initial)) }
    })
    .filter(({ name, isUsual }) => !isUsual || parseLocationName(name)?.index === undefined)

const plainest = (
  question: Question,
  start: Start,
  shows: (trial: Trial) => boolean,
): W.Work<Start> =>
  shrink(
    (other) => (isAllowed(question, other) ? W.map(trial(question, other), shows) : W.done(false)),
    start,
  )

const differs = ({ differences }: Trial): boolean => differences.length > 0

/** Makes a start plain, and replays it on the definition. It gives nothing unless that differs. */
export const witnessFrom = (question: Question, start: Start): W.Work<Witness | undefined> =>
  W.andThen(trial(question, start), (first) => {
    if (!differs(first) || !isAllowed(question, start)) return W.done(undefined)
    // A plainer start may never end, and the question may have no step limit.
    const patient = limitedTo(
      Math.max(DEFAULT_TRIAL_STEPS, 2 * first.a.steps, 2 * first.b.steps),
      question,
    )
    return W.andThen(plainest(patient, start, differs), (plain) =>
      W.map(trial(withSetups(question, onDefinition), plain), ({ b, differences }) =>
        differences.length > 0
          ? { kind: 'differ', start: named(question, plain), differences, steps: b.steps }
          : undefined,
      ),
    )
  })

/** Which program ran out of steps while the other ended, and after how many steps that one did. */
export const imbalanceOf = ({ a, b }: Trial): Omit<Lopsided, 'kind' | 'start'> | undefined => {
  if (a.status === 'limit' && ends(b)) return { runsOn: 'a', steps: b.steps, limit: a.steps }
  return b.status === 'limit' && ends(a)
    ? { runsOn: 'b', steps: a.steps, limit: b.steps }
    : undefined
}

/** A plain start from which the same program runs out of steps as from this one. */
export const plainLopsided = (question: Question, start: Start): W.Work<Start> =>
  W.andThen(W.map(trial(question, start), imbalanceOf), (first) => {
    if (first === undefined) return W.done(start)
    return plainest(question, start, (other) => {
      const found = imbalanceOf(other)
      return (
        found?.runsOn === first.runsOn &&
        found.steps <= Math.max(first.steps, first.limit / CLEAR_MARGIN)
      )
    })
  })

/** A plain start like this one, if just one program runs out of steps from it. */
export const lopsidedFrom = (question: Question, start: Start): W.Work<Lopsided | undefined> =>
  W.andThen(plainLopsided(question, start), (plain) =>
    W.map(
      W.map(trial(question, plain), imbalanceOf),
      (found) => found && { ...found, kind: 'lopsided', start: named(question, plain) },
    ),
  )
