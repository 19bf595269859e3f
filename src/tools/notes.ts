import { printable } from '../core/errors/quoting'
import type { Program } from '../core/machine/machine'
import type { Options } from '../core/machine/options'

/** What a user should know before a program runs. */
export const notesOn = (
  { listing, keyboard, notes = [] }: Program,
  { type }: Options = {},
): ReadonlyArray<string> => [
  ...(listing.length === 0 ? ['the program is empty: it has no instructions'] : []),
  ...(type && keyboard?.takesText === false
    ? ['nothing reads the keys of --type: only the built-in Keyboard does; --keys presses keys']
    : []),
  ...notes,
]

/** Says that something in a folder was passed over, and why. */
export const passedOverNote = (path: string, reason: string): string =>
  `${printable(path)}: note: passed over, since ${reason}`
