import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import * as t from 'io-ts'
import { grouped } from '../../core/errors/phrases'
import { invalid } from '../../core/errors/problems'
import { printable } from '../../core/errors/quoting'
import { renderError } from '../../core/errors/render'
import type { Options } from '../../core/machine/options'
import { arrive } from '../../tools/debugger/arrival'
import { interpret, perform } from '../../tools/debugger/execute'
import {
  awaitsInput,
  isBusy,
  type Debugger,
  type Output,
  type Reply,
} from '../../tools/debugger/state'
import { EXIT } from '../exit'
import { STDIN } from '../files'
import { machineFlags } from '../flags'
import { interruptible, iterate } from '../iterate'
import { announce } from '../load'
import { clearProgress, showProgress, startProgress } from '../progress'
import { INTERRUPTED, openPrompt, type Prompt } from '../prompt'
import { saveRecording } from '../recordings'
import { openDebugger } from '../session'
import { subcommand } from '../subcommand'
import { paintFor, relay, reject, warn } from '../terminal'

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

const converse = (first: Debugger, { ask }: Prompt): Promise<number> =>
  iterate(first, async (debug) => {
    const isReading = awaitsInput(debug)
    const line = await ask(isReading ? (debug.timeline.setup.program.io?.prompt ?? '') : '(svm) ')
    if (line === undefined) {
      if (isReading) await carryOut(() => perform(debug, { kind: 'end-of-input' }))
      return E.right(EXIT.ok)
    }
    if (line === INTERRUPTED && !isReading) {
      await warn(["type 'quit' to leave"])
      return E.left(debug)
    }
    const [next, { quit }] = await carryOut(() =>
      line === INTERRUPTED ? perform(debug, { kind: 'interrupt' }) : interpret(debug, line),
    )
    return quit ? E.right(EXIT.ok) : E.left(next)
  })

const debug = async (path: string, options: Options): Promise<number> => {
  if (path === STDIN) {
    return reject(
      invalid({
        code: 'usage',
        message: 'the debugger reads its commands from stdin, so it needs a file',
      }),
    )
  }
  const opened = await openDebugger(path, options)
  if (E.isLeft(opened)) return reject(opened.left)
  const fresh = opened.right
  const { setup } = fresh.timeline
  await announce(setup)
  const prompt = await openPrompt(setup.program)
  if (prompt.interactive)
    await warn([`Debugging ${printable(path)}. Type 'help' for the commands.`])
  const [ready] = await carryOut(() =>
    isBusy(fresh) ? perform(fresh, { kind: 'resume' }) : arrive(fresh, false),
  )
  return converse(ready, prompt)
}

/** `svm debug` */
export const debugCommand = subcommand(
  {
    syntax: 'debug <file>',
    summary: 'step forward and backward through a program, recording or script',
    flags: machineFlags(),
    examples: ['svm debug average.svm', 'svm debug saved.json', 'svm debug average.svm < commands'],
  },
  t.type({ file: t.string }),
  ({ file }, options) => debug(file, options),
)
