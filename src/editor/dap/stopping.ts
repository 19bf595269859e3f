/** How the editor is told that a move has ended, and why. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import { List } from 'immutable'
import { reformat } from '../../core/errors/sentences'
import { grouped } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Outcome } from '../../core/run/run'
import { outlook } from '../../tools/debugger/arrival'
import type { Breakpoint } from '../../tools/debugger/breakpoints'
import { exitCodeOf, needsInput, troubleOf } from '../../tools/report/ending'
import { EXIT } from '../../tools/report/exit'
import { FOCUS_CONSOLE } from '../extras'
import {
  event,
  extra,
  failure,
  FUNCTIONS,
  hereOf,
  success,
  THREAD,
  type Launched,
  type Message,
  type Task,
} from './adapter'
import { NOTHING, onceLaunched } from './handler'
import { asKeys } from './sentences'
import { isAtScriptEnd } from './scripts'

/** What the editor shows as an exception. Its console can still give a program its input. */
const exceptionAt = (here: Outcome): string | undefined =>
  needsInput(here) ? undefined : troubleOf(here)

const remarksOn = (adapter: Launched): ReadonlyArray<string> => {
  const here = hereOf(adapter)
  if (here.status === 'limit') return ['raise "maxSteps" in the launch configuration; 0 lifts it']
  if (here.status !== 'fault') return outlook(adapter.debug).slice(1)
  const { note, hint } = reformat(asKeys, here.error)
  return [note, hint && `hint: ${hint}`].flatMap((line) => (line ? [printable(line)] : []))
}

/** VS Code's box for it takes the focus, which must go back to a user who was typing. */
export const exceptionInfo = onceLaunched(NOTHING, (adapter, _, request) => {
  const here = hereOf(adapter)
  const trouble = exceptionAt(here)
  if (!trouble) return [adapter, [failure(request, 'the program is not at a fault')]]
  const remarks = remarksOn(adapter).map((line) => line.trim())
  const body: Dap.ExceptionInfoResponse['body'] = {
    exceptionId: here.status === 'fault' ? here.error.code : here.status,
    description: [trouble, ...remarks].join('\n'),
    breakMode: 'always',
  }
  return [
    { ...adapter, wasTyped: false },
    [success(request, body), ...(adapter.wasTyped ? extra(adapter, FOCUS_CONSOLE) : [])],
  ]
})

type Cause = Omit<Dap.StoppedEvent['body'], 'threadId'>

const causeOf = (adapter: Launched, task: Task, hits: List<Breakpoint> | undefined): Cause => {
  const { steps, status } = hereOf(adapter)
  const at = (words: string): string =>
    `${words} at step ${grouped(steps)}${adapter.edited.isEmpty() ? '' : ' of the old text'}`
  const [trouble, hit] = [exceptionAt(hereOf(adapter)), hits?.first()]
  if (trouble) return { reason: 'exception', description: at('Stopped'), text: trouble }
  if (adapter.debug.awaitsInput || status === 'waiting')
    return { reason: 'pause', description: 'Waiting for input in the debug console' }
  const verdict = adapter.launch.script?.hasPassed ? 'Script passed' : 'Script failed'
  const description = at(
    isAtScriptEnd(adapter) ? verdict : status === 'halted' ? 'Halted' : 'Paused',
  )
  if (hit === undefined) return { reason: status === 'halted' ? 'halt' : task.reason, description }
  const isFunction = adapter.requested.get(FUNCTIONS)?.some(({ id }) => id === hit.id)
  return {
    reason: `${isFunction ? 'function ' : 'watch' in hit ? 'data ' : ''}breakpoint`,
    description,
    hitBreakpointIds: hits?.map(({ id }) => id).toArray(),
  }
}

/** A halt is a stop too, so that one can step back from it. */
export const stopped = (adapter: Launched, task: Task, hits?: List<Breakpoint>): Message =>
  event<Dap.StoppedEvent>('stopped', {
    ...causeOf(adapter, task, hits),
    threadId: THREAD,
    allThreadsStopped: true,
  })

/** The end of the session, with the exit code of `svm run`, or for a script, of `svm test`. */
export const exited = (adapter: Launched): ReadonlyArray<Message> => {
  const { script } = adapter.launch
  const ofScript = script && (script.hasPassed ? EXIT.ok : EXIT.failed)
  return [
    event<Dap.ExitedEvent>('exited', { exitCode: ofScript ?? exitCodeOf(hereOf(adapter)) }),
    event('terminated'),
  ]
}
