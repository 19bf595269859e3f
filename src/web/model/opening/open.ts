/** Opening what comes from outside. What cannot be opened gets a notice, and changes nothing else. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map } from 'immutable'
import type { VmError } from '../../../core/errors/error'
import { fewOf } from '../../../core/errors/wording'
import { showPlace } from '../../../core/errors/places'
import { quote } from '../../../core/errors/quoting'
import { baseName } from '../../../core/source/paths'
import { machines } from '../../../machines/index'
import { open } from '../../../tools/debugger/opening'
import { restore } from '../../../tools/debugger/recording'
import { mainAmong } from '../../../tools/loading/choosing'
import { isProgramName, isRecording } from '../../../tools/loading/detect'
import { isFolder, type Files, type Paths } from '../../../tools/loading/files'
import { inMemory } from '../../../tools/loading/in-memory'
import { titleOf } from '../draft'
import { complain, openDebugger, openDraft, type Page } from '../page'
import { fromFragment } from './link'
import { readDraft } from './reading'

const cannotOpen = (page: Page, error: VmError | undefined): Page =>
  complain(
    page,
    `Cannot open ${error?.span ? showPlace(error.span) : error?.file}: ${error?.message}.`,
  )

export const openRecording = (page: Page, name: string, text: string): Page =>
  pipe(
    restore(machines, name, text),
    E.match(
      ({ errors }) => cannotOpen(page, errors[0]),
      (debug) => openDebugger(page, debug),
    ),
  )

export const openLink = (page: Page, fragment: string): Page =>
  pipe(
    fromFragment(fragment),
    E.match(
      (message) => complain(page, message),
      (text) => openRecording(page, 'the link', text),
    ),
  )

/** A file that the user gave. One that came in a folder has its path from there as its name. */
export interface Upload {
  readonly name: string
  readonly bytes: Uint8Array
}

/** Files that were chosen one by one have no folders, so a script finds them by name alone. */
const filesAmong = (uploads: ReadonlyArray<Upload>): Files => {
  const exact = inMemory(Map(uploads.map(({ name, bytes }) => [name, bytes])))
  const byName = Map(uploads.toReversed().map(({ name }) => [name.toLowerCase(), name]))
  const pathIn = (folder: string, named: string): string => {
    const path = exact.pathIn(folder, named)
    if (E.isRight(exact.kindOf(path))) return path
    return byName.get(path.toLowerCase()) ?? byName.get(baseName(path).toLowerCase()) ?? path
  }
  return { ...exact, pathIn }
}

/** Opens a program, and names the files that are no part of it. */
const openPath = (page: Page, files: Files, paths: Paths, path: string): Page => {
  // A file that names no machine is for the machine in use.
  const isUnknown = !isFolder(files, path) && !isProgramName(machines, path)
  const read = readDraft(files, path, isUnknown ? page.draft.machine : undefined)
  if (E.isLeft(read)) return cannotOpen(page, read.left)
  const { draft, used } = read.right
  const others = paths.filter((one) => !used.includes(one)).map(quote)
  const reason = draft.script
    ? `${draft.script.source.name} does not read`
    : `${titleOf(draft)} ${draft.sources.length > 1 ? 'do' : 'does'} not load`
  const text = `Left out ${fewOf(others)}, which ${reason}.`
  const opened = openDraft(page, draft)
  return others.length === 0 ? opened : { ...opened, notice: { tone: 'info', text } }
}

export const openFiles = (page: Page, uploads: ReadonlyArray<Upload>): Page => {
  const [files, paths] = [filesAmong(uploads), uploads.map(({ name }) => name).toSorted()]
  const path = mainAmong(files, machines, paths)
  if (E.isLeft(path)) return complain(page, path.left)
  if (!isRecording(path.right)) return openPath(page, files, paths, path.right)
  return pipe(
    open(files, machines, path.right, { options: {} }).loaded,
    E.match(
      ({ errors }) => cannotOpen(page, errors[0]),
      ({ debug }) => openDebugger(page, debug),
    ),
  )
}
