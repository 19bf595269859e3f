/** Tells whether the files of a loaded program have changed on disk. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Setup } from '../core/run/setup'
import { isFolder, isSpecial, namesIn, statOf } from './files'
import { filesOf, readSources } from './load'

export interface Freshness {
  /** The files' sizes and times when they were last read. */
  readonly stamp: string
  readonly isStale: boolean
}

/** Before the first look, nothing is known. */
export const UNCHECKED: Freshness = { stamp: '', isStale: false }

const stampOf = (path: string): string =>
  pipe(
    statOf(path),
    E.match(
      () => `${path} is gone`,
      ({ size, mtimeMs, ctimeMs }) => `${path} ${size} ${mtimeMs} ${ctimeMs}`,
    ),
  )

const filesAt = (path: string, { machine, sources }: Setup): ReadonlyArray<string> => {
  const names = isFolder(path) ? namesIn(path) : undefined
  return names && E.isRight(names)
    ? filesOf(machine, path, names.right)
    : sources.map(({ name }) => name)
}

/** The files are read only if their stamp has changed. A pipe cannot be read again. */
export const refreshed = async (
  path: string,
  setup: Setup,
  known: Freshness,
): Promise<Freshness> => {
  const files = filesAt(path, setup)
  const stamp = files.map(stampOf).join('\n')
  if (stamp === known.stamp || files.some(isSpecial)) return known
  const read = await readSources(files)
  const isSame =
    E.isRight(read) &&
    read.right.length === setup.sources.length &&
    read.right.every(({ name, text }) =>
      setup.sources.some((old) => old.name === name && old.text === text),
    )
  return { stamp, isStale: !isSame }
}
