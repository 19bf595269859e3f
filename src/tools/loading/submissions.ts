/** Which of the files that a student handed in is the program. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { Seq } from 'immutable'
import type { VmError } from '../../core/errors/error'
import { fewOf, listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import type { Machine, Machines, Sources } from '../../core/machine/machine'
import { stemOf } from '../../core/source/paths'
import { machineOfFile } from './detect'
import { folderOf, readSources, type Files, type Paths } from './files'
import type { Classroom, HandIn } from './hand-ins'
import type { PassedOver } from './notes'
import { programsAmong, type Candidate } from './programs'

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

const candidatesIn = (files: Files, machine: Machine, paths: Paths): ReadonlyArray<Candidate> =>
  Seq(paths)
    .filter((path) => machineOfFile([machine], path))
    .groupBy((path) => folderOf(files, path))
    .entrySeq()
    .flatMap(([folder, own]) => programsAmong(files, machine, folder, own.valueSeq().toArray()))
    .toArray()

/** Files that can be linked also go by the name of their folder. */
const isNamed =
  (files: Files, machine: Machine, stem: string) =>
  (candidate: Candidate): boolean =>
    [candidate.path, ...(machine.linked ? [folderOf(files, candidate.files[0])] : [])].some(
      (path) => stemOf(path).toLowerCase() === stem.toLowerCase(),
    )

const someNames = (folder: string, paths: Paths): string =>
  fewOf(paths.map((path) => quote(path.slice(folder.length).replace(/^[\\/]/, '') || '.')))

/** The one program of a hand-in. Of several, it is the one that is named as the rubric is. */
const programOf = (
  room: Classroom,
  machine: Machine,
  rubric: string,
  { name, files }: HandIn,
): E.Either<Refusal, Candidate> => {
  const refuse = (code: VmError['code'], message: string, hint: string): E.Either<Refusal, never> =>
    E.left({ error: { code, message, hint, file: name }, needsAttention: files.length > 0 })
  const wanted = `hand in a ${listed(machine.extensions)} file`
  if (files[0] === name) {
    const own = machineOfFile(room.machines, name)
    return own && own.name !== machine.name
      ? refuse(
          'unreadable',
          `this is named as a program for ${own.title}, not for ${machine.title}`,
          wanted,
        )
      : E.right({ path: name, files: [name] })
  }
  const candidates = candidatesIn(room.files, machine, files)
  const stem = stemOf(rubric)
  const named = candidates.filter(isNamed(room.files, machine, stem))
  const exact = named.filter(({ path }) => stemOf(path).toLowerCase() === stem.toLowerCase())
  const [chosen, rival] = [exact, named].find(isNonEmpty) ?? candidates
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
        `keep one, or name it ${quote(stem + machine.extensions[0])}`,
      )
}

/** Reads the program of a hand-in, and names its other files. */
export const readSubmission = (
  room: Classroom,
  machine: Machine,
  rubric: string,
  handIn: HandIn,
): readonly [Submission, ReadonlyArray<PassedOver>] => {
  const { name } = handIn
  const chosen = programOf(room, machine, rubric, handIn)
  const unused = handIn.files
    .filter((file) => file !== name && !(E.isRight(chosen) && chosen.right.files.includes(file)))
    .map((file) => ({
      file,
      reason: machineOfFile([machine], file)
        ? 'its folder holds several programs'
        : `it is no program for ${machine.title}`,
    }))
  const program = E.flatMap(chosen, ({ path, files }) =>
    pipe(
      readSources(room.files, files),
      E.bimap(
        (error) => ({ error, needsAttention: error.message.startsWith('cannot read') }),
        (sources) => ({ path, sources }),
      ),
    ),
  )
  return [{ name, program }, unused]
}
