/** CodeMirror's history of a file, as plain data that is stored with its draft. */

import { history, historyField } from '@codemirror/commands'
import { ChangeSet, EditorState, type Extension } from '@codemirror/state'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { scanRight } from 'fp-ts/ReadonlyArray'

interface Change {
  readonly changes?: unknown
}

/** In each list, the change to undo or redo first is the last. */
interface Undo {
  readonly done: ReadonlyArray<Change>
  readonly undone: ReadonlyArray<Change>
}

const FIELDS = { history: historyField }

const CHANGES_KEPT = 200

/** In characters, for each list. A browser stores about five million for all drafts together. */
const MAX_STORED = 100_000

/** The latest changes that fit, without the moves of the cursor between them. */
const trimmed = (all: ReadonlyArray<Change>): ReadonlyArray<Change> => {
  const changes = all.flatMap((one) => (one.changes ? [{ ...one, selectionsAfter: [] }] : []))
  const sizes = scanRight(0, (one: Change, later: number) => later + JSON.stringify(one).length)
  return changes.slice(sizes(changes).findIndex((size) => size <= MAX_STORED))
}

export const undoOf = (state: EditorState): Undo => {
  const { done, undone }: Undo = state.toJSON(FIELDS).history
  return { done: trimmed(done), undone: trimmed(undone) }
}

/** Whether each change applies to a text of the length that the one before it leaves. */
const fits = (length: number, all: ReadonlyArray<Change>): boolean =>
  all.reduceRight((left, { changes }) => {
    const set = ChangeSet.fromJSON(changes)
    return set.length === left ? set.newLength : -1
  }, length) >= 0

/** A text's state, with its history unless that is damaged or was made for another text. */
export const stateWithUndo = (doc: string, undo: unknown, others: Extension): EditorState => {
  const extensions = [history({ minDepth: CHANGES_KEPT }), others]
  const selection = { ranges: [{ anchor: 0, head: 0 }], main: 0 }
  const restore = ({ done, undone }: Undo): EditorState | undefined =>
    fits(doc.length, done) && fits(doc.length, undone)
      ? EditorState.fromJSON({ doc, selection, history: undo }, { extensions }, FIELDS)
      : undefined
  const restored = pipe(
    E.tryCatch(() => restore(undo as Undo), String),
    E.getOrElseW(() => undefined),
  )
  return restored ?? EditorState.create({ doc, extensions })
}
