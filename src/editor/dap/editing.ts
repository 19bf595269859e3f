/** The user may edit a file while it runs. The editor's lines are then no longer the program's. */

import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import * as t from 'io-ts'
import { printable } from '../../core/errors/quoting'
import type { Setup } from '../../core/run/setup'
import { plainSource } from '../../core/source/checks'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { followLines } from '../../core/source/versions'
import { disk, realPathOf } from '../../node/files'
import type { Line } from '../../tools/debugger/places'
import { isSpecial, readSource } from '../../tools/loading/files'
import {
  after,
  announced,
  isLaunched,
  setupOf,
  success,
  type Adapter,
  type Launched,
  type Message,
} from './adapter'
import { handler } from './handler'

const TO_RUN_IT = "save and restart, or type 'reload', to run the new one"

/** A file's text as the editor has it. Absent if it cannot be known. */
export const textInEditor = ({ unsaved }: Adapter, path: string): string | undefined => {
  if (isSpecial(disk, path)) return undefined
  const text = unsaved.get(realPathOf(path))
  const source = text === undefined ? readSource(disk, path) : plainSource(path, text)
  return E.isRight(source) ? source.right.text : undefined
}

/** Where a place of the editor's text is in the source that runs. */
export const asItRuns = (
  { machine }: Setup,
  source: Source,
  text: string,
  place: Line,
): E.Either<string, Line> => {
  if (text === source.text) return E.right(place)
  const line = followLines(machine.lexicon, source.text, text).keyOf(place.line)
  const holdsColumn = (own: number): boolean =>
    !place.column || source.text.split('\n')[own - 1] === text.split('\n')[place.line - 1]
  return line && holdsColumn(line)
    ? E.right({ ...place, line })
    : E.left(`this line is not in the text that runs; ${TO_RUN_IT}`)
}

/** Compares the sources with the editor's, and says which have come to differ. */
export const noticeEdits = (adapter: Launched): readonly [Launched, ReadonlyArray<Message>] => {
  const { sources, machine } = setupOf(adapter)
  const edited = Map(
    (adapter.launch.isRecording ? [] : sources).flatMap(({ name, text: old }) => {
      const text = textInEditor(adapter, name) ?? old
      return text === old ? [] : [[name, followLines(machine.lexicon, old, text)] as const]
    }),
  )
  const notes = Array.from(edited.deleteAll(adapter.edited.keys()).keys()).flatMap((file) =>
    announced(
      `${printable(baseName(file))} has changed, and this is still the old text; ${TO_RUN_IT}`,
    ),
  )
  return [{ ...adapter, edited }, notes]
}

export const setUnsaved = handler(
  t.intersection([t.type({ path: t.string }), t.partial({ text: t.string })]),
  (adapter, { path, text }, request) => {
    const next = { ...adapter, unsaved: adapter.unsaved.set(realPathOf(path), text) }
    // Typing is left in peace.
    return after(
      [success(request)],
      text === undefined && isLaunched(next) ? noticeEdits(next) : [next, []],
    )
  },
)
