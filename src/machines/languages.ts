/** The machines' languages. They are listed apart, so that a run does not load them. */

import { Map } from 'immutable'
import type { Machine } from '../core/machine/machine'
import { language as fml } from './fml/language'
import { language as hack } from './hack/vm/language'
import { language as minila } from './minila/language'
import { language as stack } from './stack/language'
import { language as svm } from './svm/language'

const LANGUAGES = Map(Object.entries({ svm, minila, stack, fml, hack }))

/** A machine with its language, if it states one. */
export const withLanguage = (machine: Machine): Machine => ({
  ...machine,
  language: LANGUAGES.get(machine.name),
})
