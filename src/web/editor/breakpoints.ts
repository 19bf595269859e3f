/** A file's breakpoints are parts of its text: they move with it, go with it, and come back at Undo. */

import { invertedEffects } from '@codemirror/commands'
import {
  StateEffect,
  StateField,
  type ChangeSet,
  type EditorState,
  type Extension,
  type Text,
  type Transaction,
} from '@codemirror/state'
import { scanLeft, uniq, zip } from 'fp-ts/ReadonlyArray'
import { follow } from '../../core/source/versions'
import { isAmong, type LineSpec, type Specs } from '../model/breakpoints'
import { hasLine } from './indicators'

type OnLine = Extract<LineSpec, { at: unknown }>

/** A breakpoint, and the position at which the text of its line starts. */
interface Anchor {
  readonly id: symbol
  readonly position: number
  readonly spec: OnLine
}

/** The page's breakpoints in this file. */
export const setBreakpoints = StateEffect.define<Specs>()

const restore = StateEffect.define<Anchor>({
  map: (anchor, changes) => ({ ...anchor, position: changes.mapPos(anchor.position, 1) }),
})

const startOf = (doc: Text, line: number): number => {
  const { from, text } = doc.line(line)
  return from + text.search(/\S|$/)
}

/** One replacement, by its ends in the old text and its start in the new. */
interface Replacement {
  readonly from: number
  readonly to: number
  readonly start: number
  readonly inserted: ReadonlyArray<string>
}

/** As JSON, a part of a change is a length that stays, or a length that goes and the lines that come. */
type Part = number | readonly [number, ...ReadonlyArray<string>]

const replacementsIn = (changes: ChangeSet): ReadonlyArray<Replacement> => {
  const parts: ReadonlyArray<Part> = changes.toJSON()
  const starts = scanLeft(
    0,
    (at, part: Part) => at + (typeof part === 'number' ? part : part[0]),
  )(parts)
  return zip(parts, starts).flatMap(([part, from]) => {
    if (typeof part === 'number') return []
    const [length, first = '', ...rest] = part
    return [
      { from, to: from + length, start: changes.mapPos(from, -1), inserted: [first, ...rest] },
    ]
  })
}

const trimmed = (lines: ReadonlyArray<string>): ReadonlyArray<string> =>
  lines.map((line) => line.trim())

/** Where a position is after a change. A line that is replaced is sought by its text, then by its place. */
const moved = (transaction: Transaction, position: number): number | undefined => {
  const {
    changes,
    startState: { doc },
    newDoc,
  } = transaction
  const line = doc.lineAt(position)
  const covering = replacementsIn(changes).find(({ from, to }) => from <= position && to >= line.to)
  if (covering === undefined) return changes.mapPos(position, 1)
  const { from, to, start, inserted } = covering
  const place = line.number - doc.lineAt(from).number
  const found = follow(trimmed(doc.slice(from, to).toJSON()), trimmed(inserted)).get(place + 1)
  // What is inserted may end at the start of a line that stays.
  const count = inserted.length - Number(to < doc.lineAt(to).to && inserted.at(-1) === '')
  const first = newDoc.lineAt(start).number
  if (found !== undefined) return startOf(newDoc, first + found - 1)
  return place < count ? startOf(newDoc, first + place) : undefined
}

const specAt = (doc: Text, { position, spec }: Anchor): OnLine => ({
  ...spec,
  at: { file: spec.at.file, line: doc.lineAt(position).number },
})

/** An anchor that is still wanted stays where it is, so that two lines can be joined and parted again. */
const anchorsFor = (doc: Text, old: ReadonlyArray<Anchor>, specs: Specs): ReadonlyArray<Anchor> =>
  specs.flatMap((spec) => {
    if (!('at' in spec) || !hasLine(doc, spec.at.line)) return []
    const own = old.filter((anchor) => isAmong([spec])(specAt(doc, anchor)))
    return own.length > 0
      ? own.map((anchor) => ({ ...anchor, spec }))
      : [{ id: Symbol(), position: startOf(doc, spec.at.line), spec }]
  })

const anchors = StateField.define<ReadonlyArray<Anchor>>({
  create: () => [],
  update: (old, transaction) => {
    const { effects, newDoc, docChanged } = transaction
    const specs = effects.findLast((effect) => effect.is(setBreakpoints))?.value
    if (specs) return anchorsFor(newDoc, old, specs)
    if (!docChanged) return old
    // Of several changes that are undone as one, the earliest has the last effect.
    return uniq<Anchor>({ equals: (a, b) => a.id === b.id })([
      ...effects.flatMap((effect) => (effect.is(restore) ? [effect.value] : [])).toReversed(),
      ...old.flatMap((anchor) => {
        const position = moved(transaction, anchor.position)
        return position === undefined ? [] : [{ ...anchor, position }]
      }),
    ])
  },
})

/** The breakpoints, by the lines that they are on now. */
export const breakpointsIn = (state: EditorState): ReadonlyArray<OnLine> =>
  state.field(anchors).map((anchor) => specAt(state.doc, anchor))

/** Undo puts back a breakpoint that was lost or sought, since to seek it again might find another line. */
export const breakpoints: Extension = [
  anchors,
  invertedEffects.of((transaction) =>
    transaction.startState
      .field(anchors)
      .filter(
        ({ position }) => moved(transaction, position) !== transaction.changes.mapPos(position, 1),
      )
      .map((anchor) => restore.of(anchor)),
  ),
]
