/** Every file that a student handed in, at any depth of folders and archives. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { grouped } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { baseName } from '../../core/source/paths'
import {
  isArchive,
  MEGABYTE,
  MOST_FROM_A_STUDENT as MOST,
  openArchive,
  type Size,
} from './archives'
import { reasonAgainst, type Classroom, type Place } from './classroom'
import { entriesOf, isFolder, reasonOf } from './files'
import type { HandIn } from './hand-ins'
import type { PassedOver } from './notes'

export interface OwnFile extends Place {
  /** The path of what it was handed in as: itself, or a folder or an archive around it. */
  readonly part: string
  /** The names on its path, as the student knows them. */
  readonly own: ReadonlyArray<string>
}

export interface Contents {
  readonly found: List<OwnFile>
  readonly passedOver: List<PassedOver>
  /** What could not be opened, and may hold the answer. */
  readonly doubts: List<string>
  readonly unpacked: Size
}

const MOST_NESTED = 3

const TOO_MUCH = `its archives hold over ${MOST.bytes / MEGABYTE} MB or ${grouped(MOST.entries)} entries`

const OTHER_ARCHIVE = /\.(rar|7z|tar|t?gz|bz2|xz)$/i

export const ownName = ({ own, path }: OwnFile): string => own.join('/') || baseName(path)

/** Why the teacher should look at a file that was not read. */
export const unread = (file: OwnFile, reason: string): string =>
  `${quote(ownName(file))} was not read: ${reason}`

const unopened = (sofar: Contents, file: OwnFile, reason: string): Contents => ({
  ...sofar,
  doubts: sofar.doubts.push(unread(file, reason)),
})

const isOver = ({ bytes, entries }: Size): boolean => bytes > MOST.bytes || entries > MOST.entries

export const contentsOf = (room: Classroom, { parts, doubts }: HandIn): Contents => {
  const inFolder = (sofar: Contents, folder: OwnFile): Contents => {
    const paths = entriesOf(folder.files, folder.path)
    if (E.isLeft(paths)) return unopened(sofar, folder, reasonOf(paths.left))
    return paths.right.reduce((contents, path) => {
      const file = { ...folder, path, own: [...folder.own, baseName(path)] }
      // A student's link may lead to another's work.
      const reason = folder.files.isLink(path)
        ? "links in a student's folder are not followed"
        : reasonAgainst(room, file)
      return reason === undefined
        ? add(contents, file)
        : { ...contents, passedOver: contents.passedOver.push({ file: path, reason }) }
    }, sofar)
  }

  const inArchive = (sofar: Contents, file: OwnFile): Contents => {
    if (isOver(sofar.unpacked)) return sofar
    if (file.own.filter(isArchive).length > MOST_NESTED)
      return unopened(sofar, file, `archives are opened only ${MOST_NESTED} deep`)
    const opened = openArchive(file.files, room.inflate, file.path, MOST)
    if (E.isLeft(opened)) return unopened(sofar, file, reasonOf(opened.left))
    const { files, bytes, entries } = opened.right
    const unpacked = {
      bytes: sofar.unpacked.bytes + bytes,
      entries: sofar.unpacked.entries + entries,
    }
    return isOver(unpacked)
      ? unopened({ ...sofar, unpacked }, file, TOO_MUCH)
      : inFolder({ ...sofar, unpacked }, { ...file, files })
  }

  const add = (sofar: Contents, file: OwnFile): Contents => {
    if (isFolder(file.files, file.path)) return inFolder(sofar, file)
    if (isArchive(file.path)) return inArchive(sofar, file)
    return OTHER_ARCHIVE.test(file.path)
      ? unopened(sofar, file, 'svm opens only .zip archives')
      : { ...sofar, found: sofar.found.push(file) }
  }

  return parts
    .map(({ files, path, own }) => ({ files, path, part: path, own: own ? [own] : [] }))
    .reduce(add, {
      found: List(),
      passedOver: List(),
      doubts: List(doubts),
      unpacked: { bytes: 0, entries: 0 },
    })
}
