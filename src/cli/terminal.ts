import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { Invalid } from '../core/diagnostic'
import { renderInvalid, unpainted, type Paint } from '../core/render'
import { plural } from '../core/text'
import { EXIT } from './exit'
import { iterate } from './iterate'

/** Printing. Results go to stdout; diagnostics, prompts and progress go to stderr. */

type Stream = NodeJS.WriteStream

/** Resolves once the stream has taken the text, so a slow reader holds the writer back. */
const send = (stream: Stream, text: string): Promise<void> =>
  new Promise((resolve) => stream.write(text, (error) => error || resolve()))

/** Pieces to a write: enough to be quick, and few enough to need no memory to speak of. */
const BATCH = 1024

const stream = (target: () => Stream, pieces: Iterable<string>, ending: string): Promise<void> =>
  iterate(pieces[Symbol.iterator](), async (rest) => {
    const batch = unfold(0, (taken) => {
      const next = taken < BATCH ? rest.next() : undefined
      return next === undefined || next.done ? O.none : O.some([next.value, taken + 1] as const)
    })
    if (batch.length > 0) await send(target(), batch.join(ending) + ending)
    return batch.length < BATCH ? E.right(undefined) : E.left(rest)
  })

/** Prints text as it is. */
export const write = (pieces: Iterable<string>): Promise<void> =>
  stream(() => process.stdout, pieces, '')

export const print = (lines: Iterable<string>): Promise<void> =>
  stream(() => process.stdout, lines, '\n')

export const warn = (lines: Iterable<string>): Promise<void> =>
  stream(() => process.stderr, lines, '\n')

/** A reader that leaves early, as `head` does, is no error. A full disk is. */
export const endOnBrokenOutput = (): void => {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'EOF') process.exit(EXIT.ok)
    process.stderr.write(`svm: error: cannot write the output: ${error.message}\n`)
    process.exit(EXIT.invalid)
  })
  process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.stderr.write(`svm: internal error: ${error.message}\n`)
    process.exit(error.code === 'EPIPE' ? EXIT.ok : EXIT.internal)
  })
}

const COLOURS = { error: '1;31', hint: '36', strong: '1', faint: '2' } as const

const isCapable = (target: Stream): boolean => target.isTTY && process.env.TERM !== 'dumb'

export const paintFor = (target: Stream): Paint =>
  isCapable(target) && !process.env.NO_COLOR
    ? (role, text) => `\x1b[${COLOURS[role]}m${text}\x1b[0m`
    : unpainted

/** Says why something did not load, and gives the exit code for that. */
export const reject = async (refused: Invalid): Promise<number> => {
  await warn(renderInvalid(refused, paintFor(process.stderr)))
  return EXIT.invalid
}

/** A line that counts the steps of a long run, on a terminal only. */
export interface Progress {
  /** When it is next drawn. */
  readonly due: number
  readonly visible: boolean
}

/** In milliseconds. A shorter run shows no progress at all. */
const PATIENCE = 700
const REFRESH = 100

export const startProgress = (): Progress => ({ due: Date.now() + PATIENCE, visible: false })

export const showProgress = (progress: Progress, steps: number): Progress => {
  if (Date.now() < progress.due || !isCapable(process.stderr)) return progress
  process.stderr.write(`\r${plural(steps, 'step')} (Ctrl-C stops)\x1b[K`)
  return { due: Date.now() + REFRESH, visible: true }
}

/** Wipes the line, so that something else can be printed. */
export const clearProgress = (progress: Progress): Progress => {
  if (progress.visible) process.stderr.write('\r\x1b[K')
  return startProgress()
}
