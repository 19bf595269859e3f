import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, invalid, type Loaded } from '../core/diagnostic'
import { decodeText } from '../core/encoding'
import { MAX_RECORDING_BYTES } from '../core/limits'
import { toFlags, type Options } from '../core/options'
import { withEvents, type Setup } from '../core/setup'
import { machines } from '../machines/index'
import { restore } from '../tools/debugger/recording'
import { makeDebugger, type Debugger } from '../tools/debugger/state'
import { isRecording, machineOfScript } from '../tools/detect'
import { readBytes, readSource } from './files'
import { load } from './load'
import { play } from './script'

/** Opens a debugger on a program, a recording or a test script. */

const openRecording = async (path: string, options: Options): Promise<Loaded<Debugger>> => {
  const [flag] = toFlags(options)
  return pipe(
    flag === undefined
      ? await readBytes(path, MAX_RECORDING_BYTES)
      : fail(
          'usage',
          `${flag.replace(/=.*/, '')} does not apply to a recording, which holds its own options`,
        ),
    E.flatMap((bytes) =>
      bytes.length > MAX_RECORDING_BYTES
        ? fail(
            'too-large',
            `the recording is over the limit of ${MAX_RECORDING_BYTES / 2 ** 20} MB`,
            { file: path },
          )
        : E.right(decodeText(bytes)),
    ),
    E.mapLeft(invalid),
    E.flatMap((text) => restore(machines, path, text)),
  )
}

/** What a script sets becomes edits, each at the step where the script makes it. */
const setUpFrom = async (path: string, options: Options): Promise<Loaded<Setup>> => {
  const machine = machineOfScript(machines, path)
  if (machine?.scripts === undefined) return load(path, options)
  const source = await readSource(path)
  if (E.isLeft(source)) return E.left(invalid(source.left))
  const reason = machine.scripts.foreign(source.right)
  if (reason !== undefined) return E.left(invalid({ code: 'usage', message: reason, file: path }))
  return pipe(
    await play(machine, machine.scripts, source.right, options),
    E.map(({ setup, result }) => withEvents(setup, result.edits)),
  )
}

export const openDebugger = async (path: string, options: Options): Promise<Loaded<Debugger>> =>
  isRecording(path)
    ? openRecording(path, options)
    : pipe(await setUpFrom(path, options), E.map(makeDebugger))
