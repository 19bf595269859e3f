/** Finds the students of a class, and what each handed in. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { flatten } from 'fp-ts/ReadonlyArray'
import { List, Set } from 'immutable'
import type { Result } from '../../core/errors/error'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import { setUp } from '../../core/run/setup'
import { baseName, stemOf } from '../../core/source/paths'
import {
  isArchive,
  MOST_FROM_A_STUDENT,
  MOST_IN_AN_EXPORT,
  openArchive,
  type Size,
} from './archives'
import { machineOfFile } from './detect'
import {
  entriesOrNone,
  folderOf,
  isFolder,
  isHidden,
  isSpecial,
  readSources,
  SPECIAL,
  type Files,
  type Paths,
} from './files'
import type { PassedOver } from './notes'
import { labelAmong, type Label } from './platforms'
import { programsAmong } from './programs'
import type { Inflate } from './zip'

/** Where to look, and what there is the teacher's own: the rubric, the model answers and feedback. */
export interface Classroom {
  readonly files: Files
  readonly machines: Machines
  readonly inflate: Inflate
  readonly isOwn: (path: string) => boolean
}

/** A file, a folder or an archive, with the files that it is among: the disk, or an archive. */
export interface Place {
  readonly files: Files
  readonly path: string
}

export interface HandIn extends Pick<Label, 'student' | 'id'> {
  readonly parts: ReadonlyArray<Place & Pick<Label, 'own'>>
  /** Why the teacher should look. */
  readonly doubts: ReadonlyArray<string>
}

export interface Gathered {
  readonly handIns: ReadonlyArray<HandIn>
  readonly passedOver: ReadonlyArray<PassedOver>
}

/** What stands in a class: something of a student's, or something that is passed over. */
type Found = ReadonlyArray<Place | PassedOver>

const labelOf = (path: string): Label | undefined => labelAmong([baseName(path)])(baseName(path))

/** Why something in a folder is no part of any submission, if it is not. */
export const reasonAgainst = ({ isOwn }: Classroom, { files, path }: Place): string | undefined => {
  // A student with one name may have a full stop for the other.
  const isStudents = isHidden(path) && labelOf(path) && isFolder(files, path)
  if ((isHidden(path) && !isStudents) || baseName(path) === '__MACOSX') return 'it is hidden'
  if (isOwn(path)) return 'it is the rubric, a model answer or feedback'
  return isSpecial(files, path) ? SPECIAL : undefined
}

/** What platforms, systems and teachers leave among the students' files. */
const HOUSEKEEPING =
  /^(index\.html?|readme(\.\w+)?|thumbs\.db|desktop\.ini|.*\.(csv|json|rubric))$/i

const isHousekeeping = ({ machines }: Classroom, { files, path }: Place): boolean =>
  HOUSEKEEPING.test(baseName(path)) &&
  !(isFolder(files, path) || machineOfFile(machines, path) || labelOf(path))

const placesIn = ({ files, path }: Place): ReadonlyArray<Place> =>
  entriesOrNone(files, path).map((inner) => ({ files, path: inner }))

const wantedIn = (room: Classroom, folder: Place): ReadonlyArray<Place> =>
  placesIn(folder).filter((one) => !reasonAgainst(room, one) && !isHousekeeping(room, one))

const isPacked = ({ files, path }: Place): boolean => isArchive(path) && !isFolder(files, path)

/** A folder as it is, or an archive as one. Whoever packs a folder packs its name too. */
const opened = (room: Classroom, place: Place, most: Size): Result<Place> =>
  isPacked(place)
    ? pipe(
        openArchive(place.files, room.inflate, place.path, most),
        E.map(({ files }) => {
          const top = { files, path: place.path }
          const [only, other] = wantedIn(room, top)
          return only && !other && !labelOf(only.path) && wantedIn(room, only).length > 1
            ? only
            : top
        }),
      )
    : E.right(place)

/** Whether most of what a folder holds is named by a platform, for more than one student. */
const isExport = (room: Classroom, folder: Place): boolean => {
  const names = wantedIn(room, folder).map(({ path }) => baseName(path))
  const labels = names.map(labelAmong(names)).filter((label) => label !== undefined)
  return 2 * labels.length > names.length && Set(labels.map(({ key }) => key)).size > 1
}

/** Whether a folder is flat and its files load as one program, as those of a Hack project do. */
const isOneProgram = (room: Classroom, folder: Place): boolean => {
  const { files } = folder
  const wanted = wantedIn(room, folder).map(({ path }) => path)
  const loadsAsOne = (machine: Machine): boolean =>
    programsAmong(
      files,
      machine,
      folder.path,
      wanted.filter((path) => machineOfFile([machine], path)),
    ).some(
      (program) =>
        program.path === folder.path &&
        E.exists((sources: Sources) => E.isRight(setUp(machine, sources, {})))(
          readSources(files, program.files),
        ),
    )
  return (
    !wanted.some((path) => isFolder(files, path) || labelOf(path)) && room.machines.some(loadsAsOne)
  )
}

const inClass = (room: Classroom, folder: Place): Found =>
  placesIn(folder).flatMap((place): Found => {
    const reason = reasonAgainst(room, place)
    if (reason === undefined && !isHousekeeping(room, place))
      return studentOrExport(room, place, MOST_FROM_A_STUDENT)
    return [{ file: place.path, reason: reason ?? "it is no student's work" }]
  })

const studentOrExport = (room: Classroom, place: Place, most: Size): Found => {
  const folder = labelOf(place.path) ? undefined : opened(room, place, most)
  return folder && E.isRight(folder) && isExport(room, folder.right)
    ? inClass(room, folder.right)
    : [place]
}

/** A folder or an archive that is named by itself holds a class, unless it is plainly one student's. */
const wholeClass = (room: Classroom, place: Place): Result<Found> =>
  labelOf(place.path)
    ? E.right([place])
    : pipe(
        opened(room, place, MOST_IN_AN_EXPORT),
        E.map((folder) =>
          E.isLeft(folder.files.namesIn(folder.path)) || isOneProgram(room, folder)
            ? [place]
            : inClass(room, folder),
        ),
      )

/** The paths that were named in one folder. `areAll` says that no others were. */
const namedIn = (room: Classroom, folder: string, paths: Paths, areAll: boolean): Result<Found> => {
  const { files } = room
  const [first = '', second] = paths
  if (areAll && second === undefined) return wholeClass(room, { files, path: first })
  const names = Set(paths.map(baseName))
  // As the shell gives them for `class/*`.
  if (
    second !== undefined &&
    entriesOrNone(files, folder).every((one) => isHidden(one) || names.has(baseName(one)))
  )
    return E.right(inClass(room, { files, path: folder }))
  const folders = paths.filter((path) => isFolder(files, path))
  const found = paths.map((path): Result<Found> => {
    const place = { files, path }
    return folders.length === 1 && folders[0] === path && wantedIn(room, place).length > 0
      ? wholeClass(room, place)
      : E.right(studentOrExport(room, place, MOST_IN_AN_EXPORT))
  })
  return E.map(flatten<Found[number]>)(E.sequenceArray(found))
}

const DOCUMENT = /\.(zip|txt|pdf|docx?|odt|rtf|md)$/i

/** Without a platform, `ann.svm`, `ann.pdf` and the folder `ann` beside them are one student's. */
const plainLabel = ({ machines }: Classroom, { files, path }: Place): Label => {
  const student = baseName(path)
  if (isFolder(files, path)) return { key: path, student, id: null, own: '' }
  const bare = path.replace(DOCUMENT, '')
  const key = machineOfFile(machines, bare)
    ? files.pathIn(folderOf(files, bare), stemOf(bare))
    : bare
  return { key, student, id: null, own: student }
}

const UNCLEAR_DATES = 'it has several attempts, whose dates svm cannot read'

/** Of several attempts, the latest counts. */
const latestOf = (parts: ReadonlyArray<Place & Label>): Gathered => {
  const times = parts.map(({ time = 0 }) => time)
  const latest = Math.max(...times)
  const [kept, earlier] = List(parts).partition(({ time = 0 }) => time < latest)
  const dates = Set(parts.map(({ path, own }) => baseName(path).slice(0, -own.length || undefined)))
  const { student = '', id = null } =
    kept.find((one) => !DOCUMENT.test(one.student)) ?? kept.first() ?? {}
  const doubts = Number.isNaN(latest) && dates.size > 1 ? [UNCLEAR_DATES] : []
  return {
    handIns: [{ student, id, parts: kept.toArray(), doubts }],
    passedOver: earlier
      .toArray()
      .map(({ path }) => ({ file: path, reason: 'there is a later attempt' })),
  }
}

const byStudent = (room: Classroom, found: Found): Gathered => {
  const places = found.filter((one) => 'path' in one)
  const read = labelAmong(places.map(({ path }) => baseName(path)))
  const students = List(places)
    .map((place) => ({ ...place, ...(read(baseName(place.path)) ?? plainLabel(room, place)) }))
    .groupBy(({ key }) => key)
    .valueSeq()
    .toArray()
    .map((parts) => latestOf(parts.toArray()))
  return {
    handIns: students.flatMap(({ handIns }) => handIns),
    passedOver: [
      ...found.filter((one) => 'reason' in one),
      ...students.flatMap((one) => one.passedOver),
    ],
  }
}

/** `areStudents` says that each path is one student's, and none a class. */
export const gather = (room: Classroom, given: Paths, areStudents: boolean): Result<Gathered> => {
  const { files } = room
  const paths = List(given)
    .map((path) => path.replace(/(?<=[^/\\:])[/\\]+$/, ''))
    .toOrderedSet()
    .toList()
  const found = areStudents
    ? E.right([paths.toArray().map((path) => ({ files, path }))])
    : pipe(
        [...paths.groupBy((path) => folderOf(files, path))],
        E.traverseArray(([folder, own]) =>
          namedIn(room, folder, own.toArray(), own.size === paths.size),
        ),
      )
  return E.map((all: ReadonlyArray<Found>) => byStudent(room, all.flat()))(found)
}
