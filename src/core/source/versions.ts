/** Follows lines from one version of a text to another. Where that would be a guess, a line is lost. */

import { diffArrays } from 'diff'
import { distance } from 'fastest-levenshtein'
import { zip } from 'fp-ts/ReadonlyArray'
import { Map, Set } from 'immutable'
import type { Lines } from '../errors/wording'
import { withoutComments, type Lexicon } from './lexicon'

interface Item {
  readonly at: number
  readonly text: string
}

type Items = ReadonlyArray<Item>

type Pairs = ReadonlyArray<readonly [Item, Item]>

/** The time for a diff grows as the square of its edits, and for a distance with both lengths. */
const [MAX_EDITS, MAX_WIDTH] = [2000, 100]

const without = (all: Items, some: Items): Items => {
  const unwanted = Set(some)
  return all.filter((one) => !unwanted.has(one))
}

/** The items that went from one place and came in another, unchanged. */
const moved = (gone: Items, come: Items): Pairs =>
  gone.flatMap((old) => {
    const alike = (items: Items): Items => items.filter(({ text }) => text === old.text)
    const [olds, news] = [alike(gone), alike(come)]
    return olds.length === 1 && news.length === 1 ? zip(olds, news) : []
  })

const isOnlyLeast = (all: ReadonlyArray<number>, at: number): boolean =>
  all.every((one, index) => index === at || one > (all[at] ?? one))

/** Of some items and those that replace them, the pairs that are nearer to each other than to any other. */
const edited = (gone: Items, come: Items): Pairs => {
  const isInPlace = (x: number, y: number): boolean => gone.length === come.length && x === y
  const start = ({ text }: Item): string => text.slice(0, MAX_WIDTH)
  // The half decides a tie.
  const costs = gone.map((old, x) =>
    come.map((one, y) => distance(start(old), start(one)) - (isInPlace(x, y) ? 0.5 : 0)),
  )
  return zip(gone, costs).flatMap(([old, row], x) => {
    const least = Math.min(...row)
    const y = row.indexOf(least)
    const column = costs.map((other) => other[y] ?? 0)
    const isNear = isInPlace(x, y) || least <= start(old).length / 2
    const found = come[y]
    return found && isNear && isOnlyLeast(row, y) && isOnlyLeast(column, x) ? [[old, found]] : []
  })
}

/** Empty lines are all alike, and would only lead the diff astray. */
const numbered = (texts: Lines): Item[] =>
  texts.map((text, index) => ({ at: index + 1, text })).filter(({ text }) => text !== '')

/** The place of each old text among the new ones. Both count from 1. */
export const follow = (olds: Lines, news: Lines): Map<number, number> => {
  const [before, after] = [numbered(olds), numbered(news)]
  const parts = diffArrays(before, after, {
    comparator: (a, b) => a.text === b.text,
    maxEditLength: MAX_EDITS,
  })
  if (parts === undefined) return Map()
  const [gone, come] = [
    parts.flatMap(({ removed, value }) => (removed ? value : [])),
    parts.flatMap(({ added, value }) => (added ? value : [])),
  ]
  const moves = moved(gone, come)
  const unmoved = (items: Items): Items => without(items, moves.flat())
  // In one stretch of changes, the library gives what went just before what came.
  const edits = zip(parts, parts.slice(1)).flatMap(([one, next]) =>
    one.removed && next.added ? edited(unmoved(one.value), unmoved(next.value)) : [],
  )
  const kept = zip(without(before, gone), without(after, come))
  return Map([...kept, ...moves, ...edits].map(([old, found]) => [old.at, found.at]))
}

/** A line is known by its code, or by its comment if it has no code. */
const linesOf = (lexicon: Lexicon, text: string): Lines =>
  zip(withoutComments(lexicon, text).split('\n'), text.split('\n')).map(([code, whole]) =>
    (code.trim() || whole.trim()).replace(/\s+/g, ' '),
  )

/** The new number of each line of a source. */
export const followLines = (lexicon: Lexicon, old: string, text: string): Map<number, number> =>
  follow(linesOf(lexicon, old), linesOf(lexicon, text))
