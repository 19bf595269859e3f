/** What word processors and PDFs put in place of plain characters, and the errors that name it. */

import type { Problem } from '../errors/problems'
import { quote } from '../errors/quoting'
import { within } from '../errors/span'
import type { Token } from './lexicon'

interface Lookalike {
  readonly pattern: RegExp
  readonly name: string
  /** What to type in its place, if anything. */
  readonly plain: (character: string) => string
}

const CURLY_QUOTE: Lookalike = { pattern: /[“”„]/, name: 'a curly quote', plain: () => '"' }

const LOOKALIKES: ReadonlyArray<Lookalike> = [
  CURLY_QUOTE,
  { pattern: /[‘’]/, name: 'a curly quote', plain: () => "'" },
  { pattern: /[−–—‐‑‒]/, name: 'a typographic minus', plain: () => '-' },
  { pattern: /[\ufb00-\ufb04]/, name: 'a ligature', plain: (letters) => letters.normalize('NFKC') },
  { pattern: /[\u00ad\u200b-\u200f\u2060]/, name: 'an invisible character', plain: () => '' },
]

const codePointOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`

/** A string may hold anything, but one that never closes may have been closed with a curly quote. */
const suspectsIn = (text: string): ReadonlyArray<Lookalike> => {
  if (!text.startsWith('"')) return LOOKALIKES
  return text.length > 1 && text.endsWith('"') ? [] : [CURLY_QUOTE]
}

/** A problem for each kind of lookalike in a token. */
export const lookalikeIn = ({ text, span }: Token): ReadonlyArray<Problem> =>
  suspectsIn(text)
    .filter(({ pattern }) => pattern.test(text))
    .map(({ pattern, name, plain }) => {
      const index = text.search(pattern)
      const character = text.charAt(index)
      const codePoint = codePointOf(character)
      const wanted = plain(character)
      return {
        code: 'syntax',
        message: wanted
          ? `expected a plain ${wanted}, found ${name} ${character} (${codePoint})`
          : `expected plain text, found ${name} (${codePoint})`,
        span: within(span, index, 1),
        hint: `text pasted from a PDF often has these; ${wanted ? `type ${wanted} instead` : 'delete it'}`,
      }
    })

const SPACES = [
  { pattern: / /, name: 'a space' },
  { pattern: /\t/, name: 'a tab' },
  { pattern: /[\u00a0\u2007\u202f]/, name: 'a no-break space' },
  { pattern: /\p{Zs}/u, name: 'a typographic space' },
]

const nameOf = (character: string | undefined): string => {
  if (character === undefined) return 'nothing'
  const known = [...SPACES, ...LOOKALIKES].find(({ pattern }) => pattern.test(character))
  return `${known?.name ?? quote(character)} (${codePointOf(character)})`
}

/** A message cuts a text short soon after so many characters. */
const ALWAYS_SHOWN = 50

/** Names the first character in which two texts differ, if it is not plain ASCII or may be past the cut. */
export const unseenDifference = (expected: string, found: string): string | undefined => {
  const [wanted, held] = [[...expected], [...found]]
  const at = [...wanted, undefined].findIndex((character, index) => character !== held[index])
  const isUnseen = at >= ALWAYS_SHOWN || /[^ -~]/.test(`${wanted[at] ?? ''}${held[at] ?? ''}`)
  return isUnseen
    ? `character ${at + 1} should be ${nameOf(wanted[at])}, and is ${nameOf(held[at])}`
    : undefined
}
