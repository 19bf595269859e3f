import { List, Seq } from 'immutable'
import type { Breakpoint } from './breakpoints'

/** What a command gives its shell, in the order in which to show it. */
export type DebugEvent =
  /**
   * What the program has written for the first time: as the lines that have ended, and as a text
   * that may begin and end within a line.
   */
  | { readonly kind: 'output'; readonly lines: ReadonlyArray<string>; readonly text: string }
  /** The debugger's own words. A dump has very many, so they may be lazy. */
  | { readonly kind: 'said'; readonly lines: Iterable<string> }
  | { readonly kind: 'refused'; readonly message: string }
  /** The breakpoints and watchpoints that ended a move. */
  | { readonly kind: 'hit'; readonly breakpoints: List<Breakpoint> }
  /** What the call that `finish` has left returned. The debugger says it too. */
  | { readonly kind: 'returned'; readonly text: string }
  /** Only the shell can do these three. */
  | { readonly kind: 'save'; readonly path: string; readonly text: string }
  | { readonly kind: 'reload' }
  | { readonly kind: 'quit' }

export type Events = ReadonlyArray<DebugEvent>

/** The first event of a kind. */
export const eventIn = <Kind extends DebugEvent['kind']>(
  events: Events,
  kind: Kind,
): Extract<DebugEvent, { kind: Kind }> | undefined =>
  events.find((event): event is Extract<DebugEvent, { kind: Kind }> => event.kind === kind)

export const said = (lines: Iterable<string>): DebugEvent => ({ kind: 'said', lines })

/** The program's lines and the debugger's, for a shell that shows both in one place. */
export const linesIn = (events: Events): Seq.Indexed<string> =>
  Seq(events).flatMap((event) => ('lines' in event ? event.lines : []))
