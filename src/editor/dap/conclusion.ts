/** Tells the editor what has come of a command, once it is done. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import { List, Seq } from 'immutable'
import { grouped } from '../../core/errors/phrases'
import { editsPassed } from '../../tools/debugger/edits'
import { eventIn, type Events } from '../../tools/debugger/events'
import { statusOf } from '../../tools/report/ending'
import { promptOf } from '../../tools/report/prompting'
import { outcomeTable } from '../../tools/report/table'
import {
  event,
  failure,
  hereOf,
  printed,
  setupOf,
  success,
  type Launched,
  type Message,
  type Task,
  type Turn,
} from './adapter'
import { changesSince } from './breakpoints'
import { exited, stopped } from './stopping'

/** An answer is one message, and a dump of a large memory has millions of lines. */
const MAX_LINES = 10_000

export const firstLines = (lines: Iterable<string>): List<string> =>
  Seq.Indexed(lines)
    .take(MAX_LINES + 1)
    .toList()

const shown = (lines: List<string>): ReadonlyArray<string> =>
  lines.size > MAX_LINES
    ? [...lines.take(MAX_LINES), `... cut after ${grouped(MAX_LINES)} lines`]
    : lines.toArray()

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

/** A changed value leaves the editor where it is, and only makes what it shows out of date. */
export const news = (adapter: Launched, task: Task, events: Events): ReadonlyArray<Message> => {
  const [was, now] = [task.before.here, hereOf(adapter)]
  if (adapter.launch.noDebug && statusOf(now) !== 'paused') return exited(adapter)
  const isElsewhere =
    was.steps !== now.steps || was.state.pc !== now.state.pc || statusOf(was) !== statusOf(now)
  if (task.isRunning || isElsewhere)
    return [stopped(adapter, task, eventIn(events, 'hit')?.breakpoints)]
  if (was.state === now.state) return []
  return adapter.client.takesInvalidated
    ? [event<Dap.InvalidatedEvent>('invalidated', { areas: ['variables'] })]
    : []
}

/** A line from the console is answered with all that the debugger said, or with its refusal. */
const response = (asked: Dap.Request, { lines }: Task, events: Events): Message => {
  const refusal = eventIn(events, 'refused')
  return refusal
    ? failure(asked, refusal.message)
    : success(asked, { result: shown(lines).join('\n'), variablesReference: 0 })
}

const prompt = (adapter: Launched): ReadonlyArray<Message> =>
  adapter.debug.awaitsInput
    ? printed('console', [promptOf(setupOf(adapter).program, hereOf(adapter))])
    : []

export const conclude = (adapter: Launched, task: Task, events: Events): Turn => [
  { ...adapter, task: undefined },
  [
    ...(task.asked ? [response(task.asked, task, events)] : remarks(adapter, task)),
    ...changesSince(task.before, adapter),
    ...prompt(adapter),
    ...(eventIn(events, 'quit') ? [event('terminated')] : news(adapter, task, events)),
  ],
]
