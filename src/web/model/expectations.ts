/** A draft's own `expect`, `options` and `given` comments. */

import type { Loaded } from '../../core/errors/invalid'
import type { Options } from '../../core/machine/options'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { withLanguage } from '../../machines/languages'
import { findSuspects, type Suspects } from '../../tools/suspects/suspects'
import { testByLine, type LineResult } from '../../tools/testing/by-line'
import { casesIn } from '../../tools/testing/directives'
import { beneath, unapplied } from '../../tools/testing/stated'
import { machineOf, type Draft } from './draft'
import { inShortTimeSlices, LOOK_AHEAD } from './session'

/** It follows every edit, so unless the user insists, a run gets no more steps than looking ahead does. */
export const testing = (draft: Draft, isThorough: boolean): W.Work<ReadonlyArray<LineResult>> =>
  testByLine(machineOf(draft), draft.sources, {
    options: draft.options,
    steps: isThorough ? Infinity : LOOK_AHEAD,
    running: (setup) => running(inShortTimeSlices(setup)),
  })

/** The options with those that the program states, if its run goes without them. */
export const offerFor = (draft: Draft): Options | undefined =>
  unapplied(casesIn(machineOf(draft), draft.sources), draft.options)

/** Looks for the lines at fault, with the options that the expectations were tested with. */
export const suspecting = (draft: Draft): W.Work<Loaded<Suspects> | undefined> => {
  const machine = withLanguage(machineOf(draft))
  const cases = casesIn(machine, draft.sources)
  return findSuspects({ machine, cases, optionsFor: beneath(cases, draft.options) }, draft.sources)
}
