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
import { complain, type Page } from '../page'
import { fromFragment } from './link'
import {
  draftAmong,
  problemOf,
  readDraft,
  readScripts,
  type Drafted,
  type ReadScript,
} from './reading'
import { openDebugger, openDraft } from './turning'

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

/** A course's folder for a whole project may hold dozens of scripts. */
const PROBLEMS_NAMED = 2

/** Opens a draft, and names the files that are no part of it, and what a script among them lacks. */
const openDrafted = (
  page: Page,
  { draft, used }: Drafted,
  paths: Paths,
  scripts: ReadonlyArray<ReadScript>,
): Page => {
  const unused = paths.filter((path) => !used.includes(path))
  const failed = scripts.flatMap(({ path, read }) =>
    E.isLeft(read) && unused.includes(path) ? [{ path, problem: problemOf(read.left) }] : [],
  )
  const named = failed.slice(0, PROBLEMS_NAMED)
  const others = unused.filter((one) => named.every(({ path }) => path !== one)).map(quote)
  const reason = draft.script
    ? `${draft.script.source.name} does not read`
    : `${titleOf(draft)} ${draft.sources.length > 1 ? 'do' : 'does'} not load`
  const text = [
    ...named.map(({ path, problem }) => `Cannot run ${quote(path)}: ${problem}.`),
    ...(others.length > 0 ? [`Left out ${fewOf(others)}, which ${reason}.`] : []),
  ].join(' ')
  const opened = openDraft(page, draft)
  return text === '' ? opened : { ...opened, notice: { tone: 'info', text } }
}

const openRecordingFile = (page: Page, files: Files, path: string): Page =>
  pipe(
    open(files, machines, path, { options: {} }).loaded,
    E.match(
      ({ errors }) => cannotOpen(page, errors[0]),
      ({ debug }) => openDebugger(page, debug),
    ),
  )

export const openFiles = (page: Page, uploads: ReadonlyArray<Upload>): Page => {
  const [files, paths] = [filesAmong(uploads), uploads.map(({ name }) => name).toSorted()]
  const scripts = readScripts(files, paths)
  const scripted = draftAmong(files, scripts)
  if (scripted) return openDrafted(page, scripted, paths, scripts)
  const main = mainAmong(files, machines, paths)
  if (E.isLeft(main)) return complain(page, main.left)
  const path = main.right
  if (isRecording(path)) return openRecordingFile(page, files, path)
  // A file that names no machine is for the machine in use.
  const isUnknown = !isFolder(files, path) && !isProgramName(machines, path)
  const read = readDraft(files, path, isUnknown ? page.draft.machine : undefined)
  return E.isLeft(read)
    ? cannotOpen(page, read.left)
    : openDrafted(page, read.right, paths, scripts)
}
