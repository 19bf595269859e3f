/** The shell. Reading the file and printing are the only effects in this project. */

import { readFileSync } from 'node:fs'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as t from 'io-ts'
import type { VmError } from './core/errors/error'
import { printable } from './core/errors/quoting'
import { decodeText } from './core/source/encoding'
import { makeSource, type Source } from './core/source/source'
import { MAX_MEMORY_CELLS } from './core/state/address'
import { interpret, type Ended } from './machines/svm/interpret'

type Errors = ReadonlyArray<VmError>

const Cells = t.refinement(
  t.string,
  (text) => /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_MEMORY_CELLS,
)

const Call = t.type({ file: t.string, cells: Cells, more: t.undefined })

const USAGE = `the call is 'npm start -- FILE CELLS', with 1 to ${MAX_MEMORY_CELLS} cells`

const decodeCall = ([file, cells = '100', more]: ReadonlyArray<string>): E.Either<
  Errors,
  t.TypeOf<typeof Call>
> =>
  pipe(
    Call.decode({ file, cells, more }),
    E.mapLeft((): Errors => [{ code: 'usage', message: USAGE }]),
  )

const readSource = (file: string): E.Either<Errors, Source> =>
  E.tryCatch(
    () => makeSource(file, decodeText(readFileSync(file))),
    (reason) => [{ code: 'unreadable', message: E.toError(reason).message, file }],
  )

const showError = ({ code, message, span, file = 'svm', note, hint }: VmError): string =>
  [
    `${span ? `${span.file}:${span.line}:${span.column}` : file}: error: ${message} [${code}]`,
    span && `  ${span.line} | ${span.lineText.replaceAll('\t', ' ')}`,
    note && `  ${note}`,
    hint && `  hint: ${hint}`,
  ]
    .flatMap((line) => (line ? [`${printable(line)}\n`] : []))
    .join('')

/** Prints, and exits once all of it has been written. */
const finish = (dump: string, errors: Errors, exitCode: number): boolean =>
  process.stdout.write(dump, () =>
    process.stderr.write(errors.map(showError).join(''), () => process.exit(exitCode)),
  )

/** The exit code is 0 for a halt, 1 for a fault, and 3 for a run that never ends. */
const printEnd = ([dump, error]: Ended): boolean =>
  error ? finish(dump, [error], error.code === 'endless' ? 3 : 1) : finish(dump, [], 0)

pipe(
  decodeCall(process.argv.slice(2)),
  E.bind('source', ({ file }) => readSource(file)),
  E.flatMap(({ source, cells }) => interpret(source, Number(cells))),
  E.match((errors) => finish('', errors, 2), printEnd),
)
