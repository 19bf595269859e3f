/** Printing. Results go to stdout; diagnostics, prompts and progress go to stderr. */

import { fstatSync } from 'node:fs'
import * as E from 'fp-ts/Either'
import { constVoid } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { Invalid } from '../../core/errors/invalid'
import { renderInvalid, unpainted, type Paint } from '../../core/errors/render'
import { iterate } from '../../node/iterate'
import { EXIT } from '../../tools/report/exit'

type Stream = NodeJS.WriteStream

/**
 * Resolves once the stream has taken the text, so a slow reader holds the writer back. It tells
 * whether anyone is still reading.
 */
const send = (stream: Stream, text: string): Promise<boolean> =>
  new Promise((resolve) => stream.write(text, (error) => resolve(!error)))

/** Pieces to a write: enough to be quick, and few enough to need no memory to speak of. */
const BATCH = 1024

const stream = (target: () => Stream, pieces: Iterable<string>, ending: string): Promise<boolean> =>
  iterate(pieces[Symbol.iterator](), async (rest) => {
    const batch = unfold(0, (taken) => {
      const next = taken < BATCH ? rest.next() : undefined
      return next === undefined || next.done ? O.none : O.some([next.value, taken + 1] as const)
    })
    const isRead = batch.length === 0 || (await send(target(), batch.join(ending) + ending))
    return isRead && batch.length === BATCH ? E.left(rest) : E.right(isRead)
  })

/** Prints text as it is. */
export const write = (pieces: Iterable<string>): Promise<void> =>
  stream(() => process.stdout, pieces, '').then(constVoid)

export const print = (lines: Iterable<string>): Promise<void> =>
  stream(() => process.stdout, lines, '\n').then(constVoid)

/** If stderr fails there is nowhere left to say so, and the exit code must still tell the result. */
const forgivingStderr = (): Stream => process.stderr.off('error', constVoid).on('error', constVoid)

export const warn = (lines: Iterable<string>): Promise<void> =>
  stream(forgivingStderr, lines, '\n').then(constVoid)

/** Prints a part of what may never end, and ends the process once nobody reads it. */
export const relay = async (lines: Iterable<string>): Promise<void> => {
  if (!(await stream(() => process.stdout, lines, '\n'))) await leave(EXIT.ok)
}

/**
 * A shell stops its loop or script only if the command died of the signal, and not if it exited with
 * 130. Windows has no such signals.
 */
const dieOfInterrupt = (): void => {
  if (process.platform === 'win32') return
  process.removeAllListeners('SIGINT')
  process.kill(process.pid, 'SIGINT')
}

/** An open stdin would keep the process alive, so it exits by itself, once stdout has drained. */
export const leave = async (code: number): Promise<never> => {
  await send(process.stdout, '')
  // A failed write is reported a turn later, and may call for another code.
  await new Promise((resolve) => setImmediate(resolve))
  if (code === EXIT.interrupted) dieOfInterrupt()
  return process.exit(code)
}

/** A reader that leaves early, as `head` does, is no error and hides none. A full disk is one. */
export const endOnBrokenOutput = (): void => {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (isReaderGone(error)) return
    process.stderr.write(`svm: error: cannot write the output: ${error.message}\n`)
    process.exit(EXIT.invalid)
  })
  process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
    if (isReaderGone(error)) return
    process.stderr.write(`svm: internal error: ${error.message}\n`)
    process.exit(EXIT.internal)
  })
}

const isReaderGone = ({ code = '' }: NodeJS.ErrnoException): boolean =>
  ['EPIPE', 'EOF', 'ECONNRESET'].includes(code)

const COLOURS = { error: '1;31', hint: '36', strong: '1', faint: '2' } as const

/** Whether a stream is a terminal that understands escape codes. */
export const isCapable = (target: Stream): boolean => target.isTTY && process.env.TERM !== 'dumb'

export const paintFor = (target: Stream): Paint =>
  isCapable(target) && !process.env.NO_COLOR
    ? (role, text) => `\x1b[${COLOURS[role]}m${text}\x1b[0m`
    : unpainted

/** Says why something did not load, and gives the exit code for that. */
export const reject = async (refused: Invalid): Promise<number> => {
  await warn(renderInvalid(refused, paintFor(process.stderr)))
  return EXIT.invalid
}

/** Whether stdout goes to a file, so that nothing on it can be seen. */
export const printsToFile = (): boolean => fstatSync(process.stdout.fd).isFile()
