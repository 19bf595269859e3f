/** Finds what each student of a class handed in. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { OrderedMap } from 'immutable'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import { setUp } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import { machineOfFile } from './detect'
import {
  entriesOf,
  entriesOrNone,
  isFolder,
  isHidden,
  isSpecial,
  readSources,
  SPECIAL,
  type Files,
  type Paths,
} from './files'
import type { PassedOver } from './notes'
import { programsAmong } from './programs'

/** What one student handed in: a file, or a folder with the files in it at any depth. */
export interface HandIn {
  readonly name: string
  readonly files: Paths
}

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

/** Where to look, and what there is the teacher's own: the rubric and the model answers. */
export interface Classroom {
  readonly files: Files
  readonly machines: Machines
  readonly isOwn: (path: string) => boolean
}

/** Why something in a folder is no part of any submission, if it is not. */
const reasonAgainst = ({ files, isOwn }: Classroom, path: string): string | undefined => {
  if (isHidden(path) || baseName(path) === '__MACOSX') return 'it is hidden'
  if (isOwn(path)) return 'it is the rubric or a model answer'
  return isSpecial(files, path) ? SPECIAL : undefined
}

/** Gathers from each entry of a folder. One that cannot be read stands as a file, which says why. */
const fromEach = (room: Classroom, folder: string, take: (path: string) => Gathered): Gathered =>
  pipe(
    entriesOf(room.files, folder),
    E.match(
      () => oneFile(folder),
      (paths) =>
        together(
          paths.map((path) => {
            const reason = reasonAgainst(room, path)
            return reason === undefined ? take(path) : passOver(path, reason)
          }),
        ),
    ),
  )

/** Each file at any depth. A student's link is not followed: it may lead to another's work. */
const filesUnder = (room: Classroom, folder: string): Gathered =>
  fromEach(room, folder, (path) => {
    if (room.files.isLink(path))
      return passOver(path, "links in a student's folder are not followed")
    return isFolder(room.files, path) ? filesUnder(room, path) : oneFile(path)
  })

const studentsFolder = (room: Classroom, name: string): Gathered => {
  const { handIns, passedOver } = filesUnder(room, name)
  return { handIns: [{ name, files: handIns.flatMap(({ files }) => files) }], passedOver }
}

/** Whether a folder is flat and its files load as one program, as those of a Hack project do. */
const isOneProgram = (room: Classroom, folder: string): boolean => {
  const { files, machines } = room
  const wanted = entriesOrNone(files, folder).filter(
    (path) => reasonAgainst(room, path) === undefined,
  )
  const loadsAsOne = (machine: Machine): boolean =>
    programsAmong(
      files,
      machine,
      folder,
      wanted.filter((path) => machineOfFile([machine], path)),
    ).some(
      (program) =>
        program.path === folder &&
        E.exists((sources: Sources) => E.isRight(setUp(machine, sources, {})))(
          readSources(files, program.files),
        ),
    )
  return !wanted.some((path) => isFolder(files, path)) && machines.some(loadsAsOne)
}

const classFolder = (room: Classroom, folder: string): Gathered =>
  isOneProgram(room, folder)
    ? studentsFolder(room, folder)
    : fromEach(room, folder, (path) => {
        if (isFolder(room.files, path)) return studentsFolder(room, path)
        // What cannot even be looked at may be a student's folder, and so gets a row.
        return machineOfFile(room.machines, path) || E.isLeft(room.files.kindOf(path))
          ? oneFile(path)
          : passOver(path, 'its extension names no machine')
      })

/** A folder that is named holds a class, unless `areStudents` says that each is one student's. */
export const gather = (room: Classroom, paths: Paths, areStudents: boolean): Gathered => {
  const { handIns, passedOver } = together(
    paths.map((path) => {
      if (!isFolder(room.files, path)) return oneFile(path)
      const found = areStudents ? studentsFolder(room, path) : classFolder(room, path)
      // With `class/*`, a student who handed in no program must still get a row.
      return found.handIns.length === 0 && paths.length > 1 ? studentsFolder(room, path) : found
    }),
  )
  return { handIns: [...OrderedMap(handIns.map((one) => [one.name, one])).values()], passedOver }
}
