/** The machines as editors know them. */

import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Compiler, Machine, Machines, Syntax } from '../core/machine/machine'
import { machines as bare } from '../machines/index'
import { withLanguage } from '../machines/languages'

/** Every machine, with its language. */
export const machines: Machines = map(withLanguage)(bare)

/** An editor has one list of all its languages, in which `stack` or `hack` alone would clash. */
export const languageId = ({ name }: Machine): string => (name === 'svm' ? name : `svm-${name}`)

/** The language of a machine's test scripts. */
export const scriptLanguageId = (machine: Machine): string => `${languageId(machine)}-script`

/** The language that a machine compiles. */
export const sourceLanguageId = ({ extension }: Compiler): string => `svm-${extension.slice(1)}`

export const compilers: ReadonlyArray<Compiler> = machines.flatMap(({ compiler }) => compiler ?? [])

export const machineOfLanguage = (id: string | undefined): Machine | undefined =>
  machines.find((machine) => languageId(machine) === id)

export const syntaxOfLanguage = (id: string): Syntax | undefined =>
  machineOfLanguage(id) ?? compilers.find((compiler) => sourceLanguageId(compiler) === id)
