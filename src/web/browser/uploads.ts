/** Reads the files and folders that the user chooses or drops. */

import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { grouped } from '../../core/errors/phrases'
import type { Upload } from '../model/upload'
import type { Message } from '../model/update'

/** A file, with its path from the folder that was given. */
type Placed = readonly [path: string, file: File]

/** More than any assignment has. A home folder, dropped by mistake, must not fill the memory. */
const MAX_FILES = 1000

const refusal = (text: string): Message => ({ kind: 'notice', notice: { tone: 'error', text } })

/** Of a file that is over every limit, reads only enough to show that. */
const read = async ([name, file]: Placed): Promise<Upload> => ({
  name,
  bytes: await new Response(file.slice(0, MAX_RECORDING_BYTES + 1)).bytes(),
})

const readAll = async (all: ReadonlyArray<Placed>): Promise<Message> => {
  const bytes = all.reduce((sum, [, { size }]) => sum + size, 0)
  return all.length > MAX_FILES || (all.length > 1 && bytes > MAX_RECORDING_BYTES)
    ? refusal(
        `That is over the limit of ${grouped(MAX_FILES)} files or ${MAX_RECORDING_BYTES / 2 ** 20} MB. Open the folder of one program.`,
      )
    : { kind: 'open-files', files: await Promise.all(all.map(read)) }
}

const unreadable = (): Message => refusal('Cannot read that. If it is a folder, try Open folder.')

/** What is hidden in a folder is an editor's or a system's. */
const isHidden = (path: string): boolean => path.includes('/.')

export const readChosen = (files: Iterable<File>): Promise<Message> =>
  readAll(
    Array.from(files, (file): Placed => [file.webkitRelativePath || file.name, file]).filter(
      ([path]) => !isHidden(path),
    ),
  ).catch(unreadable)

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile

/** A reader gives a folder's entries in batches, and then an empty one. */
const entriesOf = async (reader: FileSystemDirectoryReader): Promise<FileSystemEntry[]> => {
  const batch = await new Promise<FileSystemEntry[]>((ok, fail) => reader.readEntries(ok, fail))
  return batch.length === 0 ? [] : [...batch, ...(await entriesOf(reader))]
}

const withEntries = (
  found: ReadonlyArray<Placed>,
  folder: string,
  entries: ReadonlyArray<FileSystemEntry>,
): Promise<ReadonlyArray<Placed>> =>
  entries.reduce(async (earlier, entry): Promise<ReadonlyArray<Placed>> => {
    const [all, path] = [await earlier, folder + entry.name]
    if (all.length > MAX_FILES || isHidden(path)) return all
    if (isFolder(entry)) return withEntries(all, `${path}/`, await entriesOf(entry.createReader()))
    if (!isFile(entry)) return all
    return [...all, [path, await new Promise<File>((ok, fail) => entry.file(ok, fail))]]
  }, Promise.resolve(found))

/** It must be called during the drop, after which the browser forgets the items. */
export const readDropped = ({ items, files }: DataTransfer): Promise<Message> => {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? [])
  return entries.some(isFolder)
    ? withEntries([], '', entries).then(readAll).catch(unreadable)
    : readChosen(files)
}
