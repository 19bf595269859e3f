import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Machine } from '../../../core/machine/machine'
import { accelerate } from '../accelerator'
import { lexicon } from './lexicon'
import { load } from './load'
import { DIALECT_NAMES, dialectNamed, toProgram } from './program'

/** Assembly SVM, of the course INFSEN02-1 at Hogeschool Rotterdam. */
export const svm: Machine = {
  name: 'svm',
  title: lexicon.language,
  extensions: ['.svm'],
  dialects: DIALECT_NAMES,
  sizes: { memory: 100 },
  lexicon,
  load: ([source], settings) =>
    pipe(
      load(source),
      E.map((linked) =>
        accelerate(toProgram(linked, settings), linked, dialectNamed(settings.dialect)),
      ),
    ),
}
