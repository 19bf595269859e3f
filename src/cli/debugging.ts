/** The debugger at a prompt. */

import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import { grouped } from '../core/errors/phrases'
import { invalid, type Loaded } from '../core/errors/problems'
import { printable } from '../core/errors/quoting'
import { renderError } from '../core/errors/render'
import type { Options } from '../core/machine/options'
import { arrive } from '../tools/debugger/arrival'
import { interpret, perform } from '../tools/debugger/execute'
import { reloaded } from '../tools/debugger/reload'
import {
  awaitsInput,
  isBusy,
  type Debugger,
  type Output,
  type Reply,
} from '../tools/debugger/state'
import { parseCommand } from '../tools/debugger/verbs'
import { promptOf } from '../tools/prompting'
import { EXIT } from './exit'
import { isSpecial, STDIN } from './files'
import { refreshed, UNCHECKED, type Freshness } from './freshness'
import { interruptible, iterate } from './iterate'
import { announce } from './load'
import { clearProgress, showProgress, startProgress } from './progress'
import { INTERRUPTED, openPrompt, type Prompt } from './prompt'
import { saveRecording } from './recordings'
import { openToDebug, type Opened } from './session'
import { paintFor, relay, reject, warn } from './terminal'

const complain = (message: string): Promise<void> =>
  warn([`${paintFor(process.stderr)('error', 'error:')} ${printable(message)}`])

const save = async (path: string, text: string): Promise<void> => {
  const saved = await saveRecording(path, text)
  return E.isLeft(saved)
    ? warn(renderError(saved.left, paintFor(process.stderr)))
    : relay([`saved ${printable(path)}`])
}

const show = async (output: Output, signal: AbortSignal): Promise<void> => {
  await relay(
    signal.aborted ? output.lines : Seq.Indexed(output.lines).takeUntil(() => signal.aborted),
  )
  if (output.error !== undefined) await complain(output.error)
  if (output.save) await save(output.save.path, output.save.text)
}

/** Shows a command's output, and resumes the command until it is done or Ctrl-C interrupts it. */
const carryOut = (begin: () => Reply): Promise<Reply> =>
  interruptible((signal) =>
    iterate({ reply: begin(), progress: startProgress() }, async ({ reply, progress }) => {
      const [debug, output] = reply
      const isSilent = isBusy(debug) && Seq.Indexed(output.lines).first() === undefined
      const next = isSilent
        ? showProgress(progress, `at step ${grouped(output.reached ?? debug.here.steps)}`)
        : clearProgress(progress)
      await show(output, signal)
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
  readonly open: () => Promise<Loaded<Opened>>
  readonly isRecording: boolean
}

interface Talk {
  readonly debug: Debugger
  readonly freshness: Freshness
}

const reload = async ({ path, open, isRecording }: Origin, talk: Talk): Promise<Talk> => {
  if (isRecording || isSpecial(path)) {
    await complain(
      isRecording
        ? 'a recording holds its own sources, so there is nothing to reload'
        : 'a pipe cannot be read again',
    )
    return talk
  }
  const opened = await open()
  if (E.isLeft(opened)) {
    await reject(opened.left)
    await warn(['note: the debugger keeps the program that it had'])
    return talk
  }
  const { setup } = opened.right.debug.timeline
  await announce(setup)
  const [debug] = await carryOut(() => reloaded(talk.debug, setup))
  return { debug, freshness: UNCHECKED }
}

/** Says once that the source has changed, and again at every `run`. */
const noteChange = async (
  { path, isRecording }: Origin,
  { debug, freshness }: Talk,
  line: string,
): Promise<Freshness> => {
  const command = parseCommand(line)
  const kind = E.isRight(command) ? command.right.kind : undefined
  if (isRecording || kind === 'reload' || kind === 'quit') return freshness
  const now = await refreshed(path, debug.timeline.setup, freshness)
  if (now.isStale && (now !== freshness || kind === 'run')) {
    await warn([
      `note: the program has changed on disk, and this is still the old text; 'reload' reads the new one`,
    ])
  }
  return now
}

const converse = (origin: Origin, first: Debugger, { ask }: Prompt): Promise<number> =>
  iterate<Talk, number>({ debug: first, freshness: UNCHECKED }, async (talk) => {
    const { debug } = talk
    const { program } = debug.timeline.setup
    const isReading = awaitsInput(debug)
    const line = await ask(isReading ? promptOf(program, debug.here) : '(svm) ')
    if (line === undefined) {
      if (isReading) await carryOut(() => perform(debug, { kind: 'end-of-input' }))
      return E.right(EXIT.ok)
    }
    if (line === INTERRUPTED && !isReading) {
      await warn(["type 'quit' to leave"])
      return E.left(talk)
    }
    const freshness = await noteChange(origin, talk, line)
    const [next, output] = await carryOut(() =>
      line === INTERRUPTED ? perform(debug, { kind: 'interrupt' }) : interpret(debug, line),
    )
    if (output.quit) return E.right(EXIT.ok)
    const later = { debug: next, freshness }
    return E.left(output.reload ? await reload(origin, later) : later)
  })

export const debugFile = async (
  path: string,
  options: Options,
  directives?: boolean,
): Promise<number> => {
  if (path === STDIN) {
    return reject(
      invalid({
        code: 'usage',
        message: 'the debugger reads its commands from stdin, so it needs a file',
      }),
    )
  }
  const open = (): Promise<Loaded<Opened>> => openToDebug(path, options, directives)
  const opened = await open()
  if (E.isLeft(opened)) return reject(opened.left)
  const { debug: fresh, recording } = opened.right
  const { setup } = fresh.timeline
  await announce(setup)
  const prompt = await openPrompt(setup.program)
  if (prompt.interactive)
    await warn([`Debugging ${printable(path)}. Type 'help' for the commands.`])
  const [ready] = await carryOut(() =>
    isBusy(fresh) ? perform(fresh, { kind: 'resume' }) : arrive(fresh, false),
  )
  return converse({ path, open, isRecording: recording !== undefined }, ready, prompt)
}
