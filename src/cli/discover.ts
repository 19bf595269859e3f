/** Finds the tests under a path. Each is a program's file, a program's folder, or a script. */

import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'
import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { quote } from '../core/errors/quoting'
import type { Machine } from '../core/machine/machine'
import { extensionOf, stemOf } from '../core/source/paths'
import { machines } from '../machines/index'
import { isProgramName, machineOfScript, notCompiled } from '../tools/detect'
import { directivesIn } from '../tools/testing/directives'
import { attempt, isFolder, isSpecial } from './files'
import { inTurn } from './iterate'
import { filesOf, findProgram, notePassedOver, readSources, SPECIAL } from './load'

const programsIn = async (
  machine: Machine,
  folder: string,
  names: ReadonlyArray<string>,
): Promise<ReadonlyArray<string>> => {
  const files = filesOf(machine, folder, names)
  if (machine.linked === undefined || files.length < 2) return files
  const read = await readSources(files)
  return E.isRight(read) && isNonEmpty(read.right) && machine.linked(read.right) ? [folder] : files
}

const statesAnything = async (path: string): Promise<boolean> => {
  const found = await findProgram(path, undefined)
  return E.isRight(found) && directivesIn(found.right.machine, found.right.sources).length > 0
}

/** Why an entry of a folder is no test, if its owner may have thought it one. */
const reasonToPassOver = (entry: Dirent, path: string): string | undefined => {
  if (entry.isDirectory()) return undefined
  // Links to folders can form a cycle.
  if (isFolder(path)) return 'links to folders are not followed'
  if (isSpecial(path)) return SPECIAL
  return !isProgramName(machines, entry.name) && isProgramName(machines, stemOf(entry.name))
    ? `its name ends in ${quote(extensionOf(entry.name))}`
    : undefined
}

const isHidden = ({ name }: Dirent): boolean => name.startsWith('.') || name === 'node_modules'

/** A folder that cannot be read is given as a test, which then fails and says why. */
export const discover = async (path: string): Promise<ReadonlyArray<string>> => {
  const listing = attempt('read', path, () => readdirSync(path, { withFileTypes: true }))
  if (E.isLeft(listing)) return [path]
  const entries = listing.right
    .filter((entry) => !isHidden(entry))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
  const kept = await inTurn(entries, async (entry) => {
    const reason = reasonToPassOver(entry, join(path, entry.name))
    if (reason !== undefined) await notePassedOver(join(path, entry.name), reason)
    return reason === undefined && !entry.isDirectory() ? [entry.name] : []
  })
  const names = kept.flat()
  const scripts = names
    .filter((name) => machineOfScript(machines, name))
    .map((name) => join(path, name))
  const programs = (await inTurn(machines, (machine) => programsIn(machine, path, names))).flat()
  // Beside a script, a program without expectations is what the script tests, not a test itself.
  const tests = await inTurn(programs, async (program) =>
    scripts.length === 0 || (await statesAnything(program)) ? [program] : [],
  )
  const uncompiled = programs.length === 0 && notCompiled(machines, path, names)
  if (uncompiled) await notePassedOver(path, uncompiled.message)
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(path, name))
  const below = await inTurn(folders, discover)
  return [...[...tests.flat(), ...scripts].toSorted(), ...below.flat()]
}
