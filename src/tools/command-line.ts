import { toFlags, type Options } from '../core/options'
import { printable } from '../core/text'

const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`

/** An `svm` call that a user can paste into a shell. */
export const commandLine = (words: ReadonlyArray<string>, options: Options): string =>
  printable(['svm', ...words, ...toFlags(options)].map(shellWord).join(' '))
