/** Sorts what stands in a class by student. */

import * as E from 'fp-ts/Either'
import { List, OrderedSet, Set } from 'immutable'
import type { Result } from '../../core/errors/error'
import { baseName, stemOf } from '../../core/source/paths'
import { inClasses, type Found } from './classes'
import type { Classroom, Place } from './classroom'
import { machineOfFile } from './detect'
import { folderOf, isFolder, type Paths } from './files'
import type { PassedOver } from './notes'
import { labelAmong, type Label } from './platforms'

export interface HandIn extends Pick<Label, 'student' | 'id'> {
  readonly parts: ReadonlyArray<Place & Pick<Label, 'own'>>
  /** Why the teacher should look. */
  readonly doubts: ReadonlyArray<string>
}

export interface Gathered {
  readonly handIns: ReadonlyArray<HandIn>
  readonly passedOver: ReadonlyArray<PassedOver>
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
  const paths = OrderedSet(given.map((path) => path.replace(/(?<=[^/\\:])[/\\]+$/, ''))).toArray()
  return areStudents
    ? E.right(
        byStudent(
          room,
          paths.map((path) => ({ files: room.files, path })),
        ),
      )
    : E.map((found: Found) => byStudent(room, found))(inClasses(room, paths))
}
