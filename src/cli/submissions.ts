/** Finds and reads what students handed in. */

import { realpathSync } from 'node:fs'
import { basename, join } from 'node:path'
import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { VmError } from '../core/errors/error'
import type { Machine } from '../core/machine/machine'
import { setUp } from '../core/run/setup'
import { machines } from '../machines/index'
import { machineOfFile } from '../tools/detect'
import {
  programOf,
  type HandIn,
  type PassedOver,
  type Submission,
} from '../tools/grading/submissions'
import { isFolder, isLink, isSpecial, namesIn, statOf } from './files'
import { inTurn } from './iterate'
import { filesOf, readSources, SPECIAL } from './load'

export interface Gathered {
  readonly handIns: ReadonlyArray<HandIn>
  readonly passedOver: ReadonlyArray<PassedOver>
}

const together = (all: ReadonlyArray<Gathered>): Gathered => ({
  handIns: all.flatMap(({ handIns }) => handIns),
  passedOver: all.flatMap(({ passedOver }) => passedOver),
})

const passOver = (file: string, reason: string): Gathered => ({
  handIns: [],
  passedOver: [{ file, reason }],
})

const oneFile = (name: string): Gathered => ({ handIns: [{ name, files: [name] }], passedOver: [] })

export const realPathOf = (path: string): string =>
  E.getOrElse(() => path)(E.tryCatch(() => realpathSync(path), String))

/** The real paths of the rubric and the model answers. */
type Own = ReadonlyArray<string>

/** Why something in a folder is no part of any submission, if it is not. */
const reasonAgainst = (own: Own, path: string): string | undefined => {
  const name = basename(path)
  if (name.startsWith('.') || name === '__MACOSX') return 'it is hidden'
  if (own.includes(realPathOf(path))) return 'it is the rubric or a model answer'
  return isSpecial(path) ? SPECIAL : undefined
}

const eachIn = (folder: string): ReadonlyArray<string> | undefined => {
  const names = namesIn(folder)
  return E.isRight(names) ? names.right.map((name) => join(folder, name)) : undefined
}

/** Each file at any depth. A student's link is not followed: it may lead to another's work. */
const filesUnder = (own: Own, folder: string): Gathered =>
  together(
    eachIn(folder)?.map((path) => {
      const reason = reasonAgainst(own, path)
      if (reason !== undefined) return passOver(path, reason)
      if (isLink(path)) return passOver(path, "links in a student's folder are not followed")
      return isFolder(path) ? filesUnder(own, path) : oneFile(path)
    }) ?? [oneFile(folder)],
  )

/** A folder that cannot be read stands as its only file, so that reading it gives the reason. */
const studentsFolder = (own: Own, name: string): Gathered => {
  const { handIns, passedOver } = filesUnder(own, name)
  return { handIns: [{ name, files: handIns.flatMap(({ files }) => files) }], passedOver }
}

/** Whether a folder's own files load as one program, as those of a Hack project do. */
const isOneProgram = async (folder: string, entries: ReadonlyArray<string>): Promise<boolean> => {
  const names = entries.map((path) => basename(path))
  const answers = await inTurn(machines, async (machine) => {
    const files = machine.linked ? filesOf(machine, folder, names) : []
    const read = await readSources(files.length > 1 ? files : [])
    return (
      E.isRight(read) &&
      isNonEmpty(read.right) &&
      machine.linked?.(read.right) &&
      E.isRight(setUp(machine, read.right, {}))
    )
  })
  return answers.includes(true)
}

const classFolder = async (own: Own, folder: string): Promise<Gathered> => {
  const entries = eachIn(folder)
  const wanted = entries?.filter((path) => reasonAgainst(own, path) === undefined) ?? []
  if (entries === undefined || (!wanted.some(isFolder) && (await isOneProgram(folder, wanted)))) {
    return studentsFolder(own, folder)
  }
  return together(
    entries.map((path) => {
      const reason = reasonAgainst(own, path)
      if (reason !== undefined) return passOver(path, reason)
      if (isFolder(path)) return studentsFolder(own, path)
      // What cannot even be looked at may be a student's folder, and so gets a row.
      return machineOfFile(machines, path) || E.isLeft(statOf(path))
        ? oneFile(path)
        : passOver(path, 'its extension names no machine')
    }),
  )
}

/** A folder that is named holds a class, unless `areStudents` says that each is one student's. */
export const gather = async (
  paths: ReadonlyArray<string>,
  own: Own,
  areStudents: boolean,
): Promise<Gathered> => {
  const { handIns, passedOver } = together(
    await inTurn(paths, async (path) => {
      if (!isFolder(path)) return oneFile(path)
      const found = areStudents ? studentsFolder(own, path) : await classFolder(own, path)
      // With `class/*`, a student who handed in no program must still get a row.
      return found.handIns.length === 0 && paths.length > 1 ? studentsFolder(own, path) : found
    }),
  )
  return {
    handIns: handIns.filter(
      ({ name }, at) => handIns.findIndex((other) => other.name === name) === at,
    ),
    passedOver,
  }
}

/** Reads the program of a hand-in, and names its other files. */
export const readSubmission = async (
  machine: Machine,
  rubric: string,
  handIn: HandIn,
): Promise<readonly [Submission, ReadonlyArray<PassedOver>]> => {
  const { name } = handIn
  const chosen = programOf(machines, machine, rubric, handIn)
  const unused = handIn.files
    .filter((file) => file !== name && !(E.isRight(chosen) && chosen.right.files.includes(file)))
    .map((file) => ({
      file,
      reason: machineOfFile([machine], file)
        ? 'its folder holds several programs'
        : `it is no program for ${machine.title}`,
    }))
  if (E.isLeft(chosen)) return [{ name, program: chosen }, unused]
  const { path, files } = chosen.right
  const read = await readSources(files)
  const refuse = (error: VmError): Submission['program'] =>
    E.left({ error, needsAttention: error.message.startsWith('cannot read') })
  const program = E.isLeft(read)
    ? refuse(read.left)
    : isNonEmpty(read.right)
      ? E.right({ path, sources: read.right })
      : refuse({ code: 'unreadable', message: 'there is no file to read', file: path })
  return [{ name, program }, unused]
}
