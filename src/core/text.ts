import { distance } from 'fastest-levenshtein'

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Escapes the characters that could command a terminal or reorder what it shows. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}\u200b\u2028\u2029]/gu, unicodeEscape)

/** Cuts text to a width, and marks the cut. */
export const clip = (text: string, width = 60): string =>
  text.length > width ? `${text.slice(0, width - 3)}...` : text

/** A user's text, made safe and short enough to stand in a message. */
export const quote = (text: string): string => `'${printable(clip(text))}'`

/** `1234567` as `1,234,567`. `toLocaleString` would load ICU data at start-up. */
export const grouped = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ',')

/** `1 step`, `2 steps`. */
export const plural = (n: number, noun: string, nouns = `${noun}s`): string =>
  `${grouped(n)} ${n === 1 ? noun : nouns}`

/** `a, b or c`. */
export const listed = (items: ReadonlyArray<string>, conjunction = 'or'): string =>
  items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`

/** Tests whether a word is one of a fixed few, and narrows its type. */
export const isOneOf =
  <A extends string>(words: ReadonlyArray<A>) =>
  (word: string): word is A =>
    (words as ReadonlyArray<string>).includes(word)

const sortedLetters = (word: string): string => word.split('').toSorted().join('')

/** Edit distance that ignores case and counts two swapped letters as one slip. */
const slips = (a: string, b: string): number => {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()]
  const edits = distance(x, y)
  return edits === 2 && sortedLetters(x) === sortedLetters(y) ? 1 : edits
}

/** Nobody mistypes a longer name by hand, and distance takes quadratic time. */
const LONGEST_NAME = 64

/** A hint that names the nearest candidate, only when it is close. */
export const didYouMean = (word: string, candidates: Iterable<string>): string | undefined => {
  const allowed = Math.min(Math.max(1, Math.floor(word.length / 3)), word.length - 1, 3)
  const [nearest] = (word.length > LONGEST_NAME ? [] : Array.from(candidates))
    .filter((name) => Math.abs(name.length - word.length) <= allowed)
    .map((name) => ({ name, slips: slips(word, name) }))
    .filter((candidate) => candidate.slips <= allowed)
    .toSorted((a, b) => a.slips - b.slips)
  return nearest && `did you mean ${quote(nearest.name)}?`
}

/** One line of JSON that is safe on a terminal. `JSON.stringify` leaves some control characters raw. */
export const toJson = (value: unknown): string => printable(JSON.stringify(value))
