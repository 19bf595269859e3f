/** How the editor is told that a move has ended, and why. */

import type { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import type { List } from 'immutable'
import { EXIT_OF_STATUS } from '../../cli/exit'
import { grouped } from '../../core/errors/phrases'
import { printable } from '../../core/errors/quoting'
import { outlook } from '../../tools/debugger/arrival'
import type { Breakpoint } from '../../tools/debugger/breakpoints'
import { awaitsInput } from '../../tools/debugger/state'
import { statusOf } from '../../tools/verdict'
import {
  event,
  hereOf,
  THREAD,
  type Answer,
  type Message,
  type Session,
  type Task,
} from './adapter'
import { NOTHING, question } from './handler'

interface Trouble {
  readonly id: string
  readonly message: string
}

/** What the editor shows as an exception. */
const troubleOf = (session: Session): Trouble | undefined => {
  const here = hereOf(session)
  switch (here.status) {
    case 'fault':
      return { id: here.error.code, message: printable(here.error.message) }
    case 'loops':
      return { id: 'loops', message: 'the program loops for ever' }
    case 'limit':
      return { id: 'limit', message: `still running at the limit of ${grouped(here.steps)} steps` }
    default:
      return undefined
  }
}

const remarksOn = (session: Session): ReadonlyArray<string> => {
  const here = hereOf(session)
  if (here.status === 'limit') return ['raise "maxSteps" in the launch configuration; 0 lifts it']
  if (here.status !== 'fault') return outlook(session.debug).slice(1)
  const { note, hint } = here.error
  return [note, hint && `hint: ${hint}`].flatMap((line) => (line ? [printable(line)] : []))
}

export const exceptionInfo = question(NOTHING, (session): Answer<Dap.ExceptionInfoResponse> => {
  const trouble = troubleOf(session)
  return trouble
    ? E.right({
        exceptionId: trouble.id,
        description: [trouble.message, ...remarksOn(session).map((line) => line.trim())].join('\n'),
        breakMode: 'always',
      })
    : E.left('the program is not at a fault')
})

type Cause = Omit<Dap.StoppedEvent['body'], 'threadId'>

const causeOf = (session: Session, task: Task, hits: List<Breakpoint> | undefined): Cause => {
  const { steps, status } = hereOf(session)
  const at = (words: string): string => `${words} at step ${grouped(steps)}`
  const [trouble, hit] = [troubleOf(session), hits?.first()]
  if (trouble) return { reason: 'exception', description: at('Stopped'), text: trouble.message }
  if (awaitsInput(session.debug) || status === 'unanswered')
    return { reason: 'pause', description: 'Waiting for input in the debug console' }
  const description = at(status === 'halted' ? 'Halted' : 'Paused')
  if (hit === undefined) return { reason: status === 'halted' ? 'halt' : task.reason, description }
  const wish = session.wishes
    .valueSeq()
    .flatMap((group) => group)
    .find(({ id }) => id === hit.id)
  return {
    reason: wish?.reason ?? (hit.kind === 'break' ? 'breakpoint' : 'data breakpoint'),
    description,
    hitBreakpointIds: hits?.map(({ id }) => id).toArray(),
  }
}

/** A halt is a stop too, so that one can step back from it. */
export const stopped = (session: Session, task: Task, hits?: List<Breakpoint>): Message =>
  event<Dap.StoppedEvent>('stopped', {
    ...causeOf(session, task, hits),
    threadId: THREAD,
    allThreadsStopped: true,
  })

/** The end of the session, with the exit code of `svm run`. */
export const exited = (session: Session): ReadonlyArray<Message> => [
  event<Dap.ExitedEvent>('exited', { exitCode: EXIT_OF_STATUS[statusOf(hereOf(session))] }),
  event('terminated'),
]
