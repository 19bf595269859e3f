/** The errors and warnings of `svm check`, as the protocol has them. */

import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import {
  DiagnosticSeverity,
  Range,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver'
import type { VmError } from '../../core/errors/error'
import { report, type Invalid } from '../../core/errors/invalid'
import { plural } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Machine } from '../../core/machine/machine'
import { check } from '../../tools/language/check'
import { machines } from '../languages'
import type { Document } from './documents'

export type Published = ReadonlyArray<PublishDiagnosticsParams>

/** The diagnostics of some files, with more for those that are still at the same version. */
export const withMore = (all: Published, more: Published): Published =>
  all.map((one) => {
    const own = more.filter(({ uri, version }) => uri === one.uri && version === one.version)
    return { ...one, diagnostics: [one, ...own].flatMap(({ diagnostics }) => diagnostics) }
  })

const START = Range.create(0, 0, 0, 0)

const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning }

/** An error of the whole file stands at its start. */
export const toDiagnostic = (
  error: VmError,
  document?: Document,
  kind: Problems['kind'] = 'error',
): Diagnostic => ({
  range: error.span && document ? document.rangeOf(error.span) : START,
  severity: SEVERITIES[kind],
  source: 'svm',
  code: error.code,
  message: [error.message, error.note, error.hint && `hint: ${error.hint}`]
    .flatMap((line) => (line ? [printable(line)] : []))
    .join('\n'),
})

/** The errors of a program, or if it has none, its warnings. */
interface Problems extends Invalid {
  readonly kind: keyof typeof SEVERITIES
}

export const problemsIn = (machine: Machine, program: ReadonlyArray<Document>): Problems => {
  const sources = program.map(({ source }) => source)
  const checked = isNonEmpty(sources) ? check(machines, machine, sources) : E.right([])
  return E.isLeft(checked)
    ? { ...checked.left, kind: 'error' }
    : { ...report(checked.right), kind: 'warning' }
}

/** Any open file may hold some of the errors that are only counted. */
const notShown = (
  { errors, count, kind }: Problems,
  { version }: Document,
): ReadonlyArray<Diagnostic> =>
  count > errors.length && version !== undefined
    ? [
        {
          range: START,
          severity: DiagnosticSeverity.Information,
          source: 'svm',
          message: `the program has ${plural(count, kind)}, and only the first ${errors.length} are shown`,
        },
      ]
    : []

/** The diagnostics of each file of a program. */
export const diagnose = (problems: Problems, program: ReadonlyArray<Document>): Published =>
  program.map((document) => ({
    uri: document.uri,
    version: document.version,
    diagnostics: [
      ...problems.errors
        .filter(({ span }) => span === undefined || span.file === document.source.name)
        .map((error) => toDiagnostic(error, document, problems.kind)),
      ...notShown(problems, document),
    ],
  }))

/** The one diagnostic of a file that is no source at all. */
export const unreadable = (uri: string, read: E.Either<VmError, unknown>): Published =>
  E.isLeft(read) ? [{ uri, diagnostics: [toDiagnostic(read.left)] }] : []
