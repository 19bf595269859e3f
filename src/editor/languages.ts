/** The machines as editors know them. */

import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Machine, Machines } from '../core/machine/machine'
import { machines as bare } from '../machines/index'
import { withLanguage } from '../machines/languages'

/** Every machine, with its language. */
export const machines: Machines = map(withLanguage)(bare)

/** An editor has one list of all its languages, in which `stack` or `hack` alone would clash. */
export const languageId = ({ name }: Machine): string => (name === 'svm' ? name : `svm-${name}`)

/** The language of a machine's test scripts. */
export const scriptLanguageId = (machine: Machine): string => `${languageId(machine)}-script`

export const machineOfLanguage = (id: string | undefined): Machine | undefined =>
  machines.find((machine) => languageId(machine) === id)
