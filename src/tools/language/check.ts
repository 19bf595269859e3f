/** Checks a program that is being written. No flags come with it, so its comments give the options. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Invalid } from '../../core/errors/invalid'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { settingsOf } from '../../core/run/setup'
import { checkTotalSize } from '../../core/source/checks'
import { strictly } from '../loading/notes'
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

/** Why a program does not load, if it does not. */
export const refusalOf = (
  machines: Machines,
  machine: Machine,
  sources: Sources,
): Invalid | undefined => {
  const loaded = E.flatMap(
    setUpFound(machines, { machine, sources }, statedSettings(machine, sources)),
    strictly,
  )
  return E.isLeft(loaded) ? loaded.left : undefined
}
