/** Opens a debugger on a program, a recording or a test script. */

import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import { MAX_RECORDING_BYTES } from '../../core/errors/limits'
import { badOption } from '../../core/errors/sentences'
import type { Machines } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { ScriptResult } from '../../core/run/script'
import { withEvents } from '../../core/run/setup'
import { decodeText } from '../../core/source/encoding'
import { isProgramName, isRecording, machineOfScript } from '../loading/detect'
import { displayName, isFolder, readSource, type Files } from '../loading/files'
import { inFrontOf } from '../loading/in-memory'
import { refused, withLoaded, type Noted } from '../loading/notes'
import { load } from '../loading/programs'
import { playScript } from '../loading/scripts'
import type { Directive } from '../testing/directives'
import { ignoredIn, withDirectives } from '../testing/stated'
import { looksLikeRecording } from './format'
import { restore } from './recording'
import { makeDebugger, type Debugger } from './state'

export interface Opened {
  readonly debug: Debugger
  /** The text of the recording that it was restored from, if any. */
  readonly recording?: string
  /** The first `options` or `given` comment that the run goes without. */
  readonly ignored?: Directive
  /** How the test script that it was opened on went, if any. */
  readonly played?: ScriptResult
}

/** `directives` is whether a program's `options` and `given` comments apply. */
export interface OpenOptions {
  readonly options: Options
  readonly directives?: boolean
}

const NOT_A_PROGRAM = refused(
  badOption('directives', ' applies to a program, not to a recording or a script'),
)

/** A recording holds its own options. Only the step limit may change, so that a run can go on. */
const openRecording = (
  machines: Machines,
  file: string,
  bytes: Uint8Array,
  { options: { maxSteps, ...others }, directives }: OpenOptions,
): Noted<Opened> => {
  const [key] = Object.keys(others)
  if (key)
    return refused(badOption(key, ' does not apply to a recording, which holds its own options'))
  if (directives) return NOT_A_PROGRAM
  if (bytes.length > MAX_RECORDING_BYTES) {
    const message = `the recording is over the limit of ${MAX_RECORDING_BYTES / 2 ** 20} MB`
    return refused({ code: 'too-large', message, file })
  }
  const recording = decodeText(bytes)
  const restored = restore(machines, file, recording, maxSteps)
  return { notes: [], loaded: E.map((debug: Debugger) => ({ debug, recording }))(restored) }
}

/** What a script sets becomes edits, each at the step where the script makes it. */
const openScript = (
  files: Files,
  machines: Machines,
  path: string,
  { options, directives }: OpenOptions,
): Noted<Opened> => {
  const source = readSource(files, path)
  if (E.isLeft(source)) return refused(source.left)
  if (directives) return NOT_A_PROGRAM
  return withLoaded(playScript(files, machines, source.right, options), ({ setup, result }) =>
    E.right({ debug: makeDebugger(withEvents(setup, result.edits)), played: result }),
  )
}

const openProgram = (
  files: Files,
  machines: Machines,
  path: string,
  { options, directives }: OpenOptions,
): Noted<Opened> =>
  withLoaded(
    load(files, machines, path, options, directives ? withDirectives : undefined),
    (setup) =>
      E.right({ debug: makeDebugger(setup), ignored: directives ? undefined : ignoredIn(setup) }),
  )

/** A `.json` file is taken for a recording. Under a name that is no program's, one is known by its text. */
export const open = (
  files: Files,
  machines: Machines,
  path: string,
  how: OpenOptions,
): Noted<Opened> => {
  if (machineOfScript(machines, path)) return openScript(files, machines, path, how)
  if (isProgramName(machines, path) || isFolder(files, path))
    return openProgram(files, machines, path, how)
  const bytes = files.read(path, MAX_RECORDING_BYTES)
  if (E.isLeft(bytes)) return refused(bytes.left)
  return isRecording(path) || looksLikeRecording(decodeText(bytes.right))
    ? openRecording(machines, displayName(path), bytes.right, how)
    : // The file may be a pipe, which can be read only once.
      openProgram(inFrontOf(files, Map([[path, bytes]])), machines, path, how)
}

export const NOTHING_TO_RELOAD = 'a recording holds its own sources, so there is nothing to reload'
