/** Reading files. Every failure is a value that names its file. */

import * as fs from 'node:fs'
import { basename, dirname } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List } from 'immutable'
import { fail, type Result, type VmError } from '../core/errors/error'
import { MAX_SOURCE_BYTES } from '../core/errors/limits'
import { quote } from '../core/errors/quoting'
import { didYouMean } from '../core/errors/spelling'
import { decodeSource } from '../core/source/encoding'
import type { Source } from '../core/source/source'
import { iterate } from './iterate'

export const STDIN = '-'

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
    return { code: 'unreadable', message: `cannot ${verb} it: ${reason ?? message}`, file }
  }

/** Does something to a file, and gives its failure as an error that names the file. */
export const attempt = <A>(verb: string, file: string, action: () => A): Result<A> =>
  E.tryCatch(action, trouble(verb, file))

/** The names in a folder, in order. */
export const namesIn = (folder: string): Result<ReadonlyArray<string>> =>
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

/** Whether stdout goes to a file, so that nothing on it can be seen. */
export const printsToFile = (): boolean => fs.fstatSync(process.stdout.fd).isFile()

export const isFolder = (path: string): boolean =>
  E.exists((stats: fs.Stats) => stats.isDirectory())(attempt('read', path, () => fs.statSync(path)))

/** A pipe, a socket or a device. Reading one may wait for ever, and cannot be repeated. */
export const isSpecial = (path: string): boolean =>
  pipe(
    attempt('read', path, () => fs.statSync(path)),
    E.exists((stats) => !stats.isFile() && !stats.isDirectory()),
  )

export const isLink = (path: string): boolean =>
  pipe(
    attempt('read', path, () => fs.lstatSync(path)),
    E.exists((stats) => stats.isSymbolicLink()),
  )

/** Whether a name in a folder is itself a FIFO, which waits until someone opens its other end. */
export const isNamedPipe = (path: string): boolean =>
  E.exists((stats: fs.Stats) => stats.isFIFO())(attempt('read', path, () => fs.lstatSync(path)))

/** A pipe or a device has no size to check first, so reading stops just past the limit. */
const readStream = (stream: AsyncIterable<Buffer>, limit: number): Promise<Uint8Array> => {
  const chunks = stream[Symbol.asyncIterator]()
  return iterate({ read: List<Buffer>(), size: 0 }, async ({ read, size }) => {
    const next = size > limit ? undefined : await chunks.next()
    return next === undefined || next.done
      ? E.right(Buffer.concat(read.toArray()))
      : E.left({ read: read.push(next.value), size: size + next.value.length })
  })
}

/** The name under which a file appears in messages. */
export const displayName = (path: string): string => (path === STDIN ? '<stdin>' : path)

/** The bytes of a file. Of one that is over the limit, it gives only enough to show that. */
export const readBytes = async (path: string, limit: number): Promise<Result<Uint8Array>> => {
  const stats = path === STDIN ? undefined : statOf(path)
  if (stats && E.isLeft(stats)) return stats
  if (stats?.right.isFile() && stats.right.size <= limit) {
    return attempt('read', path, () => fs.readFileSync(path))
  }
  return readStream(stats ? fs.createReadStream(path) : process.stdin, limit).then(
    E.right,
    (thrown) => E.left(trouble('read', displayName(path))(thrown)),
  )
}

export const readSource = async (path: string): Promise<Result<Source>> =>
  E.flatMap(await readBytes(path, MAX_SOURCE_BYTES), (bytes) =>
    decodeSource(displayName(path), bytes),
  )
