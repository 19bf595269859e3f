/** Opens what a launch names, and says what the user should know of it. */

import { dirname } from 'node:path'
import * as E from 'fp-ts/Either'
import { invalid, report } from '../../core/errors/invalid'
import { showPlace } from '../../core/errors/places'
import { clip, printable, quote } from '../../core/errors/quoting'
import { renderInvalid, unpainted } from '../../core/errors/render'
import type { Program } from '../../core/machine/machine'
import { addsUp, Options, toFlags } from '../../core/machine/options'
import type { ScriptResult } from '../../core/run/script'
import type { Setup } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import { disk } from '../../node/files'
import { open, type OpenOptions } from '../../tools/debugger/opening'
import { machineOfFile, machineOfScript } from '../../tools/loading/detect'
import { isSpecial } from '../../tools/loading/files'
import { notesOn, warningsOn } from '../../tools/loading/notes'
import { findProgram, leftOutOf, programAround, type Found } from '../../tools/loading/programs'
import {
  casesIn,
  isOptions,
  mergeOptions,
  optionsOf,
  statedIn,
  type Case,
} from '../../tools/testing/directives'
import { explainFailure } from '../../tools/testing/script'
import { machines } from '../languages'
import { announced, noted, printed, type Message, type Opening } from './adapter'
import { asKeys } from './sentences'

const withFirst = (first: ReadonlyArray<Message>, { messages, loaded }: Opening): Opening => ({
  messages: [...first, ...messages],
  loaded,
})

const warned = (program: Program): ReadonlyArray<Message> =>
  printed('console', renderInvalid(report(warningsOn(program)), unpainted, 'warning'))

const verdictOn = (
  file: string,
  setup: Setup,
  { failure, echoes }: ScriptResult,
): ReadonlyArray<Message> => [
  ...announced(`${printable(baseName(file))} ${failure ? 'fails' : 'passes'}`),
  ...printed('console', [
    ...echoes.map(printable),
    ...(failure ? explainFailure(setup, failure, asKeys) : []),
  ]),
]

const openPlainly = (path: string, how: OpenOptions): Opening => {
  const { notes, loaded } = open(disk, machines, path, how)
  const onFiles = printed('console', notes)
  if (E.isLeft(loaded)) return { messages: onFiles, loaded }
  const { debug, recording, ignored, played } = loaded.right
  const { setup } = debug.timeline
  const { program, options } = setup
  const onComments = ignored
    ? [`"directives" is false, so this run ignores the comments at ${showPlace(ignored.span)}`]
    : []
  return {
    messages: [
      ...onFiles,
      ...warned(program),
      ...noted([...onComments, ...notesOn(program, options).map(asKeys)]),
      ...(played ? verdictOn(path, setup, played) : []),
    ],
    loaded: E.right({
      debug,
      isRecording: recording !== undefined,
      script: played && { steps: played.steps, hasPassed: !played.failure },
    }),
  }
}

const takenFrom = ({ heading }: Case, stated: Options, own: Options): ReadonlyArray<Message> => {
  const taken = Object.entries(stated).filter(([key, value]) => addsUp(key, value) || !(key in own))
  const flags = printable(clip(toFlags(Object.fromEntries(taken)).join(' '), 200))
  const from = heading ? `the comments of ${quote(heading.text)}` : "the program's comments"
  return taken.length > 0
    ? announced(
        `this run takes ${flags} from ${from}; "directives": false in the launch configuration leaves them out`,
      )
    : []
}

/** A user who presses F5 expects to be asked for input, and not to have that of a test. */
const withoutInput = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => key !== 'input' && key !== 'type'))

/** With the options of its first case. A faulty comment may be prose, so it stops only a launch that asks for them. */
const openStated = (path: string, { machine, sources }: Found, how: OpenOptions): Opening => {
  const [first] = casesIn(machine, sources)
  const directives = first.directives.filter(isOptions)
  const all = optionsOf(directives)
  if (E.isLeft(all) && how.directives) return { messages: [], loaded: all }
  const merged = mergeOptions(directives.map((one) => statedIn([one])))
  const stated = how.directives ? merged : withoutInput(merged)
  const faults = (E.isLeft(all) ? all.left.errors : []).map(
    ({ span, message }) => `this run ignores the comment at ${span && showPlace(span)}: ${message}`,
  )
  return withFirst(
    [...takenFrom(first, stated, how.options), ...noted(faults)],
    openPlainly(path, { options: mergeOptions([stated, how.options]) }),
  )
}

export const openFile = (file: string, how: OpenOptions): Opening => {
  // It might be the stdin that carries the protocol.
  if (isSpecial(disk, file)) {
    const message = 'this is a pipe or a device, not a file'
    return { messages: [], loaded: E.left(invalid({ code: 'unreadable', message, file })) }
  }
  if (machineOfScript(machines, file)) return openPlainly(file, how)
  const { path } = programAround(disk, machines, file)
  // A file that runs alone may do so only because the rest of its folder was not compiled.
  const machine = path === file ? machineOfFile(machines, file) : undefined
  const found = findProgram(disk, machines, path, how.options.machine)
  return withFirst(
    printed('console', machine?.linked ? leftOutOf(disk, machine, dirname(file)) : []),
    E.isRight(found) && how.directives !== false
      ? openStated(path, found.right, how)
      : openPlainly(path, how),
  )
}
