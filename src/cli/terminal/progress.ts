import { isCapable } from './printing'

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
