/** Which of the files that a student handed in is the program. */

import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import type { VmError } from '../../core/errors/error'
import { listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import { baseName, stemOf } from '../../core/source/paths'
import { machineOfFile } from '../detect'

/** What one student handed in: a file, or a folder with the files in it at any depth. */
export interface HandIn {
  readonly name: string
  readonly files: ReadonlyArray<string>
}

export interface PassedOver {
  readonly file: string
  readonly reason: string
}

/** A program's file or folder, and the files to read for it. */
export interface Candidate {
  readonly path: string
  readonly files: ReadonlyArray<string>
}

export interface Submission {
  readonly name: string
  /** The program, or why there is none to run. */
  readonly program: E.Either<Refusal, { readonly path: string; readonly sources: Sources }>
}

export interface Refusal {
  readonly error: VmError
  /** The student may have done the work, so the teacher should look. */
  readonly needsAttention: boolean
}

/** The sources of the submissions that have a program. */
export const programsOf = (submissions: ReadonlyArray<Submission>): ReadonlyArray<Sources> =>
  submissions.flatMap(({ program }) => (E.isRight(program) ? [program.right.sources] : []))

/** The machine for which the most students handed in a file. */
export const commonestMachine = (machines: Machines, handIns: ReadonlyArray<HandIn>): Machine =>
  Seq(machines).maxBy(
    (machine) =>
      handIns.filter(({ files }) => files.some((file) => machineOfFile([machine], file))).length,
  ) ?? machines[0]

const folderOf = (file: string): string => file.slice(0, -baseName(file).length - 1)

const candidatesIn = (machine: Machine, files: ReadonlyArray<string>): ReadonlyArray<Candidate> =>
  Seq(files)
    .filter((file) => machineOfFile([machine], file))
    .groupBy((file) => (machine.linked ? folderOf(file) : file))
    .map((group, path) => ({ path, files: group.valueSeq().toArray() }))
    .valueSeq()
    .toArray()

const NAMES_SHOWN = 5

const someNames = (folder: string, paths: ReadonlyArray<string>): string =>
  listed(
    [
      ...paths
        .slice(0, NAMES_SHOWN)
        .map((path) => quote(path.slice(folder.length).replace(/^[\\/]/, '') || '.')),
      ...(paths.length > NAMES_SHOWN ? ['more'] : []),
    ],
    'and',
  )

/** The one program of a hand-in. Of several, it is the one that is named as the rubric is. */
export const programOf = (
  machines: Machines,
  machine: Machine,
  rubric: string,
  { name, files }: HandIn,
): E.Either<Refusal, Candidate> => {
  const refuse = (code: VmError['code'], message: string, hint: string): E.Either<Refusal, never> =>
    E.left({ error: { code, message, hint, file: name }, needsAttention: files.length > 0 })
  const wanted = `hand in a ${listed(machine.extensions)} file`
  if (files[0] === name) {
    const own = machineOfFile(machines, name)
    return own && own.name !== machine.name
      ? refuse(
          'unreadable',
          `this is named as a program for ${own.title}, not for ${machine.title}`,
          wanted,
        )
      : E.right({ path: name, files })
  }
  const candidates = candidatesIn(machine, files)
  const stem = stemOf(rubric)
  const named = candidates.filter(({ path }) => stemOf(path).toLowerCase() === stem.toLowerCase())
  const [chosen, rival] = named.length > 0 ? named : candidates
  if (chosen === undefined) {
    const others = files.length > 0 ? `, only ${someNames(name, files)}` : ''
    return refuse('unreadable', `this folder holds no program${others}`, wanted)
  }
  return rival === undefined
    ? E.right(chosen)
    : refuse(
        'usage',
        `this folder holds several programs: ${someNames(
          name,
          candidates.map(({ path }) => path),
        )}`,
        `keep one, or name it ${quote(stem + (machine.linked ? '' : machine.extensions[0]))}`,
      )
}
