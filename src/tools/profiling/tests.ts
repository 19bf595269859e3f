/** The lines that a test runs. */

import * as E from 'fp-ts/Either'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { runUntil, start } from '../../core/run/events'
import { runToEnd } from '../../core/run/run'
import { withEvents, withInput } from '../../core/run/setup'
import type { Played } from '../loading/scripts'
import { prepareCase } from '../testing/check'
import { casesIn } from '../testing/directives'
import { linesRun, type LineCount } from './lines'

/** Those of each case of a program. One that does not load has none. */
export const linesOfCases = (
  machine: Machine,
  sources: Sources,
  overrides: Options,
): ReadonlyArray<LineCount> =>
  casesIn(machine, sources).flatMap((one) => {
    const prepared = prepareCase(machine, sources, one, overrides)
    if (E.isLeft(prepared)) return []
    const setup = withInput(prepared.right.setup, undefined)
    return linesRun({ setup, end: runToEnd(setup) })
  })

export const linesOfScript = ({ setup: loaded, result }: Played): ReadonlyArray<LineCount> => {
  const setup = withEvents(loaded, result.edits)
  const { failure, steps } = result
  const end = failure?.kind === 'program' ? failure.outcome : runUntil(setup, start(setup), steps)
  return linesRun({ setup, end })
}
