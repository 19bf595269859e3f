/** Runs a program, or an edit of it, on its cases. */

import * as E from 'fp-ts/Either'
import type { Loaded } from '../../core/errors/invalid'
import type { Lines } from '../../core/errors/wording'
import type { Machine, Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { Outcome } from '../../core/run/run'
import { forManyRuns, withInput, type Setup } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import type { Harness } from '../contracts/trials/harness'
import { prepareCase } from '../testing/check'
import type { Case } from '../testing/directives'
import type { Expectation } from '../testing/expectation'
import { judge, shareMissed, wrongIn } from '../testing/judgement'

/** Runs a program on one case, or from one start of its contract, for at most some steps. */
export type Test = (sources: Sources, steps: number) => W.Work<Loaded<Tried>>

export interface Tried {
  readonly test: Test
  /** Present if it is a trial of the contract: its start, in words. */
  readonly start?: string
  /** The locations and ranges that it gives a value to, or expects one in. */
  readonly names: Lines
  readonly setup: Setup
  readonly expectations: ReadonlyArray<Expectation>
  readonly end: Outcome
  /** A run that was cut off before the case's own limit is `unfinished`. */
  readonly status: 'pass' | 'fail' | 'unfinished'
  /** The location to ask about, if it failed. */
  readonly wrong: string | undefined
  /** How much of what is expected another run from this start would miss, from 0 to 1. */
  readonly missedBy: (end: Outcome) => number
}

/** Whether a program was shown to agree with a model answer or a contract, and the starts from which it does not. */
export interface Agreement {
  readonly agrees: boolean
  readonly witnesses: ReadonlyArray<Test>
}

/** Holds a program to more starts than the cases have. */
export type Judge = (sources: Sources) => W.Work<Agreement>

/** Loads a program, or an edit of it, with a contract. */
export type Harnessing = (sources: Sources) => Loaded<Harness>

/** What a program has to pass. */
export interface Suite {
  /** Edits are tried only if it has its `language`. */
  readonly machine: Machine
  readonly tests: ReadonlyArray<Test>
  readonly model?: Judge
  readonly contracts: ReadonlyArray<Harnessing>
}

/** An endless run must not use up the time, so only one case is run to its own limit. */
export const STEPS_AT_FIRST = 1_000_000

/** Agrees if all of some judges do. */
export const allOf =
  (judges: ReadonlyArray<Judge | undefined>): Judge =>
  (sources) =>
    W.map(
      W.traverse(
        judges.filter((one) => one !== undefined),
        (one) => one(sources),
      ),
      (all) => ({
        agrees: all.every(({ agrees }) => agrees),
        witnesses: all.flatMap(({ witnesses }) => witnesses),
      }),
    )

/** `overrides` win over the options of the case. */
export const caseTest = (machine: Machine, one: Case, overrides: Options): Test => {
  const names = one.directives.map(({ rest }) => rest.replace(/[<>!=][^]*/, ''))
  const test: Test = (sources, steps) => {
    const prepared = prepareCase(machine, sources, one, overrides)
    if (E.isLeft(prepared)) return W.done(prepared)
    const { setup: own, expectations } = prepared.right
    const setup = {
      ...forManyRuns(withInput(own, undefined)),
      maxSteps: Math.min(own.maxSteps, steps),
    }
    const missedBy = (end: Outcome): number => shareMissed(setup.program, end, expectations)
    return W.map(running(setup), (end) => {
      const judgements = judge(setup.program, end, expectations)
      const verdict = judgements.every(({ passed }) => passed) ? 'pass' : 'fail'
      const status = end.status === 'limit' && steps < own.maxSteps ? 'unfinished' : verdict
      const wrong = wrongIn(end, judgements)
      return E.right({ test, names, setup, expectations, end, status, wrong, missedBy })
    })
  }
  return test
}

/** A case gets at least a few times the steps in which the original has halted. */
export const stepsFor = ({ end }: Tried, least: number): number =>
  Math.max(least, end.status === 'halted' ? 4 * end.steps : 0)

/** The runs of some tests, if they all pass. A program that does not load fails. */
export const passing = (
  sources: Sources,
  tests: ReadonlyArray<Tried>,
  steps: number,
): W.Work<ReadonlyArray<Tried> | undefined> =>
  W.reduce<Tried, ReadonlyArray<Tried> | undefined>(tests, [], (passed, one) =>
    passed
      ? W.map(one.test(sources, stepsFor(one, steps)), (tried) =>
          E.isRight(tried) && tried.right.status === 'pass' ? [...passed, tried.right] : undefined,
        )
      : W.done(undefined),
  )
