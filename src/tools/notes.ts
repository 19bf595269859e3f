import { printable } from '../core/errors/quoting'
import type { Program } from '../core/machine/machine'

/** What a user should know before a program runs. */
export const notesOn = ({ listing, notes = [] }: Program): ReadonlyArray<string> =>
  listing.length === 0 ? ['the program is empty: it has no instructions', ...notes] : notes

/** Says that something in a folder was passed over, and why. */
export const passedOverNote = (path: string, reason: string): string =>
  `${printable(path)}: note: passed over, since ${reason}`
