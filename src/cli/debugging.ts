/** The debugger at a prompt. */

import * as E from 'fp-ts/Either'
import { misuse, type Loaded } from '../core/errors/invalid'
import { printable } from '../core/errors/quoting'
import { renderError } from '../core/errors/render'
import { Options } from '../core/machine/options'
import { machines } from '../machines'
import { disk } from '../node/files'
import { interruptible, iterate } from '../node/iterate'
import { saveRecording } from '../node/recordings'
import { arrive } from '../tools/debugger/arrival'
import { eventIn, linesIn, type Events } from '../tools/debugger/events'
import { interpret, perform } from '../tools/debugger/execute'
import { NOTHING_TO_RELOAD, open, type Opened } from '../tools/debugger/opening'
import { reloaded } from '../tools/debugger/reload'
import { isBusy, type Debugger, type Reply } from '../tools/debugger/state'
import { parseCommand } from '../tools/debugger/verbs'
import { isSpecial, STDIN } from '../tools/loading/files'
import { hasChanged } from '../tools/loading/programs'
import { EXIT } from '../tools/report/exit'
import { promptOf } from '../tools/report/prompting'
import { noteIgnored } from './directives'
import { announce, heed } from './load'
import { paintFor, reject, relay, warn } from './terminal/printing'
import { clearProgress, showProgress, startProgress } from './terminal/progress'
import { INTERRUPTED, openPrompt, type Prompt } from './terminal/prompt'

const complain = (message: string): Promise<void> =>
  warn([`${paintFor(process.stderr)('error', 'error:')} ${printable(message)}`])

const save = (path: string, text: string): Promise<void> => {
  const saved = saveRecording(path, text)
  return E.isLeft(saved)
    ? warn(renderError(saved.left, paintFor(process.stderr)))
    : relay([`saved ${printable(path)}`])
}

const show = async (events: Events, signal: AbortSignal): Promise<void> => {
  const [refusal, saving] = [eventIn(events, 'refused'), eventIn(events, 'save')]
  await relay(signal.aborted ? linesIn(events) : linesIn(events).takeUntil(() => signal.aborted))
  if (refusal) await complain(refusal.message)
  if (saving) await save(saving.path, saving.text)
}

/** Shows a command's events, and resumes the command until it is done or Ctrl-C interrupts it. */
const carryOut = (begin: () => Reply): Promise<Reply> =>
  interruptible((signal) =>
    iterate({ reply: begin(), progress: startProgress() }, async ({ reply, progress }) => {
      const [debug, events] = reply
      const next =
        debug.pending && isBusy(debug) && linesIn(events).first() === undefined
          ? showProgress(progress, debug.pending.doing)
          : clearProgress(progress)
      await show(events, signal)
      return isBusy(debug)
        ? E.left({
            reply: perform(debug, { kind: signal.aborted ? 'interrupt' : 'resume' }),
            progress: next,
          })
        : E.right(reply)
    }),
  )

/** Where a debugger came from. */
interface Origin {
  readonly path: string
  readonly reopen: () => Promise<Loaded<Opened>>
  readonly isRecording: boolean
}

interface Talk {
  readonly debug: Debugger
  /** Whether the user has been told that the source has changed. */
  readonly isStale: boolean
}

const reload = async ({ path, reopen, isRecording }: Origin, talk: Talk): Promise<Talk> => {
  if (isRecording || isSpecial(disk, path)) {
    await complain(isRecording ? NOTHING_TO_RELOAD : 'a pipe cannot be read again')
    return talk
  }
  const opened = await reopen()
  if (E.isLeft(opened)) {
    await reject(opened.left)
    await warn(['note: the debugger keeps the program that it had'])
    return talk
  }
  const { setup } = opened.right.debug.timeline
  await announce(setup)
  const [debug] = await carryOut(() => reloaded(talk.debug, setup))
  return { debug, isStale: false }
}

/** Says once that the source has changed, and again at every `run`. */
const noteChange = async (
  { path, isRecording }: Origin,
  { debug, isStale }: Talk,
  line: string,
): Promise<boolean> => {
  const command = parseCommand(line)
  const kind = E.isRight(command) ? command.right.kind : undefined
  if (isRecording || kind === 'reload' || kind === 'quit') return isStale
  const now = hasChanged(disk, path, debug.timeline.setup)
  if (now && (!isStale || kind === 'run')) {
    await warn([
      `note: the program has changed on disk, and this is still the old text; 'reload' reads the new one`,
    ])
  }
  return now
}

const converse = (origin: Origin, first: Debugger, { ask }: Prompt): Promise<number> =>
  iterate<Talk, number>({ debug: first, isStale: false }, async (talk) => {
    const { debug } = talk
    const { program } = debug.timeline.setup
    const isReading = debug.awaitsInput
    const line = await ask(isReading ? promptOf(program, debug.here) : '(svm) ')
    if (line === undefined) {
      if (isReading) await carryOut(() => perform(debug, { kind: 'end-of-input' }))
      return E.right(EXIT.ok)
    }
    if (line === INTERRUPTED && !isReading) {
      await warn(["type 'quit' to leave"])
      return E.left(talk)
    }
    const isStale = await noteChange(origin, talk, line)
    const [next, events] = await carryOut(() =>
      line === INTERRUPTED ? perform(debug, { kind: 'interrupt' }) : interpret(debug, line),
    )
    if (eventIn(events, 'quit')) return E.right(EXIT.ok)
    const later = { debug: next, isStale }
    return E.left(eventIn(events, 'reload') ? await reload(origin, later) : later)
  })

export const debugFile = async (
  path: string,
  options: Options,
  directives?: boolean,
  at?: number,
): Promise<number> => {
  if (path === STDIN) {
    return reject(misuse('the debugger reads its commands from stdin, so it needs a file'))
  }
  const reopen = async (): Promise<Loaded<Opened>> => {
    const opened = await heed(open(disk, machines, path, { options, directives }))
    if (E.isRight(opened)) await noteIgnored(opened.right.ignored)
    return opened
  }
  const opened = await reopen()
  if (E.isLeft(opened)) return reject(opened.left)
  const { debug: fresh, recording } = opened.right
  const { setup } = fresh.timeline
  await announce(setup)
  const prompt = await openPrompt(setup.program)
  if (prompt.interactive)
    await warn([`Debugging ${printable(path)}. Type 'help' for the commands.`])
  const [restored] = isBusy(fresh)
    ? await carryOut(() => perform(fresh, { kind: 'resume' }))
    : [fresh]
  const [ready] = await carryOut(() => {
    if (at !== undefined) return perform(restored, { kind: 'goto', step: at })
    return restored === fresh ? arrive(fresh, false) : [restored, []]
  })
  return converse({ path, reopen, isRecording: recording !== undefined }, ready, prompt)
}
