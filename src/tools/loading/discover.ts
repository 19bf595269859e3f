/** Finds the tests under a path. Each is a program's file, a program's folder, or a script. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Set } from 'immutable'
import { quote } from '../../core/errors/quoting'
import type { Machines } from '../../core/machine/machine'
import { baseName, extensionOf, stemOf } from '../../core/source/paths'
import { clausesIn } from '../contracts/comments'
import { directivesIn } from '../testing/directives'
import { isProgramName, machineOfScript } from './detect'
import { entriesOf, isFolder, isHidden, isSpecial, SPECIAL, type Files, type Paths } from './files'
import type { PassedOver } from './notes'
import { findProgram, programsAmong } from './programs'

export interface Discovered {
  readonly tests: Paths
  readonly passedOver: ReadonlyArray<PassedOver>
}

/** Why an entry of a folder is no test, if its owner may have thought it one. */
const reasonToPassOver = (files: Files, machines: Machines, path: string): string | undefined => {
  // Links to folders can form a cycle.
  if (isFolder(files, path))
    return files.isLink(path) ? 'links to folders are not followed' : undefined
  if (isSpecial(files, path)) return SPECIAL
  return !isProgramName(machines, path) && isProgramName(machines, stemOf(path))
    ? `its name ends in ${quote(extensionOf(path))}`
    : undefined
}

const statesAnything = (files: Files, machines: Machines, path: string): boolean =>
  pipe(
    findProgram(files, machines, path, undefined),
    E.exists(
      ({ machine, sources }) =>
        directivesIn(machine, sources).length > 0 || clausesIn({ machine, sources }).length > 0,
    ),
  )

/** What cannot be read as a folder is given as a test, which says why if it fails. */
export const discover = (files: Files, machines: Machines, path: string): Discovered => {
  const listing = entriesOf(files, path)
  if (E.isLeft(listing)) return { tests: [path], passedOver: [] }
  const entries = listing.right
    .filter((file) => !isHidden(file) && baseName(file) !== 'node_modules')
    .map((file) => ({ file, reason: reasonToPassOver(files, machines, file) }))
  const [own, folders] = List(entries)
    .flatMap(({ file, reason }) => (reason ? [] : [file]))
    .partition((file) => isFolder(files, file))
  const scripts = own.filter((file) => machineOfScript(machines, file))
  const programs = machines.flatMap((machine) => programsAmong(files, machine, path))
  // Beside a script, a program without expectations is what the script tests, not a test itself.
  const tests = Set(programs.map((program) => program.path)).filter(
    (program) => scripts.isEmpty() || statesAnything(files, machines, program),
  )
  const below = folders.toArray().map((folder) => discover(files, machines, folder))
  return {
    tests: [...[...tests, ...scripts].toSorted(), ...below.flatMap((one) => one.tests)],
    passedOver: [
      ...entries.flatMap(({ file, reason }) => (reason ? [{ file, reason }] : [])),
      ...below.flatMap((one) => one.passedOver),
    ],
  }
}
