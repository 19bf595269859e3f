/** Finds the tests under a path. Each is a program's file, a program's folder, or a script. */

import { lstatSync } from 'node:fs'
import { join } from 'node:path'
import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { Machine } from '../core/machine/machine'
import { machines } from '../machines/index'
import { machineOfScript } from '../tools/detect'
import { directivesIn } from '../tools/testing/directives'
import { isFolder, namesIn } from './files'
import { inTurn } from './iterate'
import { filesOf, findProgram, readSources } from './load'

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

/** Links to folders are not followed, since they can form a cycle. */
const isSearched = (path: string): boolean =>
  lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === true

export const discover = async (path: string): Promise<ReadonlyArray<string>> => {
  const listing = isFolder(path) ? namesIn(path) : undefined
  if (listing === undefined || E.isLeft(listing)) return [path]
  const names = listing.right.filter((name) => !name.startsWith('.') && name !== 'node_modules')
  const scripts = names
    .filter((name) => machineOfScript(machines, name))
    .map((name) => join(path, name))
  const programs = (await inTurn(machines, (machine) => programsIn(machine, path, names))).flat()
  // Beside a script, a program without expectations is that script's subject, not a test.
  const tests = await inTurn(programs, async (program) =>
    scripts.length === 0 || (await statesAnything(program)) ? [program] : [],
  )
  const below = await inTurn(names.map((name) => join(path, name)).filter(isSearched), discover)
  return [...[...tests.flat(), ...scripts].toSorted(), ...below.flat()]
}
