/** Writing a file so that nothing of the user's is lost: its contents, its links or its mode. */

import * as fs from 'node:fs'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../core/errors/error'
import { STDIN } from '../tools/loading/files'
import { attempt } from './files'

/** A path, or an open descriptor. */
type File = string | number

type Contents = string | Uint8Array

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

/** The folders whose entries stand for this process's descriptors. */
const DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`)

/** Where a path's symbolic links end: at a descriptor, or at a name that may not exist yet. */
const destinationOf = (path: string): File => {
  const folder = fs.realpathSync.native(dirname(path))
  const name = basename(path)
  if (DESCRIPTORS.test(folder) && /^\d+$/.test(name)) return Number(name)
  const real = join(folder, name)
  if (!fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real
  const target = fs.readlinkSync(real)
  // `join` would take `link/..` for nothing, where the system follows the link first.
  return destinationOf(isAbsolute(target) ? target : folder + sep + target)
}

/** Writes into the file itself. It grows first, so that a full disk leaves the old contents whole. */
const overwrite = (path: string, text: Contents, oldSize: number): Result<void> => {
  const bytes = Buffer.from(text)
  const grown = attempt('write', path, () => fs.appendFileSync(path, bytes.subarray(oldSize)))
  if (E.isLeft(grown)) attempt('write', path, () => fs.truncateSync(path, oldSize))
  return E.flatMap(grown, () =>
    attempt('write', path, () => {
      fs.writeFileSync(path, bytes, { flag: 'r+' })
      fs.truncateSync(path, bytes.length)
    }),
  )
}

/** Writes beside the file and then renames, so that it is always whole: the old, or the new. */
const replace = (path: string, text: Contents, existing: fs.Stats | undefined): Result<void> => {
  const draft = join(dirname(path), `.svm-${process.pid}.tmp`)
  const drafted = attempt('write', path, () => {
    fs.writeFileSync(draft, text, { mode: existing?.mode, flush: true })
    if (existing) fs.chmodSync(draft, existing.mode)
  })
  const renamed = E.flatMap(drafted, () => attempt('write', path, () => fs.renameSync(draft, path)))
  if (E.isRight(renamed)) return renamed
  attempt('remove', draft, () => fs.rmSync(draft, { force: true }))
  if (E.isLeft(drafted) || existing === undefined) return renamed
  // Windows lets nothing take the place of a file that is open, but may let it be written to.
  return pipe(
    overwrite(path, text, existing.size),
    E.mapLeft((error) => ({ ...error, hint: 'close it in any program that has it open' })),
  )
}

const mayWrite = (path: string): Result<void> =>
  attempt('write', path, () => fs.accessSync(path, fs.constants.W_OK))

/** A new file in its place would lose the old one's other names and its owner. */
const isReplaceable = (path: string, { nlink, uid }: fs.Stats): boolean =>
  nlink === 1 && uid === (process.getuid?.() ?? uid) && E.isRight(mayWrite(dirname(path)))

const writeTo = (file: File, text: Contents, existing: fs.Stats | undefined): Result<void> => {
  // A descriptor has its own position, and knows whether it was opened to append.
  if (typeof file === 'number') return attempt('write', '', () => fs.writeFileSync(file, text))
  if (existing === undefined) return replace(file, text, undefined)
  return E.flatMap(mayWrite(file), () =>
    isReplaceable(file, existing)
      ? replace(file, text, existing)
      : overwrite(file, text, existing.size),
  )
}

const noFolder = (file: string): Result<never> =>
  fail('unreadable', 'cannot write it: its folder does not exist', { file })

const writeThroughLinks = (
  path: string,
  text: Contents,
  existing: fs.Stats | undefined,
): Result<void> => {
  if (existing === undefined && path.endsWith(sep)) return noFolder(path)
  const destination = attempt('write', path, () => destinationOf(path))
  if (E.isLeft(destination)) return existing ? destination : noFolder(path)
  // What stdout has open must stay the same file, or the rest of the output would be lost.
  const file = isSameFile(path, process.stdout.fd) ? process.stdout.fd : destination.right
  return pipe(
    writeTo(file, text, existing),
    E.mapLeft((error) => ({ ...error, file: path })),
  )
}

/** Writes a file, unless it is one of those that it was made from. */
export const writeFile = (
  path: string,
  text: Contents,
  inputs: ReadonlyArray<string>,
): Result<void> => {
  if (inputs.some((input) => isSameFile(path, input === STDIN ? 0 : input))) {
    return fail('usage', 'will not overwrite this file, which is the source', {
      file: path,
      hint: 'choose another name',
    })
  }
  return E.flatMap(
    attempt('write', path, () => fs.statSync(path, { throwIfNoEntry: false })),
    (existing) =>
      // A device or a pipe must be written to and not replaced.
      existing && !existing.isFile()
        ? attempt('write', path, () => fs.appendFileSync(path, text))
        : writeThroughLinks(path, text, existing),
  )
}
