/** From a path on the command line to a loaded program. */

import { join } from 'node:path'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { List } from 'immutable'
import type { Result } from '../core/errors/error'
import { MAX_SOURCE_BYTES } from '../core/errors/limits'
import { listed } from '../core/errors/phrases'
import { invalid, type Invalid, type Loaded } from '../core/errors/problems'
import { printable } from '../core/errors/quoting'
import type { Machine, Sources } from '../core/machine/machine'
import type { Options } from '../core/machine/options'
import { setUp, withInput, type Setup } from '../core/run/setup'
import { checkTotalSize } from '../core/source/encoding'
import { extensionOf, stemOf } from '../core/source/paths'
import type { Source } from '../core/source/source'
import { machines } from '../machines/index'
import {
  chooseMachine,
  machineNamed,
  machineOfFile,
  notCompiled,
  suggestMachine,
} from '../tools/detect'
import { invalidJson } from '../tools/json'
import { notesOn, passedOverNote } from '../tools/notes'
import { isFolder, isSpecial, namesIn, readSource, STDIN } from './files'
import { iterate } from './iterate'
import { print, reject, warn } from './terminal'

export interface Found {
  readonly machine: Machine
  readonly sources: Sources
}

/** The files in a folder that a machine could load. Hidden ones are an editor's or a system's. */
export const filesOf = (
  machine: Machine,
  folder: string,
  names: ReadonlyArray<string>,
): ReadonlyArray<string> =>
  names
    .filter((name) => !name.startsWith('.') && machineOfFile([machine], name))
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path) && !isSpecial(path))

/** Why a pipe or a device in a folder is left unread. */
export const SPECIAL = 'it is a pipe or a device, not a file'

export const notePassedOver = (path: string, reason: string): Promise<void> =>
  warn([passedOverNote(path, reason)])

/** A note for each file of a folder that its owner may think a part of the program. */
export const leftOutOf = (machine: Machine, folder: string): ReadonlyArray<string> => {
  const names = E.getOrElse((): ReadonlyArray<string> => [])(namesIn(folder))
  const paths = names
    .filter((name) => machineOfFile([machine], name))
    .map((name) => join(folder, name))
  // A class of the OS that was never compiled would be replaced by the built-in one, unnoticed.
  const stems = filesOf(machine, folder, names).map(stemOf)
  const uncompiled = names.filter(
    (name) =>
      extensionOf(name) === machine.compiledFrom?.extension &&
      !name.startsWith('.') &&
      !stems.includes(stemOf(name)),
  )
  return [
    ...paths.filter(isSpecial).map((path) => passedOverNote(path, SPECIAL)),
    ...uncompiled.map((name) => passedOverNote(join(folder, name), 'it has not been compiled')),
  ]
}

/** Reads files in turn, and stops once they are too large together. */
export const readSources = (paths: ReadonlyArray<string>): Promise<Result<ReadonlyArray<Source>>> =>
  iterate({ read: List<Source>(), size: 0 }, async ({ read, size }) => {
    const path = size > MAX_SOURCE_BYTES ? undefined : paths[read.size]
    if (path === undefined) return E.right(checkTotalSize(read.toArray()))
    const source = await readSource(path)
    return E.isLeft(source)
      ? E.right(source)
      : E.left({ read: read.push(source.right), size: size + source.right.text.length })
  })

const readFolder = async (
  folder: string,
  candidates: ReadonlyArray<Machine>,
): Promise<Result<Found>> => {
  const names = namesIn(folder)
  if (E.isLeft(names)) return names
  const machine = candidates.find(
    (one) => one.linked && filesOf(one, folder, names.right).length > 0,
  )
  const read = await readSources(machine ? filesOf(machine, folder, names.right) : [])
  const extensions = listed(machines.flatMap((one) => (one.linked ? one.extensions : [])))
  return E.flatMap(read, (sources) =>
    machine && isNonEmpty(sources)
      ? E.right({ machine, sources })
      : E.left(
          notCompiled(candidates, folder, names.right) ?? {
            code: 'unreadable',
            message: 'this is a folder, not a program',
            file: folder,
            hint: `name a file in it; only ${extensions} files make a program together`,
          },
        ),
  )
}

/** Reads a file, a folder or stdin, and finds its machine. `read` may give what was read already. */
export const findProgram = async (
  path: string,
  named: string | undefined,
  read = readSource,
): Promise<Result<Found>> => {
  const chosen = named === undefined ? undefined : machineNamed(machines, named)
  if (chosen && E.isLeft(chosen)) return chosen
  if (path !== STDIN && isFolder(path)) return readFolder(path, chosen ? [chosen.right] : machines)
  return pipe(
    await read(path),
    E.flatMap((source) => checkTotalSize<Sources>([source])),
    E.bindTo('sources'),
    E.apS(
      'machine',
      path === STDIN ? (chosen ?? E.right(machines[0])) : chooseMachine(machines, path, named),
    ),
  )
}

/** The name of the machine that a path would load on, if that can be told. */
const machineNameOf = async (
  path: string,
  named: string | undefined,
): Promise<string | undefined> => {
  if (path === STDIN && named === undefined) return machines[0].name
  const found =
    named === undefined && isFolder(path)
      ? E.map(({ machine }: Found) => machine)(await readFolder(path, machines))
      : chooseMachine(machines, path, named)
  return E.isRight(found) ? found.right.name : undefined
}

/** Says why a program did not load, also on stdout if its user asked for JSON. */
export const rejectAs = async (
  format: string,
  path: string,
  { machine }: Options,
  refused: Invalid,
): Promise<number> => {
  if (format === 'json') await print([invalidJson(await machineNameOf(path, machine), refused)])
  return reject(refused)
}

/** Passes on what a program's user should know before it runs. */
export const announce = ({ program, sources, options }: Setup): Promise<void> =>
  warn(notesOn(program, options).map((note) => `${printable(sources[0].name)}: note: ${note}`))

/** Loads a program. One that came from stdin has no stdin left for its input. */
export const load = async (
  path: string,
  options: Options,
  read = readSource,
): Promise<Loaded<Setup>> => {
  const found = await findProgram(path, options.machine, read)
  if (E.isLeft(found)) return E.left(invalid(found.left))
  const { machine, sources } = found.right
  if (path !== STDIN && isFolder(path)) await warn(leftOutOf(machine, path))
  return pipe(
    setUp(machine, sources, options),
    E.mapLeft(suggestMachine(machines, machine, sources)),
    E.map((setup) => (path === STDIN ? withInput(setup, undefined) : setup)),
  )
}
