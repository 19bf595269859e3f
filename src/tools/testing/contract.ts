/** A program's contract, as a part of its test. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/invalid'
import { showPlace } from '../../core/errors/places'
import type { Warning } from '../../core/errors/warnings'
import type { Lines } from '../../core/errors/wording'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { clausesIn, contractIn, mayHaveNearMisses, nearMissesIn } from '../contracts/comments'
import { harnessOf, type Harness } from '../contracts/trials/harness'
import {
  whyNoPass,
  passText,
  unreachedIn,
  witnessText,
  type Failure,
} from '../contracts/trials/report'
import type { Trials } from '../contracts/trials/search'
import { casesIn, isOptions, type Case } from './directives'
import { setUpShared } from './loading'

/** A contract is test enough, so a program that has one need expect nothing. */
export const casesToRun = (machine: Machine, sources: Sources): ReadonlyArray<Case> =>
  casesIn(machine, sources).filter(
    ({ heading, directives }) =>
      heading || !directives.every(isOptions) || clausesIn({ machine, sources }).length === 0,
  )

/** The comments that were probably meant as clauses. Most programs have none, and are not loaded for that. */
export const nearMisses = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): ReadonlyArray<Warning> => {
  const setup = mayHaveNearMisses({ machine, sources }) && setUpShared(machine, sources, overrides)
  return setup && E.isRight(setup) ? nearMissesIn(setup.right) : []
}

/** A program with its contract, if it has one. */
export const prepareContract = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): Loaded<Harness | undefined> =>
  clausesIn({ machine, sources }).length === 0
    ? E.right(undefined)
    : E.flatMap(setUpShared(machine, sources, overrides), (setup) =>
        pipe(
          contractIn(setup),
          E.map((contract) => contract && harnessOf(setup, contract)),
        ),
      )

const placed = ({ span, words: [headline, ...details] }: Failure): Lines => [
  `${showPlace(span)}: ${headline}`,
  ...details.map((line) => `  ${line}`),
]

/** What there is to say against a program after its trials, or else what its pass rests on. */
export const trialsText = (
  name: string,
  harness: Harness,
  trials: Trials,
): E.Either<Lines, Lines> => {
  if (trials.witness) return E.left(witnessText(name, harness, trials.witness))
  const failure = whyNoPass(harness, trials)
  return failure
    ? E.left(placed(failure))
    : E.right([...passText(harness, trials), ...unreachedIn(harness, trials).flatMap(placed)])
}
