import * as E from 'fp-ts/Either'
import { interruptible, iterate } from './iterate'
import { isCapable } from './terminal'

/** A line that tells how far long work has come, on a terminal only. */
export interface Progress {
  /** When it is next drawn. */
  readonly due: number
  readonly visible: boolean
}

/** In milliseconds. Shorter work shows no progress at all. */
const PATIENCE = 700
const REFRESH = 100

export const startProgress = (): Progress => ({ due: Date.now() + PATIENCE, visible: false })

export const showProgress = (progress: Progress, text: string): Progress => {
  if (Date.now() < progress.due || !isCapable(process.stderr)) return progress
  process.stderr.write(`\r${text} (Ctrl-C stops)\x1b[K`)
  return { due: Date.now() + REFRESH, visible: true }
}

/** Wipes the line, so that something else can be printed. */
export const clearProgress = (progress: Progress): Progress => {
  if (progress.visible) process.stderr.write('\r\x1b[K')
  return startProgress()
}

/** `tailRec` over slices of pure work, with progress. It gives nothing if Ctrl-C comes first. */
export const withProgress = <A, B>(
  first: A,
  slice: (current: A) => E.Either<A, B>,
  describe: (current: A) => string,
): Promise<B | undefined> =>
  interruptible((signal) =>
    iterate([first, startProgress()] as const, async ([current, progress]) => {
      const next = signal.aborted ? E.right(undefined) : slice(current)
      if (E.isLeft(next)) {
        return E.left([next.left, showProgress(progress, describe(next.left))] as const)
      }
      clearProgress(progress)
      return next
    }),
  )
