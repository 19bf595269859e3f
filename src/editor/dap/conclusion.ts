/** Tells the editor what has come of a command, once it is done. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import { List, Seq } from 'immutable'
import { grouped } from '../../core/errors/wording'
import { editsPassed } from '../../tools/debugger/edits'
import { eventIn, type Events } from '../../tools/debugger/events'
import { statusOf } from '../../tools/report/ending'
import { promptOf } from '../../tools/report/prompting'
import { outcomeTable } from '../../tools/report/table'
import { FOCUS_CONSOLE } from '../extras'
import {
  continued,
  event,
  extra,
  failure,
  hereOf,
  isReloadedSince,
  printed,
  setupOf,
  success,
  type Launched,
  type Message,
  type Task,
  type Turn,
} from './adapter'
import { changesSince } from './breakpoints'
import { noticeEdits } from './editing'
import { isAtScriptEnd } from './scripts'
import { exited, stopped } from './stopping'

/** An answer is one message, and a dump of a large memory has millions of lines. */
const MAX_LINES = 10_000

export const firstLines = (lines: Iterable<string>): List<string> =>
  Seq.Indexed(lines)
    .take(MAX_LINES + 1)
    .toList()

const shown = (lines: List<string>): ReadonlyArray<string> => [
  ...lines.take(MAX_LINES),
  ...(lines.size > MAX_LINES ? [`... cut after ${grouped(MAX_LINES)} lines`] : []),
]

/** What `svm run` would print at a halt. A table is left to the scopes, if the editor shows them. */
const resultOf = ({ debug, launch }: Launched): List<string> => {
  const { program } = debug.timeline.setup
  // The debugger has named such a result already.
  if (program.result) return List()
  return firstLines(
    program.dump?.(debug.here.state) ?? (launch.noDebug ? outcomeTable(program, debug.here) : []),
  )
}

/** The editor shows where a move ended. The console says only what it cannot: an ending, or edits. */
const remarks = (adapter: Launched, { before, lines }: Task): ReadonlyArray<Message> => {
  const [here, status] = [hereOf(adapter), statusOf(hereOf(adapter))]
  const result = status === 'halted' && before.here.status !== 'halted' ? resultOf(adapter) : []
  if (status === 'halted') return printed('console', shown(lines.concat(result)))
  if (status !== 'paused') return printed('stderr', shown(lines))
  const ends = [before.here.steps, here.steps]
  return printed('console', editsPassed(setupOf(adapter), Math.min(...ends), Math.max(...ends)))
}

const hasMoved = (adapter: Launched, { before }: Task): boolean => {
  const [was, now] = [before.here, hereOf(adapter)]
  return (
    was.steps !== now.steps ||
    was.state.pc !== now.state.pc ||
    statusOf(was) !== statusOf(now) ||
    isReloadedSince(before, adapter)
  )
}

/**
 * A move that the editor did not ask for must say that it began, or the reason for the last stop stays.
 * VS Code mixes this up with the new stop, unless the response comes between the two.
 */
export const departure = (adapter: Launched, task: Task): ReadonlyArray<Message> =>
  !task.isRunning && hasMoved(adapter, task) ? [continued()] : []

/** A changed value leaves the editor where it is, and only makes what it shows out of date. */
export const news = (adapter: Launched, task: Task, events: Events): ReadonlyArray<Message> => {
  const now = hereOf(adapter)
  if (adapter.launch.noDebug && (statusOf(now) !== 'paused' || isAtScriptEnd(adapter)))
    return exited(adapter)
  if (task.isRunning || hasMoved(adapter, task))
    return [stopped(adapter, task, eventIn(events, 'hit')?.breakpoints)]
  if (task.before.here.state === now.state) return []
  return adapter.client.takesInvalidated
    ? [event<Dap.InvalidatedEvent>('invalidated', { areas: ['variables'] })]
    : []
}

/** A line from the console is answered with all that the debugger said, or with its refusal. */
const response = (asked: Dap.Request, { lines, isCancelled }: Task, events: Events): Message => {
  // The protocol fixes this word.
  if (isCancelled) return failure(asked, 'cancelled')
  const refusal = eventIn(events, 'refused')
  return refusal
    ? failure(asked, refusal.message)
    : success(asked, { result: shown(lines).join('\n'), variablesReference: 0 })
}

const prompt = (adapter: Launched): ReadonlyArray<Message> =>
  adapter.debug.awaitsInput
    ? [
        ...printed('console', [promptOf(setupOf(adapter).program, hereOf(adapter))]),
        ...extra(adapter, FOCUS_CONSOLE),
      ]
    : []

export const conclude = (done: Launched, task: Task, events: Events): Turn => {
  const [adapter, notes] = noticeEdits(done)
  const [next, changes] = changesSince(task.before, adapter)
  const wasTyped = task.asked !== undefined && (task.isRunning || hasMoved(adapter, task))
  const containers = hasMoved(adapter, task) ? next.containers.clear() : next.containers
  return [
    { ...next, task: undefined, wasTyped, containers },
    [
      ...departure(adapter, task),
      ...(task.asked ? [response(task.asked, task, events)] : remarks(adapter, task)),
      ...notes,
      ...changes,
      ...prompt(adapter),
      ...(eventIn(events, 'quit') ? [event('terminated')] : news(adapter, task, events)),
    ],
  ]
}
