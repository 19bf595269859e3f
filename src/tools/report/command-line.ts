import { printable } from '../../core/errors/quoting'
import { Options, toFlags } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'

const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`

/** An `svm` call that a user can paste into a shell. */
export const commandLine = (words: ReadonlyArray<string>, options: Options): string =>
  printable(['svm', ...words, ...toFlags(options)].map(shellWord).join(' '))

/** A path as an operand, which must not look like a flag. */
export const pathWord = (path: string): string => (path.startsWith('-') ? `./${path}` : path)

/** More values than this would make a call too long to read. */
export const MAX_INPUT_REPEATED = 100

/** The options that make a run happen again, with the input that it read if all of that can be given. */
export const optionsToRepeat = (setup: Setup): Options => ({
  ...withLines(setup),
  ...typedIn(setup),
})

const typedIn = ({ options: { type = '' }, events }: Setup): Options => {
  const texts = events.flatMap((event) => ('typed' in event ? [event.typed] : []))
  return texts.isEmpty() || texts.size > MAX_INPUT_REPEATED
    ? {}
    : { type: type + texts.join('').replaceAll('\n', '\\n') }
}

const withLines = ({ options, tape: { lines, skipped } }: Setup): Options =>
  skipped === 0 &&
  lines.size > 0 &&
  lines.size <= MAX_INPUT_REPEATED &&
  lines.every((line) => line.trim() !== '' && !line.includes(','))
    ? { ...options, input: lines.toArray() }
    : options
