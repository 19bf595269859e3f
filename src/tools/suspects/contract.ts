/** A contract as cases: a few small starts, and each start from which it is broken. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Range } from 'immutable'
import type { Loaded } from '../../core/errors/invalid'
import type { Sources } from '../../core/machine/machine'
import type { Outcome } from '../../core/run/run'
import { forManyRuns } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { treesOf } from '../contracts/contract'
import { drawing, SMALL_STARTS } from '../contracts/trials/drawing'
import {
  meetsRequires,
  namedIn,
  stateOf,
  type Harness,
  type Start,
} from '../contracts/trials/harness'
import { failureOf, setupFrom, startText } from '../contracts/trials/report'
import { tryContract } from '../contracts/trials/search'
import { isBreach, runTrial } from '../contracts/trials/trial'
import { allOf, type Harnessing, type Judge, type Suite, type Test, type Tried } from './cases'

/** Checking a clause on the way counts as many steps. */
const EFFORT_OF_A_STEP = 50

export const trialTest = (harnessing: Harnessing, start: Start): Test => {
  const test: Test = (sources, steps) => {
    const loaded = harnessing(sources)
    if (E.isLeft(loaded)) return W.done(loaded)
    const { setup: own, contract, values } = loaded.right
    const harness = {
      ...loaded.right,
      setup: { ...forManyRuns(own), maxSteps: Math.min(own.maxSteps, steps) },
    }
    const first = E.getOrElse(() => harness.setup.initial)(stateOf(harness.setup, start))
    const setup = setupFrom(harness.setup, { start, first })
    const missedBy = ({ status, state }: Outcome): number =>
      Number(
        status !== 'halted' ||
          contract.ensures.some(
            ({ predicate }) => values(first, state).truthOf(predicate) !== true,
          ),
      )
    const names = namedIn(own.program, treesOf(contract)).map(({ name }) => name)
    const common = { test, names, setup, expectations: [], missedBy, start: startText(start) }
    return W.andThen(
      runTrial(harness, start, steps * EFFORT_OF_A_STEP),
      (trial): W.Work<Loaded<Tried>> => {
        if (isBreach(trial)) {
          const { location } = failureOf(harness, { ...trial, unnamed: [] })
          const wrong = trial.kind === 'loops' ? undefined : location
          return W.done(E.right({ ...common, end: trial.outcome, status: 'fail', wrong }))
        }
        const status = trial.kind === 'undecided' ? 'unfinished' : 'pass'
        return W.map(running(setup), (end) => E.right({ ...common, end, status, wrong: undefined }))
      },
    )
  }
  return test
}

/** Enough to tell which lines the failing runs have in common, and how close an edit comes. */
const FIRST_STARTS = 6

/** The smallest starts are much alike, so these are spread over the small ones. */
const firstStarts = (harness: Harness): ReadonlyArray<Start> => {
  const draw = drawing(harness)
  return Range(0, SMALL_STARTS, Math.floor(SMALL_STARTS / (2 * FIRST_STARTS)))
    .map((number) => draw(number).start)
    .toList()
    .filter((start) => meetsRequires(harness, start))
    .toOrderedSet()
    .takeLast(FIRST_STARTS)
    .toArray()
}

/** The cases, and the first starts of each contract. */
export const firstTests = (
  { tests, contracts }: Suite,
  sources: Sources,
): Loaded<ReadonlyArray<Test>> =>
  pipe(
    contracts,
    E.traverseArray((harnessing) =>
      E.map((harness: Harness) =>
        firstStarts(harness).map((start) => trialTest(harnessing, start)),
      )(harnessing(sources)),
    ),
    E.map((all) => [...all.flat(), ...tests]),
  )

const trials =
  (harnessing: Harnessing): Judge =>
  (sources) => {
    const harness = harnessing(sources)
    if (E.isLeft(harness)) return W.done({ agrees: false, witnesses: [] })
    return W.map(
      W.during('trying the contract', tryContract(harness.right)),
      ({ held, witness }) => ({
        agrees: witness === undefined && held.length > 0,
        witnesses: witness ? [trialTest(harnessing, witness.start)] : [],
      }),
    )
  }

/** Tries each contract of a suite, if it has any. */
export const trialsOf = ({ contracts }: Suite): Judge | undefined =>
  contracts.length > 0 ? allOf(contracts.map(trials)) : undefined
