/** Carries out the debugger's commands. A long one gets a time slice between each two requests. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { reformatAll } from '../../core/errors/sentences'
import { printable } from '../../core/errors/quoting'
import { renderError, renderInvalid } from '../../core/errors/render'
import { saveRecording } from '../../node/recordings'
import { eventIn, linesIn } from '../../tools/debugger/events'
import { perform } from '../../tools/debugger/execute'
import { NOTHING_TO_RELOAD } from '../../tools/debugger/opening'
import { reloaded } from '../../tools/debugger/reload'
import { isBusy, refuse, say, type Reply } from '../../tools/debugger/state'
import {
  after,
  continued,
  failure,
  hereOf,
  written,
  type Launch,
  type Launched,
  type Task,
  type Turn,
} from './adapter'
import { conclude, firstLines } from './conclusion'
import { asKeys } from './sentences'
import { heldAtScriptEnd } from './scripts'

export const makeTask = ({ debug }: Launched, own: Partial<Task>): Task => ({
  before: debug,
  lines: List(),
  isRunning: false,
  reason: 'step',
  ...own,
})

/** Writes the recording that the debugger has left to its shell, if any. */
const saved = ({ folder }: Launch, [debug, events]: Reply): Reply => {
  const save = eventIn(events, 'save')
  if (save === undefined) return [debug, events]
  const result = saveRecording(save.path, save.text, folder)
  return E.isLeft(result)
    ? refuse(debug, renderError(result.left).join('\n'))
    : say(debug, [`saved ${printable(save.path)}`])
}

const reload = (adapter: Launched, task: Task): Turn => {
  const { debug, launch } = adapter
  if (launch.isRecording) return advance(adapter, task, refuse(debug, NOTHING_TO_RELOAD))
  const { messages, loaded } = launch.reopen()
  if (E.isLeft(loaded))
    return advance(
      adapter,
      task,
      refuse(debug, renderInvalid(reformatAll(asKeys, loaded.left)).join('\n')),
    )
  const { debug: fresh, script } = loaded.right
  const next = { ...adapter, launch: { ...launch, script, version: launch.version + 1 } }
  return after(messages, advance(next, task, reloaded(debug, fresh.timeline.setup)))
}

/** A long move from the console must show as running, or the editor offers no way to pause it. */
const keep = (adapter: Launched, task: Task): Turn => {
  const begins = !task.isRunning && hereOf(adapter).steps !== task.before.here.steps
  return [
    { ...adapter, task: { ...task, isRunning: task.isRunning || begins } },
    begins ? [continued()] : [],
  ]
}

/** Takes the debugger's reply to one time slice of a task. The task then goes on, or is concluded. */
export const advance = (before: Launched, earlier: Task, reply: Reply): Turn => {
  if (eventIn(reply[1], 'reload')) return reload({ ...before, debug: reply[0] }, earlier)
  const [debug, events] = earlier.asked
    ? saved(before.launch, reply)
    : heldAtScriptEnd(before, reply)
  const adapter = { ...before, debug }
  const words = linesIn(events.filter(({ kind }) => kind === 'said'))
  const task = { ...earlier, lines: firstLines(earlier.lines.toSeq().concat(words)) }
  return after(
    written('stdout', eventIn(events, 'output')?.text ?? ''),
    isBusy(debug) ? keep(adapter, task) : conclude(adapter, task, events),
  )
}

export const resume = (adapter: Launched, task: Task): Turn =>
  advance(adapter, task, perform(adapter.debug, { kind: 'resume' }))

export const interrupt = (adapter: Launched, task: Task): Turn =>
  advance(adapter, { ...task, reason: 'pause' }, perform(adapter.debug, { kind: 'interrupt' }))

/** A new command gives up a question that is still being answered, but not a running program. */
export const whenIdle = (
  adapter: Launched,
  request: Dap.Request,
  act: (idle: Launched) => Turn,
): Turn => {
  const { task } = adapter
  if (task === undefined) return act(adapter)
  if (task.isRunning) return [adapter, [failure(request, 'the program is running; pause it first')]]
  const [idle, messages] = interrupt(adapter, task)
  return after(messages, act({ ...adapter, ...idle }))
}
