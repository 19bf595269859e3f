/** The disk, and stdin. */

import * as fs from 'node:fs'
import { basename, dirname, isAbsolute, join } from 'node:path'
import * as E from 'fp-ts/Either'
import { flow, pipe } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { List, Map } from 'immutable'
import { fail, type Result, type VmError } from '../core/errors/error'
import { MAX_SOURCE_BYTES } from '../core/errors/limits'
import { quote } from '../core/errors/quoting'
import { didYouMean } from '../core/errors/spelling'
import {
  cannot,
  displayName,
  STDIN,
  type Files,
  type Kind,
  type Paths,
} from '../tools/loading/files'
import { inFrontOf } from '../tools/loading/in-memory'
import { iterate } from './iterate'

const REASONS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its links form a cycle',
  ENAMETOOLONG: 'the name is too long',
  EROFS: 'the disk is read-only',
  EFBIG: 'the file is too large',
  ENOSPC: 'the disk is full',
  EBADF: 'it is not open for that',
}

/** Node puts U+FFFD for the bytes of a name that are not UTF-8, and then cannot find the file. */
const isUndecodable = (path: string): boolean => path.includes('\ufffd') && !fs.existsSync(path)

const trouble =
  (verb: string, file: string) =>
  (thrown: unknown): VmError => {
    const { code = '', message } = thrown as NodeJS.ErrnoException
    const reason = isUndecodable(file) ? 'its name is not valid UTF-8; rename it' : REASONS[code]
    return cannot(verb, file, reason ?? message)
  }

/** Does something to a file, and gives its failure as an error that names the file. */
export const attempt = <A>(verb: string, file: string, action: () => A): Result<A> =>
  E.tryCatch(action, trouble(verb, file))

const namesIn = (folder: string): Result<ReadonlyArray<string>> =>
  attempt('read', folder, () => fs.readdirSync(folder).toSorted())

const neighbours = (path: string): ReadonlyArray<string> =>
  E.getOrElse((): ReadonlyArray<string> => [])(namesIn(dirname(path)))

const similarTo = (path: string): string | undefined => {
  const name = basename(path)
  const others = neighbours(path).filter((other) => other !== name)
  const extended = others.filter((other) => other.startsWith(`${name}.`)).slice(0, 4)
  return extended.length === 0
    ? didYouMean(name, others)
    : `did you mean ${extended.map(quote).join(' or ')}?`
}

/** A missing file's error names a neighbour that is spelt much the same, or has an extension too. */
export const statOf = (path: string): Result<fs.Stats> =>
  path === ''
    ? fail('usage', 'expected the name of a file, found an empty word')
    : pipe(
        attempt('read', path, () => fs.statSync(path)),
        E.mapLeft((error) => ({ ...error, hint: similarTo(path) })),
      )

const kindIn = (stats: fs.Stats): Kind => {
  if (stats.isFile()) return 'file'
  if (stats.isDirectory()) return 'folder'
  return stats.isFIFO() ? 'pipe' : 'device'
}

/** A folder that cannot be looked at is still listed as one, and must not go unnoticed. */
const isListedAsFolder = (path: string): boolean =>
  pipe(
    attempt('read', path, () => fs.readdirSync(dirname(path), { withFileTypes: true })),
    E.exists((all) => all.some((one) => one.name === basename(path) && one.isDirectory())),
  )

const kindOf = (path: string): Result<Kind> =>
  pipe(
    statOf(path),
    E.map(kindIn),
    E.orElse((error) => (isListedAsFolder(path) ? E.right('folder') : E.left(error))),
  )

const CHUNK = 2 ** 16

/** A pipe or a device has no size to check first, so reading stops just past the limit. */
const readUpTo = (descriptor: number, limit: number): Uint8Array =>
  Buffer.concat(
    unfold(0, (size: number) => {
      const chunk = Buffer.allocUnsafe(CHUNK)
      const count = size > limit ? 0 : fs.readSync(descriptor, chunk)
      return count === 0 ? O.none : O.some([Buffer.from(chunk.subarray(0, count)), size + count])
    }),
  )

const read = (path: string, limit: number): Result<Uint8Array> =>
  pipe(
    E.flatMap(statOf(path), () => attempt('read', path, () => fs.openSync(path, 'r'))),
    E.flatMap((descriptor) => {
      const bytes = attempt('read', path, () => readUpTo(descriptor, limit))
      fs.closeSync(descriptor)
      return bytes
    }),
  )

export const disk: Files = {
  pathIn: (folder, path) => (isAbsolute(path) ? path : join(folder, path)),
  kindOf,
  isLink: (path) =>
    E.exists(Boolean)(attempt('read', path, () => fs.lstatSync(path).isSymbolicLink())),
  namesIn,
  read,
}

/** A file may be named through a link, or in another letter case. */
export const realPathOf = (path: string): string =>
  E.getOrElse(() => path)(attempt('read', path, () => fs.realpathSync.native(path)))

/** Unlike a file, stdin may not be read in one go: its other users may have made it non-blocking. */
const readStdin = (limit: number): Promise<Result<Uint8Array>> => {
  const chunks = process.stdin[Symbol.asyncIterator]()
  return iterate({ all: List<Buffer>(), size: 0 }, async ({ all, size }) => {
    const next = size > limit ? undefined : await chunks.next()
    return next === undefined || next.done
      ? E.right(Buffer.concat(all.toArray()))
      : E.left({ all: all.push(next.value), size: size + next.value.length })
  }).then(E.right, flow(trouble('read', displayName(STDIN)), E.left))
}

/** The disk, with stdin if that is among some paths. */
export const filesFor = async (paths: Paths, limit = MAX_SOURCE_BYTES): Promise<Files> =>
  paths.includes(STDIN) ? inFrontOf(disk, Map([[STDIN, await readStdin(limit)]])) : disk
