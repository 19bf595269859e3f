/** The requests that move through the run. */

import * as t from 'io-ts'
import { arrive } from '../../tools/debugger/arrival'
import type { Direction } from '../../tools/debugger/breakpoints'
import type { Command } from '../../tools/debugger/command'
import { eventIn } from '../../tools/debugger/events'
import { perform } from '../../tools/debugger/execute'
import { isBusy, type Action } from '../../tools/debugger/state'
import { after, failure, hereOf, success, type Launched, type Task, type Turn } from './adapter'
import { handler, NOTHING, onceLaunched, type Handler } from './handler'
import { isAtScriptEnd } from './scripts'
import { exited } from './stopping'
import { advance, interrupt, makeTask, whenIdle } from './tasks'

/** The response comes first, and the `stopped` event once the move has ended. */
export const move = (command: Command, reason: Task['reason'] = 'step'): Handler =>
  onceLaunched(NOTHING, (busy, _, request) =>
    whenIdle(busy, request, (adapter) => {
      const reply = perform(adapter.debug, command)
      const refusal = eventIn(reply[1], 'refused')
      if (refusal) return [adapter, [failure(request, refusal.message)]]
      const body = request.command === 'continue' ? { allThreadsContinued: true } : undefined
      const task = makeTask(adapter, { isRunning: true, reason })
      return after([success(request, body)], advance(adapter, task, reply))
    }),
  )

/** Where there are statements, it goes by them, unless the editor is showing instructions. */
export const stepping = (kind: 'step' | 'next', direction: Direction): Handler =>
  handler(t.partial({ granularity: t.string }), (adapter, { granularity }, request) => {
    const byInstruction = granularity === 'instruction' || undefined
    return move({ kind, direction, count: 1, byInstruction })(adapter, request)
  })

const ENDINGS = ['halted', 'fault', 'limit']

/** To continue where the run can go no further is to end the session. */
export const continueOn = onceLaunched(NOTHING, (adapter, _, request) =>
  adapter.task === undefined && (ENDINGS.includes(hereOf(adapter).status) || isAtScriptEnd(adapter))
    ? [adapter, [success(request, { allThreadsContinued: true }), ...exited(adapter)]]
    : move({ kind: 'continue', direction: 'forward' })(adapter, request),
)

const interrupting = (adapter: Launched, task: Task | undefined): Turn =>
  task ? interrupt(adapter, task) : [adapter, []]

export const pause = onceLaunched(NOTHING, (adapter, _, request) =>
  after([success(request)], interrupting(adapter, adapter.task)),
)

export const cancel = onceLaunched(
  t.partial({ requestId: t.number }),
  (adapter, { requestId }, request) => {
    const { task } = adapter
    const isMeant = task?.asked !== undefined && task.asked.seq === requestId
    return after(
      [success(request)],
      interrupting(adapter, isMeant ? { ...task, isCancelled: true } : undefined),
    )
  },
)

/** Starts the run, once the program has loaded and the editor has sent its breakpoints. */
export const begin = (adapter: Launched): Turn => {
  const action: Action = (debug) => {
    // A recording replays to the step at which it was saved, and stays there.
    if (isBusy(debug)) return perform(debug, { kind: 'resume' })
    const { stopOnEntry, noDebug, at } = adapter.launch
    if (at !== undefined && !noDebug) return perform(debug, { kind: 'goto', step: at })
    return (stopOnEntry && !noDebug) || isAtScriptEnd(adapter)
      ? arrive(debug, false)
      : perform(debug, { kind: 'run' })
  }
  return advance(
    adapter,
    makeTask(adapter, { isRunning: true, reason: 'entry' }),
    action(adapter.debug),
  )
}
