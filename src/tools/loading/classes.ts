/** Tells a class from one student's work, among the files, folders and archives that a teacher names. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { flatten } from 'fp-ts/ReadonlyArray'
import { List, Set } from 'immutable'
import type { Result } from '../../core/errors/error'
import type { Machine, Sources } from '../../core/machine/machine'
import { setUp } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import {
  isArchive,
  MOST_FROM_A_STUDENT,
  MOST_IN_AN_EXPORT,
  openArchive,
  type Size,
} from './archives'
import {
  isHousekeeping,
  isNamedLikeRubric,
  isSpreadsheet,
  reasonAgainst,
  withoutTxt,
  type Classroom,
  type Place,
} from './classroom'
import { machineOfFile } from './detect'
import { entriesOrNone, folderOf, isFolder, isHidden, readSources, type Paths } from './files'
import type { PassedOver } from './notes'
import { labelAmong, labelOf } from './platforms'
import { programsAmong } from './programs'

/** What stands in a class: something of a student's, or something that is passed over. */
export type Found = ReadonlyArray<Place | PassedOver>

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

/** What a class holds. `within` says what stands in each of its students' files or folders. */
const inClass = (
  room: Classroom,
  folder: Place,
  within = (place: Place): Found => studentOrExport(room, place, MOST_FROM_A_STUDENT),
): Found =>
  placesIn(folder).flatMap((place): Found => {
    const reason = reasonAgainst(room, place)
    if (reason === undefined && !isHousekeeping(room, place)) return within(place)
    return [{ file: place.path, reason: reason ?? "it is no student's work" }]
  })

const studentOrExport = (room: Classroom, place: Place, most: Size): Found => {
  const folder = labelOf(place.path) ? undefined : opened(room, place, most)
  return folder && E.isRight(folder) && isExport(room, folder.right)
    ? inClass(room, folder.right)
    : [place]
}

const isFolderOrPacked = (place: Place): boolean =>
  isFolder(place.files, place.path) || isPacked(place)

/** An archive is taken at its word, and a link is not followed. */
const holdsProgram = (room: Classroom, place: Place): boolean =>
  isFolder(place.files, place.path)
    ? !place.files.isLink(place.path) &&
      wantedIn(room, place).some((one) => holdsProgram(room, one))
    : isPacked(place) || machineOfFile(room.machines, withoutTxt(place.path)) !== undefined

/**
 * Whether a folder that could be one student's holds a class. A student may have two versions, in two
 * folders, or several programs. So it takes three folders, unless `isLikely`: then two do, or two files.
 */
const holdsClass = (room: Classroom, folder: Place, isLikely: boolean): boolean => {
  if (isExport(room, folder)) return true
  const [files, folders] = List(wantedIn(room, folder))
    .filter((one) => holdsProgram(room, one))
    .partition(isFolderOrPacked)
  return (
    (isLikely ? folders.size + files.size >= 2 : folders.size >= 3) &&
    !files.some(({ path }) => isNamedLikeRubric(room, path)) &&
    !isOneProgram(room, folder)
  )
}

/** An archive can hold itself. */
const MOST_WRAPPERS = 4

/** The class in a folder's only folder or archive, at any depth, if that is what it holds. */
const wrappedClass = (room: Classroom, folder: Place, depth = 0): Found | undefined => {
  const [only, other] = wantedIn(room, folder)
  if (!only || other || labelOf(only.path) || !isFolderOrPacked(only) || depth === MOST_WRAPPERS)
    return undefined
  const inner = opened(room, only, MOST_IN_AN_EXPORT)
  if (E.isLeft(inner)) return undefined
  const isLikely = depth > 0 || placesIn(folder).some(({ path }) => isSpreadsheet(path))
  const found = holdsClass(room, inner.right, isLikely)
    ? inClass(room, inner.right)
    : wrappedClass(room, inner.right, depth + 1)
  return found && inClass(room, folder, () => found)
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
            : (wrappedClass(room, folder) ?? inClass(room, folder)),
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

/** What stands in the classes that some paths name. */
export const inClasses = (room: Classroom, paths: Paths): Result<Found> =>
  pipe(
    [...List(paths).groupBy((path) => folderOf(room.files, path))],
    E.traverseArray(([folder, own]) =>
      namedIn(room, folder, own.toArray(), own.size === paths.length),
    ),
    E.map(flatten),
  )
