/** What `svm prove` concludes. */

import type { VmError } from '../../../core/errors/error'
import type { Span } from '../../../core/errors/span'
import type { Witness } from '../trials/witness'

/** One that svm found. It can be pasted as a clause above the instruction at `span`. */
export interface Invariant {
  readonly span: Span
  readonly text: string
}

export interface Proved {
  readonly kind: 'proved'
  /** `paths` is for a program with no loop. */
  readonly method: 'paths' | 'induction' | 'exhaustion' | 'unrolling'
  readonly invariants: ReadonlyArray<Invariant>
  /** Of an exhaustion: how many were run. */
  readonly starts?: number
}

export interface Refuted {
  readonly kind: 'refuted'
  readonly witness: Witness
}

export interface Unknown {
  readonly kind: 'unknown'
  /** Whether all but the ending was proved. */
  readonly partial: boolean
  readonly reason: string
  readonly hint: string
  /** Values with which every invariant holds at a loop's head, and from which something breaks. No run need reach them. */
  readonly state?: ReadonlyArray<readonly [name: string, value: bigint]>
}

/** There is nothing to decide: no start is allowed, or the machine has no proofs. */
export interface Refused {
  readonly kind: 'refused'
  readonly error: VmError
}

export type Decision = Proved | Refuted | Unknown

export type Verdict = Decision | Refused

export const unknown = (reason: string, hint: string): Unknown => ({
  kind: 'unknown',
  partial: false,
  reason,
  hint,
})

export const refutedBy = (witness: Witness | undefined): Refuted | undefined =>
  witness && { kind: 'refuted', witness }
