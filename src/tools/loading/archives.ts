/** A .zip archive as a folder. A file in it is unpacked when it is read, and only into memory. */

import * as E from 'fp-ts/Either'
import { Map, Seq } from 'immutable'
import { fail, type Result } from '../../core/errors/error'
import { grouped } from '../../core/errors/wording'
import { extensionOf } from '../../core/source/paths'
import { cannot, type Files } from './files'
import { inMemory } from './in-memory'
import { zipEntries, type Inflate, type ZipEntry } from './zip'

export const MEGABYTE = 2 ** 20

export interface Size {
  readonly bytes: number
  readonly entries: number
}

/** An export's files are unpacked one at a time, so only the archive itself must fit in memory. */
export const MOST_IN_AN_EXPORT: Size = { bytes: 512 * MEGABYTE, entries: 100_000 }

/** For all of one student's archives together. docs/grading.md states these limits. */
export const MOST_FROM_A_STUDENT: Size = { bytes: 64 * MEGABYTE, entries: 10_000 }

/** No real path has more, and a search goes down by recursion. */
const [MOST_FOLDERS, LONGEST_PATH] = [64, 1000]

export const isArchive = (path: string): boolean => extensionOf(path) === '.zip'

/** Where a file would be, were each archive on its path unpacked into a folder of that name. */
export const unpackedPath = (path: string): string => path.replace(/\.zip(?=[/\\]|$)/gi, '')

/** No name leads out of the archive. That of a folder ends in a slash, and so in an empty part. */
const partsOf = ({ name }: ZipEntry): ReadonlyArray<string> =>
  name
    .split(/[/\\]/)
    .filter((part, at, all) => (part === '' ? at === all.length - 1 : !/^\.\.?$/.test(part)))

const isTooLong = (entry: ZipEntry): boolean =>
  entry.name.length > LONGEST_PATH || partsOf(entry).length > MOST_FOLDERS

const TOO_LONG = `its path is over the limit of ${MOST_FOLDERS} folders or ${grouped(LONGEST_PATH)} characters`

/** A path that is too long is cut, and stands as a file that cannot be read. So it concerns one student alone. */
const pathOf = (entry: ZipEntry): string => {
  const path = partsOf(entry).slice(0, MOST_FOLDERS).join('/')
  return isTooLong(entry) ? `${path.slice(0, LONGEST_PATH)}…` : path
}

const asFolder = (
  { pathIn }: Files,
  inflate: Inflate,
  archive: string,
  entries: ReadonlyArray<ZipEntry>,
): Files => {
  const byName = Map(Seq(entries).groupBy(pathOf))
  const tree = inMemory(byName.map(() => Uint8Array.of()).set('', Uint8Array.of()))
  const root = pathIn(archive, '.')
  const inside = (path: string): string =>
    pathIn(path, '.')
      .slice(root.length + 1)
      .replaceAll('\\', '/') || '.'
  const namesIn: Files['namesIn'] = (folder) =>
    E.map((names: ReadonlyArray<string>) => names.filter(Boolean))(tree.namesIn(inside(folder)))
  return {
    pathIn,
    namesIn,
    kindOf: (path) => E.right(E.isRight(namesIn(path)) ? 'folder' : 'file'),
    isLink: (path) => byName.get(inside(path))?.some(({ isLink }) => isLink) ?? false,
    read: (file, limit) => {
      const refuse = (reason: string): Result<never> => E.left(cannot('read', file, reason))
      const [entry, twin] = byName.get(inside(file))?.valueSeq() ?? []
      if (entry === undefined) return refuse('no such file or folder')
      if (isTooLong(entry)) return refuse(TOO_LONG)
      if (twin) return refuse('the archive holds two files of this name')
      return entry.size > limit
        ? fail('too-large', `unpacked, it is over the limit of ${limit / MEGABYTE} MB`, { file })
        : E.orElseW(refuse)(entry.unpack(inflate))
    },
  }
}

/** The files of an archive, which answer only for paths in it, and its size unpacked. */
export const openArchive = (
  files: Files,
  inflate: Inflate,
  file: string,
  most: Size,
): Result<Size & { readonly files: Files }> =>
  E.flatMap(files.read(file, most.bytes), (bytes) => {
    const over = (limit: string): Result<never> =>
      fail('too-large', `the archive is over the limit of ${limit}`, { file })
    if (bytes.length > most.bytes) return over(`${most.bytes / MEGABYTE} MB`)
    const listed = zipEntries(bytes, most.entries)
    if (E.isLeft(listed)) return E.left(cannot('read', file, listed.left))
    const entries = listed.right
    if (entries.length > most.entries) return over(`${grouped(most.entries)} entries`)
    return E.right({
      files: asFolder(files, inflate, file, entries),
      bytes: entries.reduce((sum, { size }) => sum + size, 0),
      entries: entries.length,
    })
  })
