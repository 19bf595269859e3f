/** Which of some files their user means, who gave them all at once. */

import * as E from 'fp-ts/Either'
import type { Machines } from '../../core/machine/machine'
import type { Source } from '../../core/source/source'
import { allExtensions, linkedExtensions, machineOfFile, machineOfScript } from './detect'
import { folderOf, readSource, type Files, type Paths } from './files'
import { reasonToSkip } from './scripts'

const isOwnScript = (files: Files, machines: Machines, path: string): boolean =>
  machineOfScript(machines, path) !== undefined &&
  !E.exists((source: Source) => reasonToSkip(files, machines, source) !== undefined)(
    readSource(files, path),
  )

/** A test script comes before a program alone, and a folder's own files before those of one in it. With no program, any script does. */
export const mainAmong = (
  files: Files,
  machines: Machines,
  given: Paths,
): E.Either<string, string> => {
  const paths = given.toSorted((a, b) => a.split('/').length - b.split('/').length)
  const programs = paths.filter((path) => machineOfFile(machines, path))
  const linked = programs.find((path) => machineOfFile(machines, path)?.linked)
  const main =
    paths.find((path) => paths.length === 1 || isOwnScript(files, machines, path)) ??
    (linked ? folderOf(files, linked) : programs.find(() => programs.length === 1)) ??
    paths.find((path) => programs.length === 0 && machineOfScript(machines, path))
  if (main !== undefined) return E.right(main)
  if (paths.length === 0) return E.left('There is no file to open in that folder.')
  return E.left(
    programs.length === 0
      ? `None of those files is a program: its name must end in ${allExtensions(machines)}.`
      : `Open one file at a time: only ${linkedExtensions(machines)} files run together.`,
  )
}
