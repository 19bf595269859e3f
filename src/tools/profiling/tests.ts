/** The lines that a test runs. */

import * as E from 'fp-ts/Either'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { runUntil, start } from '../../core/run/events'
import { runToEnd } from '../../core/run/run'
import { forManyRuns, withEvents, withInput } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { stateOf, type Harness } from '../contracts/trials/harness'
import { setupFrom } from '../contracts/trials/report'
import { tryContract } from '../contracts/trials/search'
import type { Played } from '../loading/scripts'
import { prepareCase } from '../testing/check'
import { casesToRun, prepareContract } from '../testing/contract'
import { linesRun, type LineCount } from './lines'

const linesOfCases = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): ReadonlyArray<LineCount> =>
  casesToRun(machine, sources).flatMap((one) => {
    const prepared = prepareCase(machine, sources, one, overrides)
    if (E.isLeft(prepared)) return []
    const setup = withInput(prepared.right.setup, undefined)
    return linesRun({ setup, end: runToEnd(setup) })
  })

/** A trial that was cut off has shown nothing, so it does not count. */
const linesOfTrials = (harness: Harness): ReadonlyArray<LineCount> => {
  const { held, witness } = W.finish(tryContract(harness))
  const quick = forManyRuns(harness.setup)
  const ofHeld = held.flatMap((values) => {
    const setup = { ...quick, initial: E.getOrElse(() => quick.initial)(stateOf(quick, values)) }
    return linesRun({ setup, end: runToEnd(setup) })
  })
  return witness
    ? [...ofHeld, ...linesRun({ setup: setupFrom(harness.setup, witness), end: witness.outcome })]
    : ofHeld
}

/** Those of each case and each trial of a program. One that does not load has none. */
export const linesOfProgram = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): ReadonlyArray<LineCount> => {
  const harness = E.getOrElseW(() => undefined)(prepareContract(machine, sources, overrides))
  return [...linesOfCases(machine, sources, overrides), ...(harness ? linesOfTrials(harness) : [])]
}

export const linesOfScript = ({ setup: loaded, result }: Played): ReadonlyArray<LineCount> => {
  const setup = withEvents(loaded, result.edits)
  const { failure, steps } = result
  const end = failure?.kind === 'program' ? failure.outcome : runUntil(setup, start(setup), steps)
  return linesRun({ setup, end })
}
