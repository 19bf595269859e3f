/** A machine whose programs can be translated for another, and the check of such a translation. */

import type { VmError } from '../errors/error'
import type { Loaded } from '../errors/invalid'
import type { Span } from '../errors/span'
import type { Compiled, Machine, Sources } from '../machine/machine'
import type { Outcome } from './run'
import type { Setup } from './setup'
import type * as W from './work'

export interface Translation {
  readonly from: Machine
  readonly to: Machine
  /** The first line of whatever `translate` makes. */
  readonly signature: string
  /** Why a program has no translation, if that can be told without loading it. */
  readonly refusalOf: (name: string, sources: Sources) => VmError | undefined
  /** Makes one file, with the given name. */
  readonly translate: (name: string, program: Setup) => Loaded<Compiled>
  /** What the program tells of an error for which a translation of it does not load. */
  readonly hintOn: (program: Setup, error: VmError) => string | undefined
  /**
   * Runs a program beside anyone's translation of it. Both start with the program's `set` options.
   * `isScripted` says that those are a script's for the translation, which gets nothing else.
   */
  readonly lockstep: (
    program: Setup,
    translated: Setup,
    isScripted: boolean,
  ) => Loaded<W.Work<LockstepResult>>
}

/** `steps` is how many of the program's steps are known to agree. */
export type LockstepResult = { readonly steps: number } & (
  | {
      readonly verdict: 'agrees'
      /** The first instruction whose effect did not appear, although the two end alike. */
      readonly unseen?: Span
    }
  | ({ readonly verdict: 'departs' } & Departure)
  | {
      readonly verdict: 'unknown'
      /** How the program's own run ended, or else the instruction beyond which nothing can be told, and why. */
      readonly reason: Outcome | { readonly span: Span; readonly message: string }
    }
)

export interface Departure {
  /** The first instruction of the program whose effect never appeared. */
  readonly span: Span
  /** Those just before it that may have jumped to the wrong place, in the order in which they ran. */
  readonly jumps: ReadonlyArray<Span>
  /** The cells that it should have changed, and any others that the translation did. */
  readonly cells: ReadonlyArray<ComparedCell>
  /** The translation's instructions that ran in its place. */
  readonly ran: ReadonlyArray<Span>
  /** What went wrong, in words, if that is known. */
  readonly findings: ReadonlyArray<string>
  /** The step of the translation at which those instructions start. */
  readonly step: number
  /** The `set` options that the translation started with. */
  readonly set?: ReadonlyArray<string>
}

export interface ComparedCell {
  readonly location: string
  readonly expected: number
  readonly found: number | undefined
  /** The instruction of the translation that wrote it. */
  readonly writer: Span | undefined
}
