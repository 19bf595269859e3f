import * as E from 'fp-ts/Either'
import { quote } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import type { Token } from './syntax'

/** An error is a value. Nothing is thrown. */
export interface SvmError {
  readonly code: LoadingCode | RunningCode
  readonly message: string
  readonly span?: Span
  /** The values involved, or another place to look at. */
  readonly note?: string
  readonly hint?: string
  /** The register or cell that held the bad value. */
  readonly culprit?: string
  /** The size of a memory that would have had the address. */
  readonly cellsNeeded?: number
}

type LoadingCode = 'syntax' | 'duplicate-label' | 'undefined-label'
type RunningCode = 'type-mismatch' | 'address-range' | 'division-by-zero' | 'endless'

export type Result<A> = E.Either<SvmError, A>

export type Details = Omit<SvmError, 'code' | 'message'>

/** A failed result. */
export const fail = (code: SvmError['code'], message: string, details: Details): Result<never> =>
  E.left({ code, message, ...details })

/** A syntax error that says what was expected, and what was found. */
export const unexpected = ({ text, span }: Token, expected: string, hint?: string): Result<never> =>
  fail('syntax', `expected ${expected}, found ${quote(text)}`, { span, hint })
