import { distance } from 'fastest-levenshtein'
import { quote } from './quoting'

const sortedLetters = (word: string): string => word.split('').toSorted().join('')

/** Edit distance that ignores case and counts two swapped letters as one slip. */
const slips = (a: string, b: string): number => {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()]
  const edits = distance(x, y)
  return edits === 2 && sortedLetters(x) === sortedLetters(y) ? 1 : edits
}

/** Nobody mistypes a longer name by hand, and distance takes quadratic time. */
const LONGEST_NAME = 64

/** A hint that names the nearest candidates, up to four, and only when they are close. */
export const didYouMean = (word: string, candidates: Iterable<string>): string | undefined => {
  const allowed = Math.min(Math.max(1, Math.floor(word.length / 3)), word.length - 1, 3)
  const close = (word.length > LONGEST_NAME ? [] : Array.from(candidates))
    .filter((name) => Math.abs(name.length - word.length) <= allowed)
    .map((name) => ({ name: quote(name), slips: slips(word, name) }))
    .filter((candidate) => candidate.slips <= allowed)
    .toSorted((a, b) => a.slips - b.slips)
  const nearest = close.filter((one) => one.slips === close[0]?.slips).map(({ name }) => name)
  return nearest.length > 0 ? `did you mean ${nearest.slice(0, 4).join(' or ')}?` : undefined
}
