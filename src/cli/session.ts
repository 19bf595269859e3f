/** Opens a debugger on a program, a recording or a test script. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { MAX_RECORDING_BYTES } from '../core/errors/limits'
import { invalid, type Loaded } from '../core/errors/problems'
import type { Options } from '../core/machine/options'
import { withEvents, type Setup } from '../core/run/setup'
import { decodeSource } from '../core/source/encoding'
import { machines } from '../machines/index'
import { looksLikeRecording } from '../tools/debugger/format'
import { makeDebugger, type Debugger } from '../tools/debugger/state'
import { isProgramName, isRecording, machineOfScript } from '../tools/detect'
import { heedDirectives } from './directives'
import { displayName, isFolder, readBytes, readSource } from './files'
import { load } from './load'
import { openRecording, textOf } from './recordings'
import { play } from './script'

/** What a script sets becomes edits, each at the step where the script makes it. */
const setUpFrom = async (path: string, options: Options): Promise<Loaded<Setup>> => {
  const machine = machineOfScript(machines, path)
  if (machine === undefined) return load(path, options)
  const source = await readSource(path)
  if (E.isLeft(source)) return E.left(invalid(source.left))
  const reason = machine.scripts.foreign(source.right)
  if (reason !== undefined) return E.left(invalid({ code: 'usage', message: reason, file: path }))
  return pipe(
    await play(machine, source.right, options),
    E.map(({ setup, result }) => withEvents(setup, result.edits)),
  )
}

export interface Opened {
  readonly debug: Debugger
  /** The text of the recording that it was restored from, if any. */
  readonly recording?: string
}

const fresh = (setup: Loaded<Setup>): Loaded<Opened> =>
  pipe(
    setup,
    E.map((one) => ({ debug: makeDebugger(one) })),
  )

/**
 * A `.json` file is taken for a recording. Under any other name that is no program's, a recording is
 * known by its text. The file may be a pipe, so it is read only once.
 */
export const openFile = async (path: string, options: Options): Promise<Loaded<Opened>> => {
  if (isProgramName(machines, path) || isFolder(path)) return fresh(await setUpFrom(path, options))
  const bytes = await readBytes(path, MAX_RECORDING_BYTES)
  if (E.isLeft(bytes)) return E.left(invalid(bytes.left))
  const file = displayName(path)
  const text = textOf(file, bytes.right)
  if (!isRecording(path) && !E.exists(looksLikeRecording)(text)) {
    return fresh(await load(path, options, async () => decodeSource(file, bytes.right)))
  }
  return pipe(
    text,
    E.mapLeft(invalid),
    E.bindTo('recording'),
    E.bind('debug', ({ recording }) => openRecording(file, recording, options)),
  )
}

/** `directives` is whether a program's `options` and `given` comments apply. */
export const openToDebug = async (
  path: string,
  options: Options,
  directives: boolean | undefined,
): Promise<Loaded<Opened>> => {
  const opened = await openFile(path, options)
  if (E.isLeft(opened)) return opened
  const { debug, recording } = opened.right
  if (recording !== undefined || machineOfScript(machines, path)) {
    return directives
      ? E.left(
          invalid({
            code: 'usage',
            message: '--directives applies to a program, not to a recording or a script',
          }),
        )
      : opened
  }
  return pipe(
    await heedDirectives(E.right(debug.timeline.setup), directives),
    E.map((setup) => ({ debug: makeDebugger(setup) })),
  )
}
