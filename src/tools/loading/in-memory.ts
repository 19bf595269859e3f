/** Files that are on no disk. */

import * as E from 'fp-ts/Either'
import { constFalse } from 'fp-ts/function'
import { List, Map, Seq, Set } from 'immutable'
import type { Result } from '../../core/errors/error'
import { baseName } from '../../core/source/paths'
import { cannot, entriesOrNone, folderOf, type Files } from './files'

/** Paths have forward slashes, and the top folder is `.`. */
const pathIn = (folder: string, path: string): string =>
  `${folder}/${path}`
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.')
    .reduce((parts, part) => (part === '..' ? parts.pop() : parts.push(part)), List<string>())
    .join('/') || '.'

/** Each name on a path, with the folder that holds it. */
const stepsOf = (path: string): ReadonlyArray<readonly [folder: string, name: string]> =>
  path.split('/').map((name, depth, all) => [all.slice(0, depth).join('/') || '.', name])

export const inMemory = (contents: Map<string, Uint8Array>): Files => {
  const folders = Seq(Array.from(contents.keys()).flatMap(stepsOf)).reduce(
    (all, [folder, name]) => all.update(folder, Set(), (names) => names.add(name)),
    Map<string, Set<string>>(),
  )
  const found = <A>(file: string, value: A | undefined): Result<A> =>
    value === undefined ? E.left(cannot('read', file, 'no such file or folder')) : E.right(value)
  return {
    pathIn,
    kindOf: (path) => found(path, contents.has(path) ? 'file' : folders.get(path) && 'folder'),
    isLink: constFalse,
    namesIn: (folder) => found(folder, folders.get(folder)?.toArray().toSorted()),
    read: (path) => found(path, contents.get(path)),
  }
}

/** Some files in front of others: an editor's buffers, or what a pipe has given. */
export const inFrontOf = (others: Files, own: Map<string, Result<Uint8Array>>): Files => ({
  ...others,
  kindOf: (path) => (own.has(path) ? E.right('file') : others.kindOf(path)),
  namesIn: (folder) => {
    const added = Array.from(own.keys()).filter((path) => folderOf(others, path) === folder)
    if (added.length === 0) return others.namesIn(folder)
    return E.right(
      Set([...entriesOrNone(others, folder), ...added].map(baseName))
        .toArray()
        .toSorted(),
    )
  },
  read: (path, limit) => own.get(path) ?? others.read(path, limit),
})
