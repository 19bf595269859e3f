/** Opening what comes from outside. What cannot be opened gets a notice, and changes nothing else. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { VmError } from '../../core/errors/error'
import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import type { Machine } from '../../core/machine/machine'
import { decodeSource, decodeText } from '../../core/source/encoding'
import { machines } from '../../machines/index'
import { restore } from '../../tools/debugger/recording'
import { isRecording, machineOfFile, machineOfScript } from '../../tools/detect'
import { emptyDraft, machineOf, withSources } from './draft'
import { fromFragment } from './link'
import { complain, openDebugger, openDraft, type Page } from './page'

export interface Upload {
  readonly name: string
  readonly bytes: Uint8Array
}

const cannotOpen = (page: Page, error: VmError | undefined): Page =>
  complain(page, `Cannot open ${error?.file}: ${error?.message}.`)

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

const openSources = (page: Page, machine: Machine, files: ReadonlyArray<Upload>): Page =>
  pipe(
    files,
    E.traverseArray(({ name, bytes }) => decodeSource(name, bytes)),
    E.match(
      (error) => cannotOpen(page, error),
      (sources) => openDraft(page, withSources(emptyDraft(machine), sources)),
    ),
  )

/** A file that names no machine is for the machine in use. */
const openOne = (page: Page, file: Upload): Page => {
  const { name, bytes } = file
  if (machineOfScript(machines, name)) {
    return complain(page, `${name} is a test script. To see its run, use: svm web ${name}`)
  }
  if (!isRecording(name)) {
    return openSources(page, machineOfFile(machines, name) ?? machineOf(page.draft), [file])
  }
  return bytes.length > MAX_RECORDING_BYTES
    ? complain(page, `${name} is over the limit of ${MAX_RECORDING_BYTES / 2 ** 20} MB.`)
    : openRecording(page, name, decodeText(bytes))
}

/** Of several files, opens those that make a program together, and names the rest. */
const openSeveral = (page: Page, files: ReadonlyArray<Upload>): Page => {
  const linking = machines.filter(({ linked }) => linked)
  const machine = linking.find((one) => files.some(({ name }) => machineOfFile([one], name)))
  if (machine === undefined) {
    const extensions = listed(linking.flatMap((one) => one.extensions))
    return complain(page, `Open one file at a time: only ${extensions} files run together.`)
  }
  const own = files.filter(({ name }) => machineOfFile([machine], name))
  const others = files.filter((file) => !own.includes(file)).map(({ name }) => quote(name))
  const opened = openSources(page, machine, own)
  const text = `Left out ${listed(others, 'and')}, which ${machine.title} does not load.`
  return others.length === 0 || opened.notice
    ? opened
    : { ...opened, notice: { tone: 'info', text } }
}

export const openFiles = (page: Page, files: ReadonlyArray<Upload>): Page => {
  const [first] = files
  if (first === undefined) return page
  return files.length === 1 ? openOne(page, first) : openSeveral(page, files)
}
