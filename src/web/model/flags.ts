/** The options that have no control of their own are typed as on the command line. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { lineSpan } from '../../core/errors/span'
import { toFlags, type Options } from '../../core/machine/options'
import { ownOptions } from '../../machines/index'
import { optionsOf } from '../../tools/testing/directives'

export const showFlags = (options: Options): string =>
  toFlags({ ...options, machine: undefined, memory: undefined, dialect: undefined })
    .map((word) => word.replace(/^--input=$/, "--input=''"))
    .map((word) => (word === '' ? "''" : word))
    .map((word) => (/^[^"]*\s/.test(word) && !word.startsWith('--') ? `'${word}'` : word))
    .join(' ')

/** Some options, with those that `showFlags` shows replaced by the ones in a text. */
export const withFlags = ({ memory, dialect }: Options, text: string): E.Either<string, Options> =>
  pipe(
    optionsOf([
      { word: 'options', own: ownOptions, rest: text, text, span: lineSpan('', 1, text) },
    ]),
    E.bimap(
      ({ errors }) => errors.map(({ message }) => message).join('; '),
      (options) => ({ memory, dialect, ...options }),
    ),
  )
