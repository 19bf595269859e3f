/** What word processors and PDFs put in place of plain characters, and the errors that name it. */

import type { Problem } from '../errors/problems'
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
      const codePoint = `U+${text.charCodeAt(index).toString(16).toUpperCase().padStart(4, '0')}`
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
