/** Recordings as files. */

import { homedir } from 'node:os'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../core/errors/error'
import { MAX_RECORDING_BYTES } from '../core/errors/limits'
import { invalid, type Loaded } from '../core/errors/problems'
import { flagOf, type Options } from '../core/machine/options'
import { decodeText } from '../core/source/encoding'
import { machines } from '../machines/index'
import { looksLikeRecording } from '../tools/debugger/format'
import { restore } from '../tools/debugger/recording'
import type { Debugger } from '../tools/debugger/state'
import { isProgramName } from '../tools/detect'
import { readBytes, statOf } from './files'
import { writeFile } from './writing'

/** The text of a file that may be as large as a recording. */
export const textOf = (file: string, bytes: Uint8Array): Result<string> =>
  bytes.length > MAX_RECORDING_BYTES
    ? fail('too-large', `the recording is over the limit of ${MAX_RECORDING_BYTES / 2 ** 20} MB`, {
        file,
      })
    : E.right(decodeText(bytes))

export const readText = async (path: string): Promise<Result<string>> =>
  E.flatMap(await readBytes(path, MAX_RECORDING_BYTES), (bytes) => textOf(path, bytes))

const hasContents = (path: string): boolean =>
  pipe(
    statOf(path),
    E.exists((stats) => stats.isFile() && stats.size > 0),
  )

const holdsRecording = async (path: string): Promise<boolean> =>
  hasContents(path) && E.exists(looksLikeRecording)(await readText(path))

/** A recording holds its own options. Only the step limit may change, so that a run can go on. */
export const openRecording = (
  file: string,
  text: string,
  { maxSteps, ...others }: Options,
): Loaded<Debugger> => {
  const [key] = Object.keys(others)
  if (key === undefined) return restore(machines, file, text, maxSteps)
  const message = `${flagOf(key)} does not apply to a recording, which holds its own options`
  return E.left(invalid({ code: 'usage', message }))
}

/** No shell stands between the user and `save`, so this does what one would: quotes, and `~`. */
const expand = (typed: string): string =>
  typed.replace(/^(["'])(.+)\1$/, '$2').replace(/^~(?=\/)/, homedir)

/** Writes a recording. It may replace another, but no other kind of file. */
export const saveRecording = async (typed: string, text: string): Promise<Result<void>> => {
  const file = expand(typed)
  if (isProgramName(machines, file)) {
    return fail('usage', "this is a program's name", { file, hint: 'end the name with .json' })
  }
  return hasContents(file) && !(await holdsRecording(file))
    ? fail('usage', 'will not overwrite this file, which is not a recording', {
        file,
        hint: 'choose another name',
      })
    : writeFile(file, text, [])
}
