/** The machines' languages. They are listed apart, so that a run does not load them. */

import { Map } from 'immutable'
import type { Machine } from '../core/machine/machine'
import { language as fml } from './fml/language'
import { language as cpu } from './hack/cpu/language'
import { language as jack } from './hack/jack/language'
import { language as hack } from './hack/vm/language'
import { language as minila } from './minila/language'
import { language as stack } from './stack/language'
import { language as svm } from './svm/language'

const LANGUAGES = Map(Object.entries({ svm, minila, stack, fml, hack, cpu }))

/** The languages that are compiled, by their machine. */
const COMPILED = Map(Object.entries({ hack: jack }))

/** A machine with its languages, if it states any. */
export const withLanguage = (machine: Machine): Machine => ({
  ...machine,
  language: LANGUAGES.get(machine.name),
  compiler: machine.compiler && { ...machine.compiler, language: COMPILED.get(machine.name) },
})
