/**
 * What is in a dropped folder. Every browser gives entries, but Chromium will not read those in a page
 * that was opened from disk. It alone gives handles, which it will.
 */

import { List } from 'immutable'

export type Item = { readonly name: string } & (
  { readonly file: () => Promise<File> } | { readonly items: () => Promise<ReadonlyArray<Item>> }
)

type Handle =
  | FileSystemFileHandle
  | (FileSystemDirectoryHandle & { readonly values: () => AsyncIterator<Handle> })

interface WithHandle extends DataTransferItem {
  readonly getAsFileSystemHandle: () => Promise<Handle | null>
}

const hasHandle = (item: DataTransferItem): item is WithHandle => 'getAsFileSystemHandle' in item

const restOf = async (handles: AsyncIterator<Handle>, found: List<Item>): Promise<Item[]> => {
  const next = await handles.next()
  return next.done ? found.toArray() : restOf(handles, found.push(fromHandle(next.value)))
}

const fromHandle = (handle: Handle): Item =>
  handle.kind === 'file'
    ? { name: handle.name, file: () => handle.getFile() }
    : { name: handle.name, items: () => restOf(handle.values(), List()) }

/** A reader gives a folder's entries in batches, and then an empty one. */
const batchesOf = async (reader: FileSystemDirectoryReader): Promise<Item[]> => {
  const batch = await new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail))
  return batch.length === 0 ? [] : [...batch.map(fromEntry), ...(await batchesOf(reader))]
}

const fromEntry = (entry: FileSystemEntry): Item =>
  entry.isDirectory
    ? {
        name: entry.name,
        items: () => batchesOf((entry as FileSystemDirectoryEntry).createReader()),
      }
    : {
        name: entry.name,
        file: () => new Promise((ok, fail) => (entry as FileSystemFileEntry).file(ok, fail)),
      }

/** What was dropped, if a folder is among it. Call it during the drop, after which the browser forgets. */
export const itemsWithFolders = ({ items }: DataTransfer): Promise<Item[]> | undefined => {
  const files = Array.from(items).filter(({ kind }) => kind === 'file')
  const entries = files.flatMap((item) => item.webkitGetAsEntry() ?? [])
  if (!entries.some(({ isDirectory }) => isDirectory)) return undefined
  return files.every(hasHandle)
    ? Promise.all(files.map((item) => item.getAsFileSystemHandle())).then((handles) =>
        handles.flatMap((handle) => (handle ? [fromHandle(handle)] : [])),
      )
    : Promise.resolve(entries.map(fromEntry))
}
