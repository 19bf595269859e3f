/** Opens a debugger on a program, a recording or a test script. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { invalid, type Loaded } from '../core/errors/problems'
import type { Options } from '../core/machine/options'
import { withEvents, type Setup } from '../core/run/setup'
import { machines } from '../machines/index'
import { makeDebugger, type Debugger } from '../tools/debugger/state'
import { machineOfScript } from '../tools/detect'
import { readSource } from './files'
import { load } from './load'
import { opensAsRecording, openRecording } from './recordings'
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

export const openDebugger = async (path: string, options: Options): Promise<Loaded<Debugger>> =>
  (await opensAsRecording(path))
    ? openRecording(path, options)
    : pipe(await setUpFrom(path, options), E.map(makeDebugger))
