/** The shell. Reading the file and printing are the only effects in this project. */

import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List } from 'immutable'
import * as t from 'io-ts'
import { printable } from './core/errors/quoting'
import { makeSource, type Source } from './core/source/source'
import { handout, revised } from './machines/svm/dialect'
import type { SvmError } from './machines/svm/errors'
import { interpret, type Ended } from './machines/svm/interpret'

const MAX_CELLS = 2 ** 24

const EDITIONS = { handout, revised }

const Cells = t.refinement(
  t.string,
  (text) => /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_CELLS,
)

const Call = t.type({ file: t.string, cells: Cells, edition: t.keyof(EDITIONS), more: t.undefined })

const USAGE = `the call is 'npm start -- FILE CELLS [handout|revised]', with 1 to ${MAX_CELLS} cells`

const decodeCall = (words: List<string>): E.Either<string, t.TypeOf<typeof Call>> => {
  const [file, cells = '100', edition = 'handout', more] = words
  return pipe(
    Call.decode({ file, cells, edition, more }),
    E.mapLeft(() => showFailure('svm', USAGE)),
  )
}

/** Editors on Windows may save a file in another encoding than UTF-8. */
const encodingOf = (bytes: Buffer): string => {
  if (bytes.toString('hex', 0, 2) === 'fffe') return 'utf-16le'
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

const readSource = (file: string): E.Either<string, Source> =>
  pipe(
    E.tryCatch(
      () => readFileSync(file),
      (reason) => showFailure(file, E.toError(reason).message),
    ),
    E.map((bytes) => makeSource(file, new TextDecoder(encodingOf(bytes)).decode(bytes))),
  )

const showFailure = (place: string, message: string): string =>
  `${printable(`${place}: error: ${message}`)}\n`

const showError = ({ code, message, span, note, hint, cellsNeeded }: SvmError): string =>
  showFailure(span ? `${span.file}:${span.line}:${span.column}` : 'svm', `${message} [${code}]`) +
  List.of(
    span && `${span.line} | ${span.lineText.replaceAll('\t', ' ')}`,
    note,
    cellsNeeded ? `hint: this address needs ${cellsNeeded} cells or more` : hint && `hint: ${hint}`,
  )
    .map((line) => (line ? `  ${printable(line)}\n` : ''))
    .join('')

/** Prints, and exits once all of it has been written. */
const finish = (dump: string, errors: string, exitCode: number): boolean =>
  process.stdout.write(dump, () => process.stderr.write(errors, () => process.exit(exitCode)))

/** The exit code is 0 for a halt, 1 for a fault, and 3 for a run that never ends. */
const printEnd = ([dump, error]: Ended): boolean =>
  error ? finish(dump, showError(error), error.code === 'endless' ? 3 : 1) : finish(dump, '', 0)

pipe(
  decodeCall(List(process.argv).skip(2)),
  E.bind('source', ({ file }) => readSource(file)),
  E.flatMap(({ source, cells, edition }) =>
    pipe(
      interpret(source, Number(cells), EDITIONS[edition]),
      E.mapLeft((errors) => errors.map(showError).join('')),
    ),
  ),
  E.match((errors) => finish('', errors, 2), printEnd),
)
