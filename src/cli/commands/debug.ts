import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import { invalid } from '../../core/diagnostic'
import type { Options } from '../../core/options'
import { renderError } from '../../core/render'
import { printable } from '../../core/text'
import { machines } from '../../machines/index'
import { arrive } from '../../tools/debugger/arrival'
import { interpret, perform } from '../../tools/debugger/execute'
import {
  awaitsInput,
  isBusy,
  type Debugger,
  type Output,
  type Reply,
} from '../../tools/debugger/state'
import { machineOfFile, machineOfScript } from '../../tools/detect'
import { EXIT } from '../exit'
import { STDIN, writeFile } from '../files'
import { interruptible, iterate } from '../iterate'
import { announce } from '../load'
import { openPrompt, type Prompt } from '../prompt'
import { openDebugger } from '../session'
import {
  clearProgress,
  paintFor,
  print,
  reject,
  showProgress,
  startProgress,
  warn,
} from '../terminal'

const complain = (message: string): Promise<void> =>
  warn([`${paintFor(process.stderr)('error', 'error:')} ${printable(message)}`])

const save = ({ timeline }: Debugger, path: string, text: string): Promise<void> => {
  if (machineOfFile(machines, path) ?? machineOfScript(machines, path)) {
    return complain("that is a program's name; end a recording's name with .json")
  }
  const written = writeFile(
    path,
    text,
    timeline.setup.sources.map(({ name }) => name),
  )
  return E.isLeft(written)
    ? warn(renderError(written.left, paintFor(process.stderr)))
    : print([`saved ${printable(path)}`])
}

const show = async (debug: Debugger, output: Output, signal: AbortSignal): Promise<void> => {
  await print(
    signal.aborted ? output.lines : Seq.Indexed(output.lines).takeUntil(() => signal.aborted),
  )
  if (output.error !== undefined) await complain(output.error)
  if (output.save) await save(debug, output.save.path, output.save.text)
}

/** Shows a command's output, and resumes the command until it is done or Ctrl-C interrupts it. */
const carryOut = (begin: () => Reply): Promise<Reply> =>
  interruptible((signal) =>
    iterate({ reply: begin(), progress: startProgress() }, async ({ reply, progress }) => {
      const [debug, output] = reply
      const isSilent = isBusy(debug) && Seq.Indexed(output.lines).first() === undefined
      const next = isSilent ? showProgress(progress, debug.here.steps) : clearProgress(progress)
      await show(debug, output, signal)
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
    const [next, { quit }] = await carryOut(() => interpret(debug, line))
    return quit ? E.right(EXIT.ok) : E.left(next)
  })

/** `svm debug` */
export const debug = async (path: string, options: Options): Promise<number> => {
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
