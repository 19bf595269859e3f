/** Runs two programs from one start, and compares how they end. */

import * as E from 'fp-ts/Either'
import { holdsIn } from '../../core/machine/condition'
import type { Outcome } from '../../core/run/run'
import { setUp, type Setup } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import type { State } from '../../core/state/location'
import { sameValue } from '../../core/state/value'
import { shrink } from '../starts/shrink'
import { differencesOf } from './differences'
import type { Difference, Overrun, NamedStart, Witness } from './finding'
import { DEFAULT_TRIAL_STEPS, locationIn, type Question } from './question'
import type { Side } from './sides'
import type { Start } from './starts'

/** The state in which one of the programs begins. */
export const stateFrom = (question: Question, side: Side, start: Start): State =>
  question.vary.reduce(
    (state, location, index) =>
      E.getOrElse(() => state)(
        locationIn(question, side, location).write(state, start[index] ?? 0),
      ),
    question[side].initial,
  )

export const isAllowed = (question: Question, start: Start): boolean => {
  const state = question.assume.length > 0 && stateFrom(question, 'a', start)
  return !state || question.assume.every((condition) => holdsIn(condition, state))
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
  const run = (side: Side, atLeast = 0): W.Work<Outcome> =>
    running({
      ...question[side],
      initial: stateFrom(question, side, start),
      maxSteps: Math.max(question[side].maxSteps, atLeast),
    })
  return W.andThen(run('a'), (a) => {
    // Some start may take the first program to the very limit, which is no fault of the second.
    const grace = question.mustEnd && ends(a) ? CLEAR_MARGIN * a.steps : 0
    return W.map(run('b', grace), (b) => ({ a, b, differences: differencesOf(question, { a, b }) }))
  })
}

const withSetups = (question: Question, change: (setup: Setup) => Setup): Question => ({
  ...question,
  a: change(question.a),
  b: change(question.b),
})

/** The steps of a run that is only an aid to a proof. They take well under a second. */
export const LONG_TRIAL = 10_000_000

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
  vary.flatMap(({ name, address, read }, index) => {
    const value = start[index] ?? 0
    const isUsual = sameValue(value, read(a.initial))
    return isUsual && address !== undefined ? [] : [{ name, value, isUsual }]
  })

/** The least word has no opposite. */
const fits = ({ a }: Question, start: Start): boolean =>
  !start.includes(2 ** ((a.program.wordSize ?? Infinity) - 1))

const plainest = (
  question: Question,
  start: Start,
  shows: (trial: Trial) => boolean,
): W.Work<Start> =>
  shrink(
    (other) =>
      fits(question, other) && isAllowed(question, other)
        ? W.map(trial(question, other), shows)
        : W.done(false),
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
export const overrunOf = ({ a, b }: Trial): Omit<Overrun, 'kind' | 'start'> | undefined => {
  if (a.status === 'limit' && ends(b)) return { runsOn: 'a', steps: b.steps, limit: a.steps }
  return b.status === 'limit' && ends(a)
    ? { runsOn: 'b', steps: a.steps, limit: b.steps }
    : undefined
}

/** A plain start from which the same program runs out of steps as from this one. */
export const plainOverrun = (question: Question, start: Start): W.Work<Start> =>
  W.andThen(W.map(trial(question, start), overrunOf), (first) => {
    if (first === undefined) return W.done(start)
    return plainest(question, start, (other) => {
      const found = overrunOf(other)
      return (
        found?.runsOn === first.runsOn &&
        found.steps <= Math.max(first.steps, first.limit / CLEAR_MARGIN)
      )
    })
  })

/** A plain start like this one, if just one program runs out of steps from it. */
export const overrunFrom = (question: Question, start: Start): W.Work<Overrun | undefined> =>
  W.andThen(plainOverrun(question, start), (plain) =>
    W.map(
      W.map(trial(question, plain), overrunOf),
      (found) => found && { ...found, kind: 'overrun', start: named(question, plain) },
    ),
  )
