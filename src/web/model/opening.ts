/** Opening what comes from outside. What cannot be opened gets a notice, and changes nothing else. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Result, VmError } from '../../core/errors/error'
import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { fewOf, listed } from '../../core/errors/phrases'
import { showPlace } from '../../core/errors/places'
import { quote } from '../../core/errors/quoting'
import type { Machine } from '../../core/machine/machine'
import { decodeText } from '../../core/source/encoding'
import { machines } from '../../machines/index'
import { restore } from '../../tools/debugger/recording'
import { isRecording, machineOfFile } from '../../tools/detect'
import { emptyDraft, machineOf, titleOf, withSources } from './draft'
import { fromFragment } from './link'
import { complain, openDebugger, openDraft, type Page } from './page'
import { findScript, foreignness } from './scripts'
import { folderOf, sourceOf, type Found, type Upload } from './upload'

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

const programOf = (machine: Machine, used: ReadonlyArray<Upload>): Result<Found> =>
  pipe(
    used,
    E.traverseArray(sourceOf),
    E.map((sources) => ({ draft: withSources(emptyDraft(machine), sources), used })),
  )

const NAMES_SHOWN = 6

/** Opens a program, and names the files that are no part of it. */
const openFound = (page: Page, files: ReadonlyArray<Upload>, found: Result<Found>): Page => {
  if (E.isLeft(found)) return cannotOpen(page, found.left)
  const { draft, used } = found.right
  const others = files.filter((file) => !used.includes(file)).map(({ name }) => quote(name))
  const reason = draft.script
    ? `${draft.script.source.name} does not read`
    : `${titleOf(draft)} ${draft.sources.length > 1 ? 'do' : 'does'} not load`
  const text = `Left out ${fewOf(others, NAMES_SHOWN)}, which ${reason}.`
  const opened = openDraft(page, draft)
  return others.length === 0 ? opened : { ...opened, notice: { tone: 'info', text } }
}

/** A file that names no machine is for the machine in use. */
const openOne = (page: Page, file: Upload): Page => {
  const { name, bytes } = file
  const reason = foreignness(file)
  if (reason) return cannotOpen(page, { code: 'usage', message: reason, file: name })
  if (!isRecording(name)) {
    const machine = machineOfFile(machines, name) ?? machineOf(page.draft)
    return openFound(page, [file], programOf(machine, [file]))
  }
  return bytes.length > MAX_RECORDING_BYTES
    ? complain(page, `${name} is over the limit of ${MAX_RECORDING_BYTES / 2 ** 20} MB.`)
    : openRecording(page, name, decodeText(bytes))
}

/** Of several files, opens those of one folder that link, or else the only program. */
const openSeveral = (page: Page, files: ReadonlyArray<Upload>): Page => {
  const programs = files.filter(({ name }) => machineOfFile(machines, name))
  if (programs.length === 0) {
    const extensions = listed(machines.flatMap((one) => one.extensions))
    return complain(page, `None of those files is a program: its name must end in ${extensions}.`)
  }
  const first =
    programs.find(({ name }) => machineOfFile(machines, name)?.linked) ??
    (programs.length === 1 ? programs[0] : undefined)
  const machine = first && machineOfFile(machines, first.name)
  if (first === undefined || machine === undefined) {
    const extensions = listed(machines.flatMap((one) => (one.linked ? one.extensions : [])))
    return complain(page, `Open one file at a time: only ${extensions} files run together.`)
  }
  const own = programs.filter(
    (file) => machineOfFile([machine], file.name) && folderOf(file) === folderOf(first),
  )
  return openFound(page, files, programOf(machine, own))
}

const depthOf = ({ name }: Upload): number => name.split('/').length

/** A test script comes before a program alone, and a folder's own files before those of one in it. */
export const openFiles = (page: Page, given: ReadonlyArray<Upload>): Page => {
  const files = given.toSorted((a, b) => depthOf(a) - depthOf(b) || (a.name < b.name ? -1 : 1))
  const [first] = files
  if (first === undefined) return complain(page, 'There is no file to open in that folder.')
  const scripted = findScript(files)
  if (scripted) return openFound(page, files, scripted)
  return files.length === 1 ? openOne(page, first) : openSeveral(page, files)
}
