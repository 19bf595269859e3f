import * as E from 'fp-ts/Either'
import { List, Seq } from 'immutable'
import { makeTimeline, stateAt, type Timeline } from '../../core/history/timeline'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { Radix } from '../radix'
import type { Breakpoint } from './breakpoints'
import type { Command } from './command'

/** A location or a range that is printed after every move. */
export interface Display {
  readonly id: number
  readonly text: string
  readonly radix: Radix
}

/** A cursor on a timeline, and what the user has asked of it. */
export interface Debugger {
  readonly timeline: Timeline
  /** The cursor. Its status tells why the last move ended there. */
  readonly here: Outcome
  readonly breakpoints: List<Breakpoint>
  /** Numbers are never used twice, as in gdb. */
  readonly nextBreakpoint: number
  readonly displays: List<Display>
  /** How many of the program's output values were shown, so that none is shown twice. */
  readonly printed: number
  /** What an empty line does. */
  readonly repeat: Command | undefined
  /** The rest of a long command. Work is done in slices, so that a shell can interrupt it. */
  readonly pending: Action | undefined
  /** Whether that command is a move which cannot go on until a line of input comes. */
  readonly needsInput: boolean
}

/** What a command asks of the shell. */
export interface Output {
  readonly lines: Iterable<string>
  /** Why the command was refused. */
  readonly error?: string
  readonly save?: { readonly path: string; readonly text: string }
  readonly quit?: true
  /** Only the shell can read the program again. */
  readonly reload?: true
  /** The step that unfinished work has come to, where that is not the cursor. */
  readonly reached?: number
  /** The breakpoints and watchpoints that ended a move. */
  readonly hits?: List<Breakpoint>
}

export type Reply = readonly [Debugger, Output]

export type Action = (debug: Debugger) => Reply

/** A debugger at step 0. */
export const makeDebugger = (setup: Setup): Debugger => {
  const timeline = makeTimeline(setup)
  return {
    timeline,
    here: stateAt(timeline, 0),
    breakpoints: List(),
    nextBreakpoint: 1,
    displays: List(),
    printed: 0,
    repeat: undefined,
    pending: undefined,
    needsInput: false,
  }
}

export const say = (debug: Debugger, lines: Iterable<string>): Reply => [debug, { lines }]

export const refuse = (debug: Debugger, error: string): Reply => [debug, { lines: [], error }]

/** Acts on a value, or refuses with the reason that there is none. */
export const given = <A>(
  debug: Debugger,
  value: E.Either<string, A>,
  act: (value: A) => Reply,
): Reply => (E.isLeft(value) ? refuse(debug, value.left) : act(value.right))

/** Ends a slice, and leaves the rest of the work for `resume`. */
export const postpone = (debug: Debugger, pending: Action, reached?: number): Reply => [
  { ...debug, pending },
  { lines: [], reached },
]

/** Whether a move cannot go on until a line of input comes. */
export const awaitsInput = ({ needsInput }: Debugger): boolean => needsInput

/** Whether `resume` has work to do. */
export const isBusy = (debug: Debugger): boolean =>
  debug.pending !== undefined && !awaitsInput(debug)

/** A reply with further lines before or after its own. */
export const framed = (
  before: Iterable<string>,
  [debug, output]: Reply,
  after: Iterable<string> = [],
): Reply => [debug, { ...output, lines: Seq.Indexed(before).concat(output.lines, after) }]
