/** Reading and writing files. Every failure is a value that names its file. */

import * as fs from 'node:fs'
import { basename, dirname, join } from 'node:path'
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
}

const trouble =
  (verb: string, file: string) =>
  (thrown: unknown): VmError => {
    const { code = '', message } = thrown as NodeJS.ErrnoException
    return { code: 'unreadable', message: `cannot ${verb} it: ${REASONS[code] ?? message}`, file }
  }

const attempt = <A>(verb: string, file: string, action: () => A): Result<A> =>
  E.tryCatch(action, trouble(verb, file))

/** The names in a folder, in order. */
export const namesIn = (folder: string): Result<ReadonlyArray<string>> =>
  attempt('read', folder, () => fs.readdirSync(folder).toSorted())

const neighbours = (path: string): ReadonlyArray<string> =>
  E.getOrElse((): ReadonlyArray<string> => [])(namesIn(dirname(path)))

const similarTo = (path: string): string | undefined => {
  const name = basename(path)
  const others = neighbours(path).filter((other) => other !== name)
  const extended = others.find((other) => other.startsWith(`${name}.`))
  return extended === undefined ? didYouMean(name, others) : `did you mean ${quote(extended)}?`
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

/** A path, or the descriptor of a standard stream. */
type File = string | number

const identityOf = (file: File): fs.BigIntStats =>
  typeof file === 'number'
    ? fs.fstatSync(file, { bigint: true })
    : fs.statSync(file, { bigint: true })

/** Whether two ways lead to one file, through whatever links or redirection. */
const isSameFile = (path: string, other: File): boolean =>
  pipe(
    attempt('read', path, () => [identityOf(path), identityOf(other)] as const),
    E.exists(([x, y]) => x.isFile() && x.dev === y.dev && x.ino === y.ino),
  )

/** Writes beside the file and then renames, so that it is always whole: the old, or the new. */
const replaceFile = (path: string, text: string, mode: number | undefined): Result<void> => {
  const draft = join(dirname(path), `.svm-${process.pid}.tmp`)
  const written = E.tryCatch(
    () => {
      fs.writeFileSync(draft, text, { mode, flush: true })
      if (mode !== undefined) fs.chmodSync(draft, mode)
      fs.renameSync(draft, path)
    },
    trouble('write', path),
  )
  if (E.isLeft(written)) attempt('remove', draft, () => fs.rmSync(draft, { force: true }))
  return written
}

/** Writes a file, unless it is one of those that it was made from. */
export const writeFile = (
  path: string,
  text: string,
  inputs: ReadonlyArray<string>,
): Result<void> => {
  if (inputs.some((input) => isSameFile(path, input === STDIN ? 0 : input))) {
    return fail('usage', 'will not overwrite this file, which is the source', {
      file: path,
      hint: 'choose another name',
    })
  }
  const existing = attempt('write', path, () => fs.statSync(path))
  if (E.isLeft(existing)) {
    return isFolder(dirname(path))
      ? replaceFile(path, text, undefined)
      : fail('unreadable', 'cannot write it: its folder does not exist', { file: path })
  }
  const stats = existing.right
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (!stats.isFile() || isSameFile(path, process.stdout.fd)) {
    return attempt('write', path, () => fs.appendFileSync(path, text))
  }
  return E.flatMap(
    attempt('write', path, () => {
      fs.accessSync(path, fs.constants.W_OK)
      return fs.realpathSync(path)
    }),
    (real) =>
      pipe(
        replaceFile(real, text, stats.mode),
        E.mapLeft((error) => ({ ...error, file: path })),
      ),
  )
}
