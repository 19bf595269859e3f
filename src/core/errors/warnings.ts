import type { Problem } from './problems'

/** A problem of a program that loads all the same. */
export interface Warning extends Problem {
  /**
   * A `fault` ends a run that comes to it, and so is an error to a check. A `slip` is told before
   * every run, and a `doubt` only in a check.
   */
  readonly level: 'fault' | 'slip' | 'doubt'
}
