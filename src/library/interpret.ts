import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, type Invalid } from '../core/errors/problems'
import { decodeFlags, Options } from '../core/machine/options'
import { settingsOf } from '../core/run/setup'
import { checkTotalSize } from '../core/source/encoding'
import * as Coursework from '../machines/svm/interpret'
import { svm } from '../machines/svm/machine'
import { dialectNamed } from '../machines/svm/machine/program'
import { toSource } from './program'

/** The coursework's interpreter, once its arguments are checked: an SVM program's dump. */
export const interpret = (
  text: string,
  cells?: number,
  { dialect }: { readonly dialect?: string } = {},
): E.Either<Invalid, string> =>
  pipe(
    decodeFlags(Options, { memory: cells, dialect }, (key) => key),
    E.flatMap((options) => settingsOf(svm, options)),
    E.bindTo('settings'),
    E.apS('source', toSource(['program', text])),
    E.tap(({ source }) => checkTotalSize([source])),
    E.mapLeft(invalid),
    E.flatMap(({ source, settings }) =>
      Coursework.interpret(source.text, settings.memory, dialectNamed(dialect)),
    ),
  )
