import { printable } from '../../core/errors/quoting'
import { Options, toFlags } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'

/** The build gives it to the command and the editors. The page and the library are alike everywhere. */
declare const PLATFORM: string | undefined

const OWN_PLATFORM = typeof PLATFORM === 'string' ? PLATFORM : 'posix'

/** What a user puts around a word in the platform's shell. */
export const QUOTE = OWN_PLATFORM === 'win32' ? '"' : "'"

const posixWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`

/** What PowerShell acts on even in double quotes, and the end of a `%NAME%` of cmd.exe. */
const EXPANDED = /[$`\u201c-\u201e]|(?<=%[a-z_][^%]*)%/gi

/** For cmd.exe and PowerShell. A word that no quotes make safe in both is escaped for PowerShell. */
const windowsWord = (word: string): string =>
  /^[\w+=:./\\-]+$/.test(word)
    ? word
    : `"${word
        .replace(EXPANDED, '`$&')
        .replace(/\\+(?="|$)/g, '$&$&')
        .replaceAll('"', '""')}"`

const shellWord = (word: string, platform: string): string =>
  platform === 'win32' ? windowsWord(word) : posixWord(word)

/** An `svm` call that a user can paste into a shell. */
export const commandLine = (
  words: ReadonlyArray<string>,
  options: Options,
  platform = OWN_PLATFORM,
): string =>
  printable(
    ['svm', ...words, ...toFlags(options)].map((word) => shellWord(word, platform)).join(' '),
  )

/** A text of svm's own, whose examples have words in single quotes. */
export const requoted = (text: string, platform = OWN_PLATFORM): string =>
  platform === 'win32' ? text.replace(/(?<= )'([^'\n]*)'/g, '"$1"') : text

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
  lines.every((line) => /^\s*[^\s,]+\s*$/.test(line))
    ? { ...options, input: lines.toArray() }
    : options
