/** Which of the files that a student handed in are programs, and so may be the answer. */

import * as E from 'fp-ts/Either'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import { List, Map, Seq, Set } from 'immutable'
import type { Result, VmError } from '../../core/errors/error'
import { invalid, type Invalid, type Loaded } from '../../core/errors/invalid'
import { MAX_SOURCE_BYTES } from '../../core/errors/limits'
import { fewOf, listed } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { compilerOf, type Machine, type Sources } from '../../core/machine/machine'
import { setUp, type Setup } from '../../core/run/setup'
import { decodeSource } from '../../core/source/checks'
import { baseName, extensionOf } from '../../core/source/paths'
import { isArchive, MEGABYTE, unpackedPath } from './archives'
import { isNamedLikeRubric, withoutTxt, type Classroom } from './classroom'
import { contentsOf, ownName, unread, type OwnFile } from './contents'
import { machineOfFile, machineOfSource } from './detect'
import { folderOf, isSpecial, readSources, reasonOf, type Files } from './files'
import type { HandIn } from './hand-ins'
import { inFrontOf } from './in-memory'
import type { PassedOver } from './notes'
import { labelOf } from './platforms'
import { programsAmong } from './programs'

/** A program that may be the answer. */
export interface Answer extends Pick<OwnFile, 'part'> {
  /** Its file, or the folder of its files. */
  readonly file: string
  /** For a call that runs it, once any archive is unpacked. */
  readonly path: string
  /** As the student knows it. */
  readonly name: string
  /** For `path` and each file, what the student would type for it, with any archive unpacked. */
  readonly ownNames: Map<string, string>
  readonly sources: Result<Sources>
  /** Whether it is named like the rubric. */
  readonly isNamed: boolean
  /** The folders and archives around it. */
  readonly depth: number
}

export interface Submission extends Pick<HandIn, 'student' | 'id' | 'doubts'> {
  readonly name: string
  readonly answers: ReadonlyArray<Answer>
  /** What to tell the student if there is no answer. */
  readonly lack: Invalid
  /** A text that is named like the rubric, but does not load. */
  readonly brokenFile?: string
  readonly passedOver: ReadonlyArray<PassedOver>
}

export const programsOf = (submissions: ReadonlyArray<Submission>): ReadonlyArray<Sources> =>
  submissions
    .flatMap(({ answers }) => answers)
    .flatMap(({ sources }) => (E.isRight(sources) ? [sources.right] : []))

const isFor = (machine: Machine, { path }: OwnFile): boolean =>
  machine.extensions.includes(extensionOf(withoutTxt(path)))

/** No one writes a longer program by hand, and a report or a video need not be read whole. */
const LONGEST_TEXT = MEGABYTE

const bytesOf = ({ files, path }: OwnFile): Result<Uint8Array> => files.read(path, LONGEST_TEXT)

const textOf = ({ path }: OwnFile, read: Result<Uint8Array>): Result<Sources> =>
  E.flatMap(read, (bytes) =>
    bytes.length > LONGEST_TEXT
      ? E.left({ code: 'too-large', message: 'it is too long for a program', file: path })
      : E.map((source: Sources[0]): Sources => [source])(decodeSource(path, bytes)),
  )

/** A file that is not named as a program, and how it fares as one. */
interface Tried {
  readonly file: OwnFile
  /** Why its bytes could not be had. That they are too many, or no text, is no reason for a look. */
  readonly failure?: string
  readonly text: Result<Sources>
  readonly loaded?: Loaded<Setup>
}

const tried = (machine: Machine, file: OwnFile): Tried => {
  const bytes = bytesOf(file)
  const text = textOf(file, bytes)
  const failure =
    E.isLeft(bytes) && bytes.left.code === 'unreadable' ? reasonOf(bytes.left) : undefined
  return {
    file,
    failure,
    text,
    loaded: E.isRight(text) ? setUp(machine, text.right, {}) : undefined,
  }
}

/** Whether it loads, with more than labels: to SVM, the heading of a README is one. */
const loads = ({ loaded }: Tried): boolean => {
  if (loaded === undefined || E.isLeft(loaded)) return false
  const { listing, labels } = loaded.right.program
  const labelled = labels.toSet()
  return listing.some(({ pc }) => !labelled.has(pc))
}

/** The machine for which the most students handed in a file: by its name, or else by what loads. */
export const commonestMachine = (room: Classroom, handIns: ReadonlyArray<HandIn>): Machine => {
  const { machines } = room
  const loadsOn = (machine: Machine, file: OwnFile): boolean =>
    !isSpecial(file.files, file.path) && loads(tried(machine, file))
  // Where machines share an extension, the text decides.
  const isNamedFor = (machine: Machine, file: OwnFile): boolean =>
    isFor(machine, file) &&
    (machine.typical === undefined ||
      isSpecial(file.files, file.path) ||
      !E.exists(
        ([{ text }]: Sources) =>
          machineOfSource(machines, { name: withoutTxt(file.path), text }) !== machine,
      )(textOf(file, bytesOf(file))))
  const votes = (fits: typeof isFor): List<Machine> =>
    List(handIns).flatMap((handIn) => {
      const { found } = contentsOf(room, handIn)
      return machines.filter((machine) => found.some((file) => fits(machine, file)))
    })
  const byName = votes(isNamedFor)
  const all = byName.isEmpty() ? votes(loadsOn) : byName
  return Seq(machines).maxBy((machine) => all.count((one) => one === machine)) ?? machines[0]
}

const unpackedName = (own: ReadonlyArray<string>): string =>
  own.slice(own.findLastIndex(isArchive) + 1).join('/') || '.'

/**
 * A compiler knows its files by their names. So in a program that has one for it, each file is read
 * under the name that was meant: without a platform's label, Canvas's `-1` for a second try, or `.txt`.
 */
const asMeant = (
  machine: Machine,
  all: ReadonlyNonEmptyArray<OwnFile>,
): readonly [Files, ReadonlyArray<OwnFile>] => {
  const [{ files }] = all
  const meantName = ({ path, own }: OwnFile): string => {
    const name = withoutTxt(own.at(-1) ?? baseName(path))
    return labelOf(path) ? name.replace(/-\d+(?=\.\w+$)/, '') : name
  }
  const needsNames = all.some((file) => compilerOf(machine, meantName(file)))
  if (!needsNames || Set(all.map(meantName)).size < all.length) return [files, all]
  const meant = (file: OwnFile): OwnFile => ({
    ...file,
    path: files.pathIn(folderOf(files, file.path), meantName(file)),
    own: [...file.own.slice(0, -1), meantName(file)],
  })
  const renamed = all
    .filter((file) => meant(file).path !== file.path)
    .map((file) => [meant(file).path, files.read(file.path, MAX_SOURCE_BYTES)] as const)
  return [inFrontOf(files, Map(renamed)), all.map(meant)]
}

/** The programs that some files of one folder make. Those that can be linked also go by its name. */
const answersAmong = (
  room: Classroom,
  machine: Machine,
  group: ReadonlyNonEmptyArray<OwnFile>,
): ReadonlyArray<Answer> => {
  const [{ files: around, path: first, own: firstOwn, part }] = group
  const [files, all] = asMeant(machine, group)
  const folder = folderOf(files, first)
  const owns = Map(all.map(({ path, own }) => [path, own]))
  const ownOf = (path: string): ReadonlyArray<string> => owns.get(path, firstOwn.slice(0, -1))
  const paths = all.map(({ path }) => path)
  return programsAmong(files, machine, folder, paths).map((program) => {
    const own = ownOf(program.path)
    const path = around === room.files ? program.path : unpackedPath(program.path)
    const isNamed = isNamedLikeRubric(room, own.at(-1) ?? folder)
    return {
      part: all.find((one) => one.path === program.path)?.part ?? part,
      file: program.path,
      path,
      name: own.join('/') || '.',
      ownNames: Map(program.files.map((file) => [file, unpackedName(ownOf(file))])).set(
        path,
        unpackedName(own),
      ),
      sources: readSources(files, program.files),
      isNamed: isNamed || (machine.linked !== undefined && isNamedLikeRubric(room, folder)),
      // A file's own name comes before that of its folder.
      depth: own.length - Number(isNamed),
    }
  })
}

/** That there is no program, and the errors of a text that was probably meant as one. */
const lackOf = (
  { machines }: Classroom,
  machine: Machine,
  name: string,
  others: ReadonlyArray<Tried>,
  meant: Tried | undefined,
): Invalid => {
  const foreign = meant && machineOfFile(machines, meant.file.path)
  const names = fewOf(others.map(({ file }) => quote(ownName(file))))
  const error: VmError = {
    code: 'unreadable',
    message: foreign
      ? `this is named as a program for ${foreign.title}, not for ${machine.title}`
      : `this holds no program${names && `, only ${names}`}`,
    hint: `hand in a ${listed(machine.extensions)} file`,
    file: name,
  }
  const [why] = meant?.loaded && !foreign && E.isLeft(meant.loaded) ? meant.loaded.left.errors : []
  return why ? { errors: [error, why], count: 2 } : invalid(error)
}

/** Reads the programs of a hand-in, and names its other files. */
export const readSubmission = (room: Classroom, machine: Machine, handIn: HandIn): Submission => {
  const { student, id, parts } = handIn
  const { found, passedOver, doubts } = contentsOf(room, handIn)
  // Linked with the file that it copies, it would define everything twice.
  const isCopy = ({ path }: OwnFile): boolean =>
    path !== withoutTxt(path) && found.some((other) => other.path === withoutTxt(path))
  // A pipe can be read only once, and whoever names one means it as a program.
  const [unnamed, named] = found.partition(
    (file) => (isFor(machine, file) && !isCopy(file)) || isSpecial(file.files, file.path),
  )
  const [others, texts] = unnamed.map((file) => tried(machine, file)).partition(loads)
  const groups = [...named.groupBy(({ files, path }) => folderOf(files, path)).values()]
  const broken = others.find(
    ({ file, text }) => E.isRight(text) && isNamedLikeRubric(room, ownName(file)),
  )
  const name = parts[0]?.path ?? student
  const unreadable = others.flatMap(({ file, failure }) => (failure ? [unread(file, failure)] : []))
  return {
    name,
    student,
    id,
    doubts: doubts.concat(unreadable).toOrderedSet().toArray(),
    answers: [
      ...groups.map((group) => group.toArray()),
      ...texts.map(({ file }) => [file]),
    ].flatMap((group) => (isNonEmpty(group) ? answersAmong(room, machine, group) : [])),
    lack: lackOf(
      room,
      machine,
      name,
      others.toArray(),
      broken ?? (others.size === 1 ? others.first() : undefined),
    ),
    brokenFile: broken && ownName(broken.file),
    passedOver: [
      ...passedOver,
      ...others.map(({ file }) => ({
        file: file.path,
        reason: `it is no program for ${machine.title}`,
      })),
    ],
  }
}
