/** The chain of the chosen location, as a tree that opens level by level. */

import { Set } from 'immutable'
import type { Snapshot } from '../../../core/run/engine'
import { causesOf, type Chain, type Link, type Read } from '../../../tools/causes/chain'

export interface Tree {
  /** The step that is asked about, while the cursor visits one of its causes. */
  readonly origin: Snapshot | undefined
  /** The step of that cause. */
  readonly visited?: number
  /** The paths of the open rows. A path outlives a deeper search, as the key of a write does not. */
  readonly open: Set<string>
  /** How deep the chain is sought. It doubles, so that few rows wait for a search when they open. */
  readonly depth: number
}

export const ROOT = '0'

export const NEW_TREE: Tree = { origin: undefined, open: Set([ROOT]), depth: 4 }

/** The first row has level 1. */
export const levelOf = (path: string): number => path.split('.').length

export const parentOf = (path: string): string => path.replace(/\.\d+$/, '')

export const setOpen = (tree: Tree, path: string, isOpen: boolean): Tree => ({
  ...tree,
  open: isOpen ? tree.open.add(path) : tree.open.delete(path),
  depth: isOpen && levelOf(path) >= tree.depth ? tree.depth * 2 : tree.depth,
})

export interface Row {
  readonly path: string
  readonly read: Read
  /** A start value has no write. */
  readonly link: Link | undefined
  /** Absent if it has no causes to show. */
  readonly isOpen: boolean | undefined
  /** Its place among the causes of the row above it, from 1, and their number. */
  readonly position: number
  readonly siblings: number
}

/** The rows in view, from top to bottom. */
export const rowsOf = ({ open }: Tree, chain: Chain): ReadonlyArray<Row> => {
  const under = (prefix: string, reads: ReadonlyArray<Read>): ReadonlyArray<Row> =>
    reads.flatMap((read, index) => {
      const [path, link] = [`${prefix}${index}`, chain.links.get(read.key)]
      const causes = causesOf(chain, read)
      const isOpen = causes.length === 0 ? undefined : open.has(path)
      const row = { path, read, link, isOpen, position: index + 1, siblings: reads.length }
      return [row, ...(isOpen ? under(`${path}.`, causes) : [])]
    })
  return under('', [chain.asked])
}

/** Whether anything has written the location that is asked about. If not, it comes from no line. */
export const isWritten = ({ links, asked }: Chain): boolean => links.has(asked.key)
