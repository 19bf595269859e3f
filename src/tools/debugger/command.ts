import type { WhyOptions } from '../causes/explain'
import type { Radix } from '../report/radix'
import type { BreakpointSpec, Direction } from './breakpoints'

export type Command =
  /** These go by statement in a program that was opened as source, unless told otherwise. */
  | {
      readonly kind: 'step' | 'next'
      readonly direction: Direction
      readonly count: number
      readonly byInstruction?: true
    }
  /** Chooses the call whose names the commands use: by its number, or so many calls further out. */
  | { readonly kind: 'frame'; readonly number?: number; readonly outward?: number }
  /** With a count, it passes all but the last of that many hits. */
  | { readonly kind: 'continue'; readonly direction: Direction; readonly count?: number }
  | { readonly kind: 'finish'; readonly direction: Direction }
  /** Goes to where the program lets its screen stand. Only a shell that shows the screen has a use for it. */
  | { readonly kind: 'picture'; readonly direction: Direction }
  | { readonly kind: 'ignore'; readonly id: number; readonly count: number }
  /** The end is step `Infinity`. */
  | { readonly kind: 'goto'; readonly step: number }
  | { readonly kind: 'diff'; readonly from: number; readonly to: number }
  | { readonly kind: 'delete'; readonly ids: ReadonlyArray<number> }
  /** With no numbers, all of them. */
  | { readonly kind: 'delete-edits' | 'undisplay'; readonly ids: ReadonlyArray<number> }
  | { readonly kind: 'break'; readonly spec: BreakpointSpec }
  | { readonly kind: 'print' | 'display'; readonly text: string; readonly radix?: Radix }
  | ({ readonly kind: 'why'; readonly text: string } & WhyOptions)
  | { readonly kind: 'irq'; readonly line: number }
  | { readonly kind: WithText; readonly text: string }
  | { readonly kind: Bare }
  /** These come from the shell, and have no word: go on with a long command, or give it up. */
  | { readonly kind: 'resume' | 'interrupt' | 'end-of-input' }

export type WithText =
  'until' | 'history' | 'list' | 'disassemble' | 'set' | 'input' | 'save' | 'help'
type Bare = 'run' | 'reload' | 'info' | 'when' | 'dump' | 'variables' | 'backtrace' | 'quit'
