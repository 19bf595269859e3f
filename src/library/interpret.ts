import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, type Invalid } from '../core/errors/invalid'
import { allWithoutParts } from '../core/errors/sentences'
import { settingsOf } from '../core/run/setup'
import { checkTotalSize } from '../core/source/checks'
import * as Coursework from '../machines/svm/interpret'
import { svm } from '../machines/svm/machine'
import { explainFault, explainLines } from '../machines/svm/machine/errors'
import { dialectNamed } from '../machines/svm/machine/program'
import { decodeOptions, toSource, type DialectOption } from './program'

/** The coursework's interpreter, once its arguments are checked: an SVM program's dump. */
export const interpret = (
  text: string,
  cells?: number,
  options: DialectOption = {},
): E.Either<Invalid, string> =>
  pipe(
    decodeOptions(options, ['dialect']),
    E.flatMap(({ dialect }) => decodeOptions({ memory: cells, dialect })),
    E.flatMap((decoded) => settingsOf(svm, decoded)),
    E.bindTo('settings'),
    E.apS('source', toSource(['program', text])),
    E.tap(({ source }) => checkTotalSize([source])),
    E.mapLeft(invalid),
    E.flatMap(({ source, settings }) =>
      E.mapLeft(explainLines(source))(
        Coursework.interpret(source, settings.memory, dialectNamed(settings.dialect)),
      ),
    ),
    E.flatMap(([dump, error]) => (error ? E.left(invalid(explainFault(error))) : E.right(dump))),
    E.mapLeft(allWithoutParts),
  )
