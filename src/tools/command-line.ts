import { toFlags, type Options } from '../core/options'
import type { Setup } from '../core/setup'
import { printable } from '../core/text'

const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`

/** An `svm` call that a user can paste into a shell. */
export const commandLine = (words: ReadonlyArray<string>, options: Options): string =>
  printable(['svm', ...words, ...toFlags(options)].map(shellWord).join(' '))

/** A path as an operand, which must not look like a flag. */
export const pathWord = (path: string): string => (path.startsWith('-') ? `./${path}` : path)

/** The options that make a run happen again, with the input that it read if that is still known. */
export const optionsToRepeat = ({ options, tape }: Setup): Options =>
  tape.skipped > 0 || tape.lines.isEmpty() || tape.lines.some((line) => /,|^\s*$/.test(line))
    ? options
    : { ...options, input: tape.lines.toArray() }
