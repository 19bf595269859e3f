/** A draft's own `expect`, `options` and `given` comments. */

import type { Loaded } from '../../core/errors/invalid'
import { toFlags } from '../../core/machine/options'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { withLanguage } from '../../machines/languages'
import { ownSuite } from '../../tools/suspects/suite'
import { findSuspects, type Suspects } from '../../tools/suspects/suspects'
import { testByLine, type LineResult } from '../../tools/testing/by-line'
import { statedIn, type Case } from '../../tools/testing/directives'
import { machineOf, type Draft } from './draft'
import { inShortTimeSlices, LOOK_AHEAD } from './session'

/** It follows every edit, so unless the user insists, a run gets no more steps than looking ahead does. */
export const testing = (draft: Draft, isThorough: boolean): W.Work<ReadonlyArray<LineResult>> =>
  testByLine(machineOf(draft), draft.sources, {
    options: draft.options,
    steps: isThorough ? Infinity : LOOK_AHEAD,
    running: (setup) => running(inShortTimeSlices(setup)),
  })

/** Whether a case has `options` or `given` comments, so that there is a run to choose. */
export const statesOptions = ({ directives }: Case): boolean =>
  toFlags(statedIn(directives)).length > 0

/** Looks for the lines at fault, with the options that the expectations were tested with. */
export const suspecting = (draft: Draft): W.Work<Loaded<Suspects> | undefined> =>
  findSuspects(
    ownSuite(withLanguage(machineOf(draft)), draft.sources, draft.options),
    draft.sources,
  )
