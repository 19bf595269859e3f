/** The debugger's `save`. */

import { homedir } from 'node:os'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../core/errors/error'
import { MAX_RECORDING_BYTES } from '../core/errors/limits'
import { decodeText } from '../core/source/encoding'
import { machines } from '../machines'
import { looksLikeRecording } from '../tools/debugger/format'
import { isProgramName } from '../tools/loading/detect'
import { disk, statOf } from './files'
import { writeFile } from './writing'

const holdsSomethingElse = (path: string): boolean =>
  pipe(
    statOf(path),
    E.exists((stats) => stats.isFile() && stats.size > 0),
  ) &&
  !pipe(
    disk.read(path, MAX_RECORDING_BYTES),
    E.exists((bytes) => looksLikeRecording(decodeText(bytes))),
  )

/** No shell stands between the user and `save`, so this does what one would: quotes, and `~`. */
export const expand = (typed: string, platform: string): string =>
  typed
    .replace(/^(["'])(.+)\1$/, '$2')
    .replace(platform === 'win32' ? /^~(?=[/\\])/ : /^~(?=\/)/, () => homedir())

/** Writes a recording. It may replace another, but no other kind of file. */
export const saveRecording = (typed: string, text: string, folder?: string): Result<void> => {
  const path = expand(typed, process.platform)
  const file = folder === undefined ? path : disk.pathIn(folder, path)
  if (isProgramName(machines, file)) {
    return fail('usage', "this is a program's name", { file, hint: 'end the name with .json' })
  }
  return holdsSomethingElse(file)
    ? fail('usage', 'will not overwrite this file, which is not a recording', {
        file,
        hint: 'choose another name',
      })
    : writeFile(file, text, [])
}
