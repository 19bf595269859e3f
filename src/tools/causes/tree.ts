/** Lays a chain out as a tree. Each instruction is shown once, and its earlier rounds are folded. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Set } from 'immutable'
import * as Stack from '../../core/state/stack'
import { causesOf, decisionsOn, type Chain, type Link, type Read } from './chain'
import {
  causesOfRounds,
  isRepeat,
  isTooDeep,
  linkOf,
  roundsBehind,
  withDrawn,
  type Drawn,
} from './rounds'

/** A row of the tree. `isCut` tells that some of its causes lie beyond the depth. */
export type Entry = { readonly level: number; readonly read: Read } & (
  | { readonly kind: 'write'; readonly link: Link; readonly isCut: boolean }
  | { readonly kind: 'rounds'; readonly links: ReadonlyArray<Link>; readonly isCut: boolean }
  /** `others` counts further start values, which have no row of their own. */
  | { readonly kind: 'start'; readonly others: number; readonly isCut: boolean }
  | { readonly kind: 'above' | 'below'; readonly link: Link }
)

/** Reads that are to get one row together, if they can. */
interface Branch {
  readonly level: number
  readonly reads: ReadonlyArray<Read>
  /** A read whose write has been shown then gets no row, instead of "see above". */
  readonly isOptional?: boolean
}

/** A tree that is being drawn, depth first. */
interface Drawing {
  readonly entries: List<Entry>
  readonly drawn: Drawn
  readonly open: Stack.Stack<Branch>
  /** Branches that went too far to the right, and start again at the margin. */
  readonly postponed: List<Branch>
}

/** Fewer writes than this are as quickly read as their count. */
const FEWEST_FOLDED = 3

const MAX_LEVEL = 10

const withEntry = (drawing: Drawing, entry: Entry): Drawing => ({
  ...drawing,
  entries: drawing.entries.push(entry),
})

/** The first of these is drawn next. */
const withBranches = (drawing: Drawing, branches: ReadonlyArray<Branch>): Drawing => ({
  ...drawing,
  open: Stack.pushAll(drawing.open, branches.toReversed()),
})

const isCut = (drawn: Drawn, links: ReadonlyArray<Link>): boolean =>
  links.flatMap((link) => causesOf(drawn.chain, link)).some((cause) => isTooDeep(drawn, cause))

/** Causes from a new instruction come first, so that the rounds after them can fold over it too. */
const drawWrite = (drawing: Drawing, level: number, read: Read, link: Link): Drawing => {
  const drawn = withDrawn(drawing.drawn, [link])
  const [fresh, familiar] = List(causesOf(drawn.chain, link))
    .filter((cause) => !isTooDeep(drawn, cause))
    .partition((cause) => drawn.instructions.has(linkOf(drawn, cause)?.pc ?? -1))
  return withBranches(
    withEntry(
      { ...drawing, drawn },
      { kind: 'write', level, read, link, isCut: isCut(drawn, [link]) },
    ),
    [...fresh, ...familiar].map((cause) => ({
      level: level + 1,
      reads: [cause],
      isOptional: cause.effect !== undefined,
    })),
  )
}

/** A value that nothing wrote may still be there because of a decision. */
const drawStart = (
  drawing: Drawing,
  level: number,
  read: Read,
  others: ReadonlyArray<Read>,
): Drawing => {
  const all = [read, ...others].flatMap((one) => decisionsOn(drawing.drawn.chain, one))
  const reads = all.filter((one) => !isTooDeep(drawing.drawn, one))
  return withBranches(
    withEntry(drawing, {
      kind: 'start',
      level,
      read,
      others: others.length,
      isCut: reads.length < all.length,
    }),
    [{ level: level + 1, reads, isOptional: true }],
  )
}

const drawRounds = (
  drawing: Drawing,
  level: number,
  read: Read,
  links: ReadonlyArray<Link>,
): Drawing => {
  const drawn = withDrawn(drawing.drawn, links)
  return withBranches(
    withEntry(
      { ...drawing, drawn },
      { kind: 'rounds', level, read, links, isCut: isCut(drawn, links) },
    ),
    causesOfRounds(drawing.drawn, links).map((reads) => ({
      level: level + 1,
      reads,
      isOptional: true,
    })),
  )
}

const drawBranch = (drawing: Drawing, { level, reads: all, isOptional }: Branch): Drawing => {
  const { drawn, postponed } = drawing
  const reads = isOptional ? all.filter(({ key }) => !drawn.writes.has(key)) : all
  const [read, ...others] = reads
  if (read === undefined) return drawing
  const link = linkOf(drawn, read)
  if (link === undefined) return drawStart(drawing, level, read, others)
  if (drawn.writes.has(link.key)) return withEntry(drawing, { kind: 'above', level, read, link })
  if (level >= MAX_LEVEL && causesOf(drawn.chain, link).length > 0) {
    const later = postponed.push({ level: 0, reads, isOptional: true })
    return withEntry({ ...drawing, postponed: later }, { kind: 'below', level, read, link })
  }
  const rounds = isRepeat(drawn, read) ? roundsBehind(drawn, reads) : []
  const next = withBranches(drawing, [{ level, reads: others, isOptional: true }])
  return rounds.length >= FEWEST_FOLDED
    ? drawRounds(next, level, read, rounds)
    : drawWrite(next, level, read, link)
}

export const treeOf = (chain: Chain, depth: number): ReadonlyArray<Entry> => {
  const blank: Drawing = {
    entries: List(),
    drawn: { chain, depth, writes: Set(), instructions: Set() },
    open: Stack.empty,
    postponed: List([{ level: 0, reads: [chain.asked] }]),
  }
  return tailRec(blank, (drawing: Drawing) => {
    const { open, postponed, entries } = drawing
    if (open) return E.left(drawBranch({ ...drawing, open: open.rest }, open.top))
    const branch = postponed.first()
    return branch
      ? E.left(drawBranch({ ...drawing, postponed: postponed.shift() }, branch))
      : E.right(entries.toArray())
  })
}
