import * as E from 'fp-ts/Either'
import { scanLeft } from 'fp-ts/ReadonlyArray'
import { separate, type Parsed, type Pass } from '../errors/problems'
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

/** The address of each item when they are laid end to end, and one more for the end. */
export const layOut = (sizes: ReadonlyArray<number>, base = 0): ReadonlyArray<number> =>
  scanLeft(base, (address: number, size: number) => address + size)(sizes)
