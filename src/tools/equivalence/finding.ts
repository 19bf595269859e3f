/** What a comparison of two programs can find. */

import type { Value } from '../../core/state/value'

/** A start by the names of its locations. */
export type NamedStart = ReadonlyArray<{
  readonly name: string
  readonly value: Value
  /** A run needs no `--set` for it. */
  readonly isUsual: boolean
}>

/** Something on which the two runs disagree. */
export interface Difference {
  /** Absent if it is how they end. */
  readonly location?: string
  readonly a: string
  readonly b: string
}

/** A start from which both programs were run on the definition, and differ. */
export interface Witness {
  readonly kind: 'differ'
  readonly start: NamedStart
  readonly differences: ReadonlyArray<Difference>
  /** Of the second program. One that must end may have been given more than the limit. */
  readonly steps: number
}

/** A start from which one program ends, and the other runs out of steps. */
export interface Overrun {
  readonly kind: 'overrun'
  readonly start: NamedStart
  readonly runsOn: 'a' | 'b'
  /** Of the program that ends. */
  readonly steps: number
  readonly limit: number
  /** With more steps, it ended like the other after `limit` steps. */
  readonly endsAlike?: true
}

/** The trials that showed no difference. */
export interface Tally {
  readonly kind: 'none'
  readonly agreed: number
  /** Of those that agreed, the trials in which both programs faulted. */
  readonly faulted: number
  /** Of those that agreed, the trials in which both programs loop for ever. */
  readonly looped: number
  readonly outOfSteps: number
  /** Of all runs together. */
  readonly steps: number
  readonly overrun?: Overrun
}

export interface Unknown {
  readonly kind: 'unknown'
  readonly reason: string
  /** What to try. */
  readonly hint: string
  readonly overrun?: Overrun
}

export type Proof = {
  readonly kind: 'proved'
  /** It was also shown that both programs halt or fault. Otherwise they may run for ever alike. */
  readonly bothEnd: boolean
} &
  /** How far the loops were unrolled, or `Infinity` for a proof by induction. */
  (
    | { readonly rounds: number }
    /** Both were run from every allowed start. */
    | { readonly starts: number }
  )

/** No start meets the assumptions. */
interface Unmet {
  readonly kind: 'unmet'
}

export type Finding = Tally | Witness | Unknown | Proof | Unmet
