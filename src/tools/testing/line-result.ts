import type { VmError } from '../../core/errors/error'
import type { Span } from '../../core/errors/span'
import type { ChosenCase } from './chosen-case'
import type { TestResult } from './report'

/** The run in which an expectation or a clause failed, and the location to ask about. */
export interface Lead {
  readonly case: ChosenCase
  /** The step to ask at, if not the last. */
  readonly step?: number
  readonly location: string | undefined
}

export interface LineResult {
  readonly span: Span
  /** A line is skipped if its run was cut off, or could not start. */
  readonly status: TestResult['status']
  readonly words: string
  readonly lead?: Lead
  /** The run was cut off before its own limit. */
  readonly isCutOff?: true
  /** The comment is a bad clause, or if it is skipped, nearly a clause. */
  readonly problem?: VmError
  /** It comes from trials, on a machine where `svm prove` could decide it. */
  readonly isProvable?: boolean
}
