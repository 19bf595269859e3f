/** Pure code cannot hear Ctrl-C or a click, so long work is done a slice at a time. */

import type { Snapshot } from './engine'
import type { Setup } from './setup'

/** Some milliseconds of running: a shell that stops this often can answer a key at once. */
export const SLICE = 2 ** 17

/** Slices start this short and double, since steps that are slow at all are mostly slow early. */
const FIRST_SLICE = 32

/** The number of steps to take from a snapshot before the next look at the outside world. */
export const sliceOf = ({ program }: Setup, { steps, state }: Snapshot): number =>
  Math.min(SLICE, Math.max(FIRST_SLICE, steps), program.slice?.(state) ?? SLICE)
