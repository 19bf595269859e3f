import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import type { Formatter } from '../../core/errors/sentences'
import { grouped } from '../../core/errors/wording'
import { makeTimeline, stateAt, type Timeline } from '../../core/history/timeline'
import { pinned } from '../../core/machine/locate'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Location, State } from '../../core/state/location'
import type { Radix } from '../report/radix'
import { frameStates } from '../report/statements'
import type { Breakpoint } from './breakpoints'
import type { Command } from './command'
import { said, type Events } from './events'
import type { Shown } from './output'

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
  readonly shown: Shown
  /** The number of the call whose names the commands use, if not the innermost. */
  readonly frame?: number
  /** Whether a chain or a slice has its decisions without being asked, as in the page and the editors. */
  readonly showsDecisions?: true
  /** How its shell names an option, if not by a flag. */
  readonly formatter?: Formatter
  /** What an empty line does. */
  readonly repeat: Command | undefined
  /** The rest of a long command: the work to do, and then what to do with the debugger as it then is. */
  readonly pending: W.Pause<Action> | undefined
  /** Whether that command is a move which cannot go on until a line of input comes. */
  readonly awaitsInput: boolean
}

export type Reply = readonly [Debugger, Events]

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
    shown: { lines: 0, characters: 0 },
    repeat: undefined,
    pending: undefined,
    awaitsInput: false,
  }
}

/** The state at the cursor, as the chosen call reads it. */
export const inFrame = ({ timeline, here, frame = 0 }: Debugger): State =>
  frameStates(timeline.setup.program, here.state, frame + 1).at(-1) ?? here.state

/** What a location means in the chosen call, for a command that goes on from the state as it is. */
export const ofFrame = (debug: Debugger, location: Location<State>): Location<State> =>
  debug.frame ? pinned(location, inFrame(debug)) : location

export const say = (debug: Debugger, lines: Iterable<string>): Reply => [debug, [said(lines)]]

export const refuse = (debug: Debugger, message: string): Reply => [
  debug,
  [{ kind: 'refused', message }],
]

/** Acts on a value, or refuses with the reason that there is none. */
export const given = <A>(
  debug: Debugger,
  value: E.Either<string, A>,
  act: (value: A) => Reply,
): Reply => (E.isLeft(value) ? refuse(debug, value.left) : act(value.right))

/** Acts once some work is done. Until then the command is pending, and `resume` carries it on. */
export const afterWork = (debug: Debugger, work: W.Work<Action>): Reply =>
  E.isLeft(work) ? [{ ...debug, pending: work.left }, []] : work.right(debug)

/** An action that waits for the next time slice, in a command that has come to some step. */
export const paused = (step: number, action: Action): W.Pause<Action> => ({
  doing: `at step ${grouped(step)}`,
  resume: () => W.done(action),
})

/** Ends a time slice, and leaves the rest of the command for `resume`. */
export const postpone = (debug: Debugger, rest: Action, step = debug.here.steps): Reply =>
  afterWork(debug, E.left(paused(step, rest)))

/** Whether `resume` has work to do. */
export const isBusy = (debug: Debugger): boolean =>
  debug.pending !== undefined && !debug.awaitsInput

/** A reply with further events before or after its own. */
export const framed = (before: Events, [debug, events]: Reply, after: Events = []): Reply => [
  debug,
  [...before, ...events, ...after],
]

/** Acts on the items that some numbers name, or with no numbers on all, and on those that remain. */
export const withNumbered = <A extends { readonly id: number }>(
  debug: Debugger,
  [noun, all]: readonly [string, List<A>],
  ids: ReadonlyArray<number>,
  act: (named: List<A>, others: List<A>) => Reply,
): Reply => {
  const unknown = ids.find((id) => all.every((one) => one.id !== id))
  const [others, named] = all.partition(({ id }) => ids.length === 0 || ids.includes(id))
  return unknown === undefined
    ? act(named, others)
    : refuse(debug, `no ${noun} has the number ${unknown}; 'info' lists them`)
}
