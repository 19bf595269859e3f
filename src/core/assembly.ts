import * as E from 'fp-ts/Either'
import { separate, type Parsed, type Pass } from './diagnostic'
import type { Labels } from './labels'
import type { Token } from './lexicon'

/** A word of machine code, or the name whose address it will be. */
export type Word = number | Token

/** Replaces each name by its address. */
export const resolveWords = (labels: Labels, words: ReadonlyArray<Word>): Pass<number> =>
  separate(
    words.map((word): Parsed<number> =>
      typeof word === 'number' ? E.right(word) : labels.resolve(word),
    ),
  )
