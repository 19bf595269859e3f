/** Where programs come from: the disk, an editor's buffers over it, or the files given to the page. */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Result, VmError } from '../../core/errors/error'
import { MAX_SOURCE_BYTES } from '../../core/errors/limits'
import type { Sources } from '../../core/machine/machine'
import { checkTotalSize, decodeSource } from '../../core/source/checks'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'

export type Kind = 'file' | 'folder' | 'pipe' | 'device'

/** Every failure is a value that names its file. */
export interface Files {
  /** What a name, or any other path, means when it is read from a folder. */
  readonly pathIn: (folder: string, path: string) => string
  /** Links are followed. */
  readonly kindOf: (path: string) => Result<Kind>
  readonly isLink: (path: string) => boolean
  /** In order of name. */
  readonly namesIn: (folder: string) => Result<ReadonlyArray<string>>
  /** Of a file that is over the limit, it may give only enough to show that. */
  readonly read: (path: string, limit: number) => Result<Uint8Array>
}

/** An error that keeps apart why something could not be done to a file. */
interface FileError extends VmError {
  readonly reason?: string
}

/** The error of a file that cannot be read, or written, or made. */
export const cannot = (verb: string, file: string, reason: string): FileError => ({
  code: 'unreadable',
  message: `cannot ${verb} it: ${reason}`,
  file,
  reason,
})

/** What is wrong with a file, for a sentence that has already said what was tried. */
export const reasonOf = ({ message, reason = message }: FileError): string => reason

export type Paths = ReadonlyArray<string>

export const STDIN = '-'

/** The name under which a file appears in messages. */
export const displayName = (path: string): string => (path === STDIN ? '<stdin>' : path)

export const folderOf = ({ pathIn }: Files, path: string): string => pathIn(path, '..')

export const isKind = (files: Files, path: string, ...kinds: ReadonlyArray<Kind>): boolean =>
  E.exists((kind: Kind) => kinds.includes(kind))(files.kindOf(path))

export const isFolder = (files: Files, path: string): boolean => isKind(files, path, 'folder')

/** Reading such a thing may wait for ever, and cannot be repeated. */
export const isSpecial = (files: Files, path: string): boolean =>
  isKind(files, path, 'pipe', 'device')

/** Why it is left unread. */
export const SPECIAL = 'it is a pipe or a device, not a file'

/** A hidden file is an editor's or a system's. */
export const isHidden = (path: string): boolean => baseName(path).startsWith('.')

/** The paths of what is in a folder. */
export const entriesOf = (files: Files, folder: string): Result<Paths> =>
  E.map((names: Paths) => names.map((name) => files.pathIn(folder, name)))(files.namesIn(folder))

/** The same, for a folder whose own error would be beside the point. */
export const entriesOrNone = (files: Files, folder: string): Paths =>
  E.getOrElse((): Paths => [])(entriesOf(files, folder))

export const readSource = (files: Files, path: string): Result<Source> =>
  E.flatMap(files.read(path, MAX_SOURCE_BYTES), (bytes) => decodeSource(displayName(path), bytes))

/** Reads files in turn, and stops once they are too large together. */
export const readEach = (files: Files, paths: Paths): ReadonlyArray<Result<Source>> =>
  unfold([0, 0] as readonly [number, number], ([index, size]) => {
    const path = size > MAX_SOURCE_BYTES ? undefined : paths[index]
    if (path === undefined) return O.none
    const source = readSource(files, path)
    return O.some([source, [index + 1, size + (E.isRight(source) ? source.right.text.length : 0)]])
  })

export const readSources = (files: Files, paths: ReadonlyNonEmptyArray<string>): Result<Sources> =>
  E.flatMap(E.sequenceArray(readEach(files, paths)), (all) => checkTotalSize(all as Sources))
