/** Reads the files and folders that the user chooses or drops. */

import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { grouped } from '../../core/errors/wording'
import type { Upload } from '../model/opening/open'
import type { Message } from '../model/update'
import { itemsWithFolders, type Item } from './folders'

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

const withItems = (
  found: ReadonlyArray<Placed>,
  folder: string,
  items: ReadonlyArray<Item>,
): Promise<ReadonlyArray<Placed>> =>
  items.reduce(async (earlier, item): Promise<ReadonlyArray<Placed>> => {
    const [all, path] = [await earlier, folder + item.name]
    if (all.length > MAX_FILES || isHidden(path)) return all
    return 'items' in item
      ? withItems(all, `${path}/`, await item.items())
      : [...all, [path, await item.file()]]
  }, Promise.resolve(found))

export const readDropped = (dropped: DataTransfer): Promise<Message> =>
  itemsWithFolders(dropped)
    ?.then((items) => withItems([], '', items))
    .then(readAll)
    .catch(unreadable) ?? readChosen(dropped.files)
