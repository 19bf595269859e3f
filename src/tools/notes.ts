import type { Program } from '../core/machine/machine'

/** What a user should know before a program runs. */
export const notesOn = ({ listing, notes = [] }: Program): ReadonlyArray<string> =>
  listing.length === 0 ? ['the program is empty: it has no instructions', ...notes] : notes
