/** `svm dap`: which request gets which answer, and the loop that gives them. */

import { DebugSession } from '@vscode/debugadapter'
import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map } from 'immutable'
import { printable, quote } from '../../core/errors/quoting'
import { iterate } from '../../node/iterate'
import { EXIT } from '../../tools/report/exit'
import { UNSAVED } from '../extras'
import { openInbox } from '../inbox'
import {
  failure,
  FRESH,
  isLaunched,
  success,
  type Adapter,
  type Message,
  type Turn,
} from './adapter'
import * as Break from './breakpoints'
import { disassemble } from './disassembly'
import { setUnsaved } from './editing'
import * as Expression from './expressions'
import { stackTrace, threads } from './frames'
import type { Handler } from './handler'
import { configurationDone, initialize, launch } from './launch'
import { cancel, continueOn, move, pause, stepping } from './moves'
import { source } from './sources'
import { exceptionInfo } from './stopping'
import { resume } from './tasks'
import { scopes, variables } from './variables'

const agree: Handler = (adapter, request) => [adapter, [success(request)]]

const HANDLERS = Map<string, Handler>({
  initialize,
  launch,
  configurationDone,
  disconnect: agree,
  setBreakpoints: Break.setBreakpoints,
  setFunctionBreakpoints: Break.setFunctionBreakpoints,
  setDataBreakpoints: Break.setDataBreakpoints,
  dataBreakpointInfo: Break.dataBreakpointInfo,
  // A fault always stops the run, so there is nothing to choose.
  setExceptionBreakpoints: agree,
  continue: continueOn,
  next: stepping('next', 'forward'),
  stepIn: stepping('step', 'forward'),
  stepOut: move({ kind: 'finish', direction: 'forward' }),
  stepBack: stepping('step', 'backward'),
  reverseContinue: move({ kind: 'continue', direction: 'backward' }, 'entry'),
  pause,
  cancel,
  threads,
  stackTrace,
  scopes,
  variables,
  source,
  disassemble,
  exceptionInfo,
  evaluate: Expression.evaluate,
  setVariable: Expression.setVariable,
  setExpression: Expression.setExpression,
  completions: Expression.completions,
  [UNSAVED]: setUnsaved,
})

const handle = (adapter: Adapter, request: Dap.Request): Turn => {
  const command = String(request.command)
  const refuse = (reason: string): Turn => [adapter, [failure(request, reason)]]
  return pipe(
    E.tryCatch(() => HANDLERS.get(command)?.(adapter, request), E.toError),
    E.match(
      ({ message }) => refuse(`internal error: ${message}`),
      (turn) => turn ?? refuse(`${quote(command)} is not a request that svm answers`),
    ),
  )
}

/** What the inbox gets when the editor has gone. */
const END = 'end'

/** Requests are answered one at a time. Between them, a long command gets its time slices. */
export const serveDebugger = (): Promise<number> => {
  const inbox = openInbox<Dap.Request | typeof END>()
  // The library hands requests to a subclass. This gives the one method without a class.
  const wire: DebugSession = Object.create(new DebugSession(), {
    dispatchRequest: { value: inbox.post },
  })
  const send = (message: Message): void =>
    'event' in message ? wire.sendEvent(message) : wire.sendResponse(message)

  // The library would end the process at one bad message, and before the last answers are out.
  wire.removeAllListeners('error').removeAllListeners('close')
  wire.on('error', ({ body }: Dap.Event) =>
    process.stderr.write(`svm: error: ${printable(String(body))}\n`),
  )
  process.stdin.on('end', () => inbox.post(END))
  wire.start(process.stdin, process.stdout)

  return iterate<Adapter, number>(FRESH, async (adapter) => {
    const sent = ([next, messages]: Turn): E.Either<Adapter, never> => {
      messages.forEach(send)
      return E.left(next)
    }
    if (adapter.task === undefined) await inbox.wait()
    const request = inbox.take()
    if (request === END) return E.right(EXIT.ok)
    if (request === undefined) {
      const isWorking = isLaunched(adapter) && adapter.task
      return sent(isWorking ? resume(adapter, isWorking) : [adapter, []])
    }
    const next = sent(handle(adapter, request))
    return request.command === 'disconnect' ? E.right(EXIT.ok) : next
  })
}
