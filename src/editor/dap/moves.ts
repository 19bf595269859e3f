/** The requests that move through the run. */

import * as t from 'io-ts'
import { arrive } from '../../tools/debugger/arrival'
import type { Command } from '../../tools/debugger/command'
import { perform } from '../../tools/debugger/execute'
import { isBusy, type Action } from '../../tools/debugger/state'
import { after, failure, hereOf, success, type Session, type Task, type Turn } from './adapter'
import { inSession, NOTHING, type Handler } from './handler'
import { takeSlice } from './slices'
import { exited } from './stopping'
import { carryOn, makeTask, report, whenIdle } from './tasks'

/** The response comes first, and the `stopped` event once the move has ended. */
export const move = (command: Command, reason: Task['reason'] = 'step'): Handler =>
  inSession(NOTHING, (busy, _, request) =>
    whenIdle(busy, request, async (session) => {
      const slice = takeSlice(session, (debug) => perform(debug, command))
      if (slice.output.error !== undefined) return [session, [failure(request, slice.output.error)]]
      const body = request.command === 'continue' ? { allThreadsContinued: true } : undefined
      const task = makeTask(session, { isRunning: true, reason })
      return after([success(request, body)], await report(task, slice))
    }),
  )

const ENDINGS = ['halted', 'fault', 'limit']

/** To continue where the run can go no further is to end the session. */
export const continueOn = inSession(NOTHING, (session, _, request) =>
  session.task === undefined && ENDINGS.includes(hereOf(session).status)
    ? [session, [success(request, { allThreadsContinued: true }), ...exited(session)]]
    : move({ kind: 'continue', direction: 'forward' })(session, request),
)

const interrupting = (session: Session, isMeant: (task: Task) => boolean): Turn | Promise<Turn> =>
  session.task && isMeant(session.task)
    ? carryOn(session, session.task, 'interrupt')
    : [session, []]

export const pause = inSession(NOTHING, async (session, _, request) =>
  after([success(request)], await interrupting(session, () => true)),
)

export const cancel = inSession(
  t.partial({ requestId: t.number }),
  async (session, { requestId }, request) =>
    after(
      [success(request)],
      await interrupting(session, ({ asked }) => asked !== undefined && asked.seq === requestId),
    ),
)

/** Starts the run, once the program has loaded and the editor has sent its breakpoints. */
export const begin = (session: Session): Promise<Turn> => {
  const action: Action = (debug) => {
    // A recording replays to the step at which it was saved, and stays there.
    if (isBusy(debug)) return perform(debug, { kind: 'resume' })
    const { stopOnEntry, noDebug } = session.launch
    return stopOnEntry && !noDebug ? arrive(debug, false) : perform(debug, { kind: 'run' })
  }
  return report(makeTask(session, { isRunning: true, reason: 'entry' }), takeSlice(session, action))
}
