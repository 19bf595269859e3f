import type { Result } from '../../core/errors/error'
import { decodeSource } from '../../core/source/encoding'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import type { Draft } from './draft'

/** A file that the user gave. One that came in a folder has its path from there as its name. */
export interface Upload {
  readonly name: string
  readonly bytes: Uint8Array
}

/** A program, and the files that went into it. */
export interface Found {
  readonly draft: Draft
  readonly used: ReadonlyArray<Upload>
}

export const folderOf = ({ name }: Upload): string =>
  name.slice(0, Math.max(0, name.lastIndexOf('/')))

export const sourceOf = ({ name, bytes }: Upload): Result<Source> =>
  decodeSource(baseName(name), bytes)
