/** The state of `svm dap`, and the messages that it sends. */

import { Event, Response } from '@vscode/debugadapter'
import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { Map, type List } from 'immutable'
import type { Loaded } from '../../core/errors/invalid'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { BreakpointSpec } from '../../tools/debugger/breakpoints'
import type { Opened } from '../../tools/debugger/opening'
import type { Debugger } from '../../tools/debugger/state'

/** What the editor said of itself. */
export interface Client {
  /** What to add to one of svm's numbers, which count from 1. */
  readonly lineShift: number
  readonly columnShift: number
  readonly takesInvalidated: boolean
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

export interface Launch {
  readonly stopOnEntry: boolean
  readonly noDebug: boolean
  /** Its sources are in it, and may be on no disk. */
  readonly isRecording: boolean
  readonly reopen: () => Loaded<Opened>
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
}

export interface Adapter {
  readonly client: Client
  /** By the request that replaces them: one for each file, for functions, and for data. */
  readonly requested: Map<string, ReadonlyArray<Requested>>
  readonly nextId: number
  readonly isConfigured: boolean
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
  client: { lineShift: 0, columnShift: 0, takesInvalidated: false },
  requested: Map(),
  nextId: 1,
  isConfigured: false,
}

export const isLaunched = (adapter: Adapter): adapter is Launched => adapter.debug !== undefined

export const setupOf = ({ debug }: Launched): Setup => debug.timeline.setup

export const hereOf = ({ debug }: Launched): Outcome => debug.here

/** The body of a response, as the specification has it, or the reason for refusing the request. */
export type Body<R extends Dap.Response> = E.Either<string, R['body']>

export type Message = Dap.Response | Dap.Event

/** The next state, and what to send. */
export type Turn = readonly [Adapter, ReadonlyArray<Message>]

export const THREAD = 1

export const event = <A extends Dap.Event>(name: string, body?: A['body']): Message =>
  new Event(name, body)

export const success = (request: Dap.Request, body?: object): Message => ({
  ...new Response(request),
  body,
})

/** The text is a variable of the format, so that braces in it stay as they are. */
export const failure = (request: Dap.Request, message: string): Dap.ErrorResponse => ({
  ...new Response(request, message),
  body: { error: { id: 1, format: '{_text}', variables: { _text: message } } },
})

/** The response to a request that changes nothing. */
export const answer = (
  adapter: Adapter,
  request: Dap.Request,
  body: E.Either<string, object>,
): Turn => [adapter, [E.isLeft(body) ? failure(request, body.left) : success(request, body.right)]]

type Category = 'console' | 'stdout' | 'stderr'

/** Text for the debug console. */
export const written = (category: Category, output: string): ReadonlyArray<Message> =>
  output === '' ? [] : [event<Dap.OutputEvent>('output', { category, output })]

/** Lines for the debug console. */
export const printed = (category: Category, lines: ReadonlyArray<string>): ReadonlyArray<Message> =>
  written(category, lines.map((line) => `${line}\n`).join(''))

/** A turn with other messages before its own. */
export const after = (first: ReadonlyArray<Message>, [adapter, messages]: Turn): Turn => [
  adapter,
  [...first, ...messages],
]
