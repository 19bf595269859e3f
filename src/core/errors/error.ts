import * as E from 'fp-ts/Either'
import type { Span } from './span'

/** The codes of errors that can stop a running program. */
export const FAULT_CODES = [
  'type-mismatch',
  'address-range',
  'division-by-zero',
  'stack-underflow',
  'stack-overflow',
  'out-of-memory',
  'undefined-variable',
  'invalid-instruction',
  'pc-range',
  'input',
  'too-large',
  'os-error',
  'undefined-label',
] as const

export type FaultCode = (typeof FAULT_CODES)[number]

export type ErrorCode =
  FaultCode | 'syntax' | 'duplicate-label' | 'unreadable' | 'usage' | 'endless'

/** An error is data. It is rendered once as text and once as JSON. */
export interface VmError {
  readonly code: ErrorCode
  readonly message: string
  readonly span?: Span
  /** The file of an error that has no line. */
  readonly file?: string
  /** Stands beside the caret: the values involved, or what was expected. */
  readonly note?: string
  readonly hint?: string
  /** The location whose history explains a fault. */
  readonly culprit?: string
}

export type Result<A> = E.Either<VmError, A>

export type Details = Omit<VmError, 'code' | 'message'>

/** A failed result. */
export const fail = (code: ErrorCode, message: string, details: Details = {}): Result<never> =>
  E.left({ code, message, ...details })
