/** Runs a program, or an edit of it, on its cases. */

import * as E from 'fp-ts/Either'
import type { Loaded } from '../../core/errors/invalid'
import type { Machine, Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { Outcome } from '../../core/run/run'
import { forManyRuns, withInput, type Setup } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { prepareCase } from '../testing/check'
import { casesIn, type Case } from '../testing/directives'
import type { Expectation } from '../testing/expectation'
import { judge, wrongIn } from '../testing/judgement'

/** How a program compares with a model answer: the cases that tell them apart, unless it agrees. */
export interface Likeness {
  readonly agrees: boolean
  readonly witnesses: ReadonlyArray<Case>
}

/** What a program has to pass. */
export interface Suite {
  /** Edits are tried only if it has its `language`. */
  readonly machine: Machine
  readonly cases: ReadonlyArray<Case>
  /** They win over the options of a case. */
  readonly optionsFor: (one: Case) => Options
  /** Present if the program must also be like a model answer. */
  readonly compare?: (sources: Sources) => W.Work<Likeness>
}

/** The cases that a program states in its comments. */
export const ownSuite = (machine: Machine, sources: Sources, overrides: Options): Suite => ({
  machine,
  cases: casesIn(machine, sources),
  optionsFor: () => overrides,
})

export interface Tried {
  readonly case: Case
  readonly setup: Setup
  readonly expectations: ReadonlyArray<Expectation>
  readonly end: Outcome
  /** A run that was cut off before the case's own limit is `unfinished`. */
  readonly status: 'pass' | 'fail' | 'unfinished'
  /** The location to ask about, if it failed. */
  readonly wrong: string | undefined
}

/** Runs one case for at most some steps. */
export const tryCase = (
  { machine, optionsFor }: Suite,
  sources: Sources,
  one: Case,
  steps: number,
): W.Work<Loaded<Tried>> => {
  const prepared = prepareCase(machine, sources, one, optionsFor(one))
  if (E.isLeft(prepared)) return W.done(prepared)
  const { setup: own, expectations } = prepared.right
  const setup = {
    ...forManyRuns(withInput(own, undefined)),
    maxSteps: Math.min(own.maxSteps, steps),
  }
  return W.map(running(setup), (end) => {
    const judgements = judge(setup.program, end, expectations)
    const verdict = judgements.every(({ passed }) => passed) ? 'pass' : 'fail'
    const status = end.status === 'limit' && steps < own.maxSteps ? 'unfinished' : verdict
    return E.right({ case: one, setup, expectations, end, status, wrong: wrongIn(end, judgements) })
  })
}

/** How the first of some cases went that does not pass. A program that does not load fails. */
export const statusOn = (
  suite: Suite,
  sources: Sources,
  cases: ReadonlyArray<Case>,
  steps: number,
): W.Work<Tried['status']> =>
  W.reduce<Case, Tried['status']>(cases, 'pass', (status, one) =>
    status === 'pass'
      ? W.map(tryCase(suite, sources, one, steps), (tried) =>
          E.isRight(tried) ? tried.right.status : 'fail',
        )
      : W.done(status),
  )
