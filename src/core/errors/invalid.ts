/** From all the problems of a program to the errors that its user is shown. */

import * as E from 'fp-ts/Either'
import type { Details, VmError } from './error'
import type { Problem } from './problems'
import { didYouMean } from './spelling'

/** Why a program did not load: its first errors, and how many there are in all. */
export interface Invalid {
  readonly errors: ReadonlyArray<VmError>
  readonly count: number
}

export type Loaded<A> = E.Either<Invalid, A>

/** One error as a failure to load. */
export const invalid = (error: VmError): Invalid => ({ errors: [error], count: 1 })

/** A wrong call. */
export const misuse = (message: string, details: Details = {}): Invalid =>
  invalid({ code: 'usage', message, ...details })

const byPlace = ({ span: a }: Problem, { span: b }: Problem): number => {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined)
  if (a.file !== b.file) return a.file < b.file ? -1 : 1
  return a.line - b.line || a.column - b.column
}

const sameLine = (a: Problem, b: Problem | undefined): boolean =>
  a.span !== undefined && a.span.line === b?.span?.line && a.span.file === b.span.file

export const withHint = ({ findHint, misspelt, ...error }: Problem): VmError => {
  const hint = error.hint ?? findHint?.() ?? (misspelt && didYouMean(...misspelt))
  return hint === undefined ? error : { ...error, hint }
}

/** More errors than this scroll the first one, which matters most, out of sight. */
const MAX_ERRORS_SHOWN = 50

/** Keeps the first problem of each line, in order of place. */
export const report = (problems: ReadonlyArray<Problem>): Invalid => {
  const sorted = problems.toSorted(byPlace)
  const lines = sorted.filter((problem, index) => !sameLine(problem, sorted[index - 1]))
  return { errors: lines.slice(0, MAX_ERRORS_SHOWN).map(withHint), count: lines.length }
}

/** Builds a result only if there are no problems. */
export const unlessProblems = <A>(problems: ReadonlyArray<Problem>, build: () => A): Loaded<A> =>
  problems.length > 0 ? E.left(report(problems)) : E.right(build())
