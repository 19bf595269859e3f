/** What comes of one check of a program. It is data, and its words are made last, for each reader. */

import type { Lines } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import { done, type Work } from '../../core/run/work'

export interface Program {
  readonly path: string
  readonly sources: Sources
}

/** What a reader calls a file. A student does not have it where the teacher keeps it. */
export type Rename = (path: string) => string

/** Says why a check was not passed. */
export type Explain = (rename: Rename) => Work<Lines>

export type CheckResult =
  | { readonly status: 'passed' }
  | { readonly status: 'failed'; readonly explain: Explain }
  /** Nothing was shown to be wrong. `doubt` says why the teacher should look. */
  | { readonly status: 'undecided'; readonly explain: Explain; readonly doubt: string }

export const PASSED: CheckResult = { status: 'passed' }

/** The explanation of a result. There is nothing to say of a pass. */
export const explainResult = (result: CheckResult): Explain =>
  result.status === 'passed' ? () => done([]) : result.explain

/** The program was shown to be wrong. */
export const failed = (explain: Explain): CheckResult => ({ status: 'failed', explain })

/** The program was shown neither right nor wrong. */
export const undecided = (doubt: string, explain: Explain): CheckResult => ({
  status: 'undecided',
  explain,
  doubt,
})
