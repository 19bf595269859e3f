/** Tells the editor what comes of the debugger's commands. */

import type { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { List, Seq } from 'immutable'
import { saveRecording } from '../../cli/recordings'
import { grouped } from '../../core/errors/phrases'
import { printable } from '../../core/errors/quoting'
import { renderError, renderInvalid } from '../../core/errors/render'
import { editsPassed } from '../../tools/debugger/edits'
import { perform } from '../../tools/debugger/execute'
import { reloaded } from '../../tools/debugger/reload'
import {
  awaitsInput,
  isBusy,
  refuse,
  say,
  type Action,
  type Output,
} from '../../tools/debugger/state'
import { promptOf } from '../../tools/prompting'
import { outcomeTable } from '../../tools/table'
import { statusOf } from '../../tools/verdict'
import {
  after,
  event,
  failure,
  hereOf,
  printed,
  setupOf,
  success,
  THREAD,
  written,
  type Message,
  type Session,
  type Task,
  type Turn,
} from './adapter'
import { changesSince } from './breakpoints'
import { takeSlice, type Slice } from './slices'
import { exited, stopped } from './stopping'

/** An answer is one message, and a dump of a large memory has millions of lines. */
const MAX_LINES = 10_000

const firstLines = (lines: Iterable<string>): List<string> =>
  Seq.Indexed(lines)
    .take(MAX_LINES + 1)
    .toList()

const shown = (lines: List<string>): ReadonlyArray<string> =>
  lines.size > MAX_LINES
    ? [...lines.take(MAX_LINES), `... cut after ${grouped(MAX_LINES)} lines`]
    : lines.toArray()

export const makeTask = ({ debug }: Session, own: Partial<Task>): Task => ({
  before: debug,
  lines: List(),
  isRunning: false,
  reason: 'step',
  ...own,
})

/** What `svm run` would print at a halt. A table is left to the scopes, if the editor shows them. */
const resultOf = ({ debug, launch }: Session): List<string> => {
  const { program } = debug.timeline.setup
  // The debugger has named such a result already.
  if (program.result) return List()
  return firstLines(
    program.dump?.(debug.here.state) ?? (launch.noDebug ? outcomeTable(program, debug.here) : []),
  )
}

/** The editor shows where a move ended. The console says only what it cannot: an ending, or edits. */
const remarks = (session: Session, { before, lines }: Task): ReadonlyArray<Message> => {
  const [here, status] = [hereOf(session), statusOf(hereOf(session))]
  const result = status === 'halted' && before.here.status !== 'halted' ? resultOf(session) : []
  if (status === 'halted') return printed('console', shown(lines.concat(result)))
  if (status !== 'paused') return printed('stderr', shown(lines))
  const ends = [before.here.steps, here.steps]
  return printed('console', editsPassed(setupOf(session), Math.min(...ends), Math.max(...ends)))
}

/** A changed value leaves the editor where it is, and only makes what it shows out of date. */
export const news = (session: Session, task: Task, { hits }: Output): ReadonlyArray<Message> => {
  const [was, now] = [task.before.here, hereOf(session)]
  if (session.launch.noDebug && statusOf(now) !== 'paused') return exited(session)
  const isElsewhere =
    was.steps !== now.steps || was.state.pc !== now.state.pc || statusOf(was) !== statusOf(now)
  if (task.isRunning || isElsewhere) return [stopped(session, task, hits)]
  if (was.state === now.state) return []
  return session.client.takesInvalidated
    ? [event<Dap.InvalidatedEvent>('invalidated', { areas: ['variables'] })]
    : []
}

const conclude = (session: Session, task: Task, output: Output): Turn => {
  const { asked, lines, before } = task
  const reply = (request: Dap.Request): Message =>
    output.error === undefined
      ? success(request, { result: shown(lines).join('\n'), variablesReference: 0 })
      : failure(request, output.error)
  return [
    { ...session, task: undefined },
    [
      ...(asked ? [reply(asked)] : remarks(session, task)),
      ...changesSince(before, session),
      ...printed(
        'console',
        awaitsInput(session.debug) ? [promptOf(setupOf(session).program, hereOf(session))] : [],
      ),
      ...(output.quit ? [event('terminated')] : news(session, task, output)),
    ],
  ]
}

const save = async ({ path, text }: NonNullable<Output['save']>): Promise<Action> => {
  const saved = await saveRecording(path, text)
  return (debug) =>
    E.isLeft(saved)
      ? refuse(debug, renderError(saved.left).join('\n'))
      : say(debug, [`saved ${printable(path)}`])
}

const reload = async ({ launch }: Session): Promise<Action> => {
  const opened = launch.isRecording ? undefined : await launch.reopen()
  return (debug) => {
    if (opened === undefined)
      return refuse(debug, 'a recording holds its own sources, so there is nothing to reload')
    return E.isLeft(opened)
      ? refuse(debug, renderInvalid(opened.left).join('\n'))
      : reloaded(debug, opened.right.debug.timeline.setup)
  }
}

/** Reports a slice, and keeps the task if there is more to do. */
export const report = async (earlier: Task, { session, output, text }: Slice): Promise<Turn> => {
  if (output.save) return report(earlier, takeSlice(session, await save(output.save)))
  if (output.reload) return report(earlier, takeSlice(session, await reload(session)))
  const task = { ...earlier, lines: firstLines(earlier.lines.toSeq().concat(output.lines)) }
  const wrote = written('stdout', text)
  if (!isBusy(session.debug)) return after(wrote, conclude(session, task, output))
  // A long move from the console must show as running, or the editor offers no way to pause it.
  const begins = !task.isRunning && hereOf(session).steps !== task.before.here.steps
  const continued = event<Dap.ContinuedEvent>('continued', { threadId: THREAD })
  return [
    { ...session, task: { ...task, isRunning: task.isRunning || begins } },
    begins ? [continued, ...wrote] : wrote,
  ]
}

/** Does the next slice of a task, or gives the task up. */
export const carryOn = (
  session: Session,
  task: Task,
  kind: 'resume' | 'interrupt',
): Promise<Turn> =>
  report(
    kind === 'interrupt' ? { ...task, reason: 'pause' } : task,
    takeSlice(session, (debug) => perform(debug, { kind })),
  )

/** A new command gives up a question that is still being answered, but not a running program. */
export const whenIdle = async (
  session: Session,
  request: Dap.Request,
  act: (idle: Session) => Turn | Promise<Turn>,
): Promise<Turn> => {
  const { task } = session
  if (task === undefined) return act(session)
  if (task.isRunning) return [session, [failure(request, 'the program is running; pause it first')]]
  const [idle, messages] = await carryOn(session, task, 'interrupt')
  return after(messages, await act({ ...session, ...idle }))
}
