/** Checks a program that is being written. No flags come with it, so its comments give the options. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Loaded } from '../../core/errors/invalid'
import type { Warning } from '../../core/errors/warnings'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { settingsOf } from '../../core/run/setup'
import { checkTotalSize } from '../../core/source/checks'
import { strictly, warningsOn } from '../loading/notes'
import { setUpFound } from '../loading/programs'
import { directivesIn, optionsOf } from '../testing/directives'

/** The sizes and dialect that a program states. Faulty comments are for `svm test` to report. */
export const statedSettings = (machine: Machine, sources: Sources): Options =>
  pipe(
    checkTotalSize(sources),
    E.flatMap(() => optionsOf(directivesIn(machine, sources))),
    E.map(({ memory, stack, dialect }): Options => ({ memory, stack, dialect })),
    E.tap((options) => settingsOf(machine, options)),
    E.getOrElse((): Options => ({})),
  )

/** Why a program does not load, or else its warnings. */
export const check = (
  machines: Machines,
  machine: Machine,
  sources: Sources,
): Loaded<ReadonlyArray<Warning>> =>
  pipe(
    setUpFound(machines, { machine, sources }, statedSettings(machine, sources)),
    E.flatMap(strictly),
    E.map(({ program }) => warningsOn(program, true)),
  )
