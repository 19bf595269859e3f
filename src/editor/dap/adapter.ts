/** The state of `svm dap`, and the messages that it sends. */

import { Event, Response } from '@vscode/debugadapter'
import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { List, Map } from 'immutable'
import type { Loaded } from '../../core/errors/invalid'
import { printable } from '../../core/errors/quoting'
import type { Variable } from '../../core/machine/source-level'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { State } from '../../core/state/location'
import type { BreakpointSpec } from '../../tools/debugger/breakpoints'
import type { Debugger } from '../../tools/debugger/state'

/** What the editor said of itself. */
export interface Client {
  /** What to add to one of svm's numbers, which count from 1. */
  readonly lineShift: number
  readonly columnShift: number
  readonly takesInvalidated: boolean
  /** Whether it has svm's extension, and so knows the events of `extras.ts`. */
  readonly isVsCode: boolean
}

/** A breakpoint that the editor has asked for, perhaps before there is a program. */
export interface Requested {
  /** Also its number in the debugger. */
  readonly id: number
  /** The editor sends all of a file's again at each change. This tells those that stayed. */
  readonly key: string
  /** Which of the program's files the editor means is known only once there is a program. */
  readonly specIn: (setup: Setup) => E.Either<string, BreakpointSpec>
}

/** The group of the breakpoints that name a function. */
export const FUNCTIONS = 'functions'

interface Origin {
  /** Its sources are in it, and may be on no disk. */
  readonly isRecording: boolean
  readonly script?: { readonly steps: number; readonly hasPassed: boolean }
}

/** What came of reading the files, and what to tell the user of that. */
export interface Opening {
  readonly messages: ReadonlyArray<Message>
  readonly loaded: Loaded<Origin & { readonly debug: Debugger }>
}

export interface Launch extends Origin {
  readonly stopOnEntry: boolean
  /** The step to stop at first. */
  readonly at?: number
  readonly noDebug: boolean
  /** Where `save` writes. */
  readonly folder: string
  /** It counts from 1, and `reload` raises it. */
  readonly version: number
  readonly reopen: () => Opening
}

/** A command of the debugger that has begun. */
export interface Task {
  readonly before: Debugger
  /** The line from the console, which is answered at the end with all that the command said. */
  readonly asked?: Dap.Request
  readonly lines: List<string>
  /** Whether the editor shows the program as running, and so awaits a `stopped` event. */
  readonly isRunning: boolean
  /** Why it will have stopped, if no breakpoint or end of the run stops it. */
  readonly reason: 'entry' | 'step' | 'pause' | 'goto'
  readonly isCancelled?: true
}

/** A variable that has fields or elements. */
export interface Container {
  readonly variable: Variable<State>
  readonly frameId: number
}

export interface Adapter {
  readonly client: Client
  /** By the request that replaces them: one for each file, for functions, and for data. */
  readonly requested: Map<string, ReadonlyArray<Requested>>
  readonly nextId: number
  readonly isInitialized: boolean
  readonly isConfigured: boolean
  /** The texts that the editor has not saved, by their real paths. */
  readonly unsaved: Map<string, string | undefined>
  /** For each source that differs in the editor, the number that each of its lines has there. */
  readonly edited: Map<string, Map<number, number>>
  /** Whether a line of the console made the last stop, and the editor has yet to ask about it. */
  readonly wasTyped?: boolean
  /** Those that the editor has been shown since the last move, and may ask to see inside. */
  readonly containers: List<Container>
  readonly debug?: Debugger
  readonly launch?: Launch
  readonly task?: Task | undefined
}

/** The adapter once a program has loaded. */
export interface Launched extends Adapter {
  readonly debug: Debugger
  readonly launch: Launch
}

export const FRESH: Adapter = {
  client: { lineShift: 0, columnShift: 0, takesInvalidated: false, isVsCode: false },
  requested: Map(),
  nextId: 1,
  isInitialized: false,
  isConfigured: false,
  unsaved: Map(),
  edited: Map(),
  containers: List(),
}

export const isLaunched = (adapter: Adapter): adapter is Launched => adapter.debug !== undefined

export const setupOf = ({ debug }: Launched): Setup => debug.timeline.setup

export const hereOf = ({ debug }: Launched): Outcome => debug.here

export const isReloadedSince = (before: Debugger, adapter: Launched): boolean =>
  before.timeline.setup.program !== setupOf(adapter).program

/** The body of a response, as the specification has it, or the reason for refusing the request. */
export type Body<R extends Dap.Response> = E.Either<string, R['body']>

export type Message = Dap.Response | Dap.Event

/** The next state, and what to send. */
export type Turn = readonly [Adapter, ReadonlyArray<Message>]

export const THREAD = 1

export const event = <A extends Dap.Event>(name: string, body?: A['body']): Message =>
  new Event(name, body)

/** One of the events that only the extension knows. */
export const extra = ({ client }: Adapter, name: string, body?: object): ReadonlyArray<Message> =>
  client.isVsCode ? [event(name, body)] : []

export const success = (request: Dap.Request, body?: object): Message => ({
  ...new Response(request),
  body,
})

/** The text is a variable of the format, so that braces in it stay as they are. */
export const failure = (
  request: Dap.Request,
  message: string,
  showUser?: false,
): Dap.ErrorResponse => ({
  ...new Response(request, message),
  body: { error: { id: 1, format: '{_text}', variables: { _text: message }, showUser } },
})

/** The response to a request that changes nothing. */
export const answer = (
  adapter: Adapter,
  request: Dap.Request,
  body: E.Either<string, object>,
): Turn => [adapter, [E.isLeft(body) ? failure(request, body.left) : success(request, body.right)]]

export const continued = (): Message =>
  event<Dap.ContinuedEvent>('continued', { threadId: THREAD, allThreadsContinued: true })

type Category = 'console' | 'important' | 'stdout' | 'stderr'

/** Text for the debug console. */
export const written = (category: Category, output: string): ReadonlyArray<Message> =>
  output === '' ? [] : [event<Dap.OutputEvent>('output', { category, output })]

/** Lines for the debug console. */
export const printed = (category: Category, lines: ReadonlyArray<string>): ReadonlyArray<Message> =>
  written(category, lines.map((line) => `${line}\n`).join(''))

export const noted = (notes: ReadonlyArray<string>): ReadonlyArray<Message> =>
  printed(
    'console',
    notes.map((note) => `note: ${printable(note)}`),
  )

/** In a notification, `[a](b)` would become a link. */
export const withoutLinks = (text: string): string => text.replaceAll('](', '] (')

/** A line that the editor also shows as a notification. */
export const announced = (line: string): ReadonlyArray<Message> =>
  printed('important', [withoutLinks(line)])

/** A turn with other messages before its own. */
export const after = (first: ReadonlyArray<Message>, [adapter, messages]: Turn): Turn => [
  adapter,
  [...first, ...messages],
]
