/**
 * Which files make a program. A file is one by itself, unless its machine links files and those of
 * its folder need each other. A folder that the user names is one program in any case, and a file
 * that is to be compiled stands for those of its folder.
 */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'
import { Set } from 'immutable'
import type { Result } from '../../core/errors/error'
import type { Loaded } from '../../core/errors/invalid'
import { fewOf } from '../../core/errors/wording'
import { separate } from '../../core/errors/problems'
import { printable } from '../../core/errors/quoting'
import { compilerOf, type Machine, type Machines, type Sources } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import { setUp, withInput, type Setup } from '../../core/run/setup'
import { checkTotalSize } from '../../core/source/checks'
import { baseName, stemOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import {
  chooseMachine,
  linkedExtensions,
  machineNamed,
  machineOfFile,
  suggestMachine,
} from './detect'
import {
  entriesOrNone,
  folderOf,
  isFolder,
  isHidden,
  isKind,
  isSpecial,
  readEach,
  readSources,
  SPECIAL,
  STDIN,
  type Files,
  type Paths,
} from './files'
import { passedOverNote, refused, type Noted } from './notes'

/** The files of one program, and its name: that of its only file, or of their folder. */
export interface Candidate {
  readonly path: string
  readonly files: ReadonlyNonEmptyArray<string>
}

/** The files in a folder that a machine could load. One that cannot be read says so when it is. */
export const filesOf = (files: Files, machine: Machine, folder: string): Paths =>
  entriesOrNone(files, folder).filter(
    (path) =>
      machineOfFile([machine], path) &&
      !isHidden(path) &&
      !isKind(files, path, 'folder', 'pipe', 'device'),
  )

/** Some files, without those that were compiled from others among them. */
export const preferringSource = (machine: Machine, paths: Paths): Paths => {
  const stems = Set(paths.filter((path) => compilerOf(machine, path)).map(stemOf))
  return paths.filter((path) => compilerOf(machine, path) || !stems.has(stemOf(path)))
}

export const hasTwins = (machine: Machine, sources: Sources): boolean =>
  preferringSource(
    machine,
    sources.map(({ name }) => name),
  ).length < sources.length

/** The files that load when one is named. */
export const filesWith = (
  files: Files,
  machine: Machine,
  file: string,
): ReadonlyNonEmptyArray<string> => {
  const beside = compilerOf(machine, file) ? filesOf(files, machine, folderOf(files, file)) : []
  const others = beside.filter(
    (path) => baseName(path).toLowerCase() !== baseName(file).toLowerCase(),
  )
  const all = preferringSource(machine, [file, ...others]).toSorted((a, b) =>
    baseName(a) < baseName(b) ? -1 : 1,
  )
  return isNonEmpty(all) ? all : [file]
}

/** What cannot be read has no say, and what is too large together cannot be one program. */
const needEachOther = (files: Files, { linked }: Machine, paths: Paths): boolean => {
  if (linked === undefined || paths.length < 2) return false
  const sources = separate(readEach(files, paths)).items
  return isNonEmpty(sources) && E.isRight(checkTotalSize(sources)) && linked(sources)
}

/** The programs that some of a machine's files make, all of them in one folder. */
export const programsAmong = (
  files: Files,
  machine: Machine,
  folder: string,
  paths = filesOf(files, machine, folder),
): ReadonlyArray<Candidate> =>
  isNonEmpty(paths) && needEachOther(files, machine, paths)
    ? [{ path: folder, files: paths }]
    : paths.map((path) => ({ path, files: [path] }))

/** The program that a file is a part of. An editor names only the file that is open. */
export const programAround = (files: Files, machines: Machines, file: string): Candidate => {
  const machine = machineOfFile(machines, file)
  if (machine && compilerOf(machine, file))
    return { path: file, files: filesWith(files, machine, file) }
  const all = machine?.linked ? programsAmong(files, machine, folderOf(files, file)) : []
  return all.find((one) => one.files.includes(file)) ?? { path: file, files: [file] }
}

export interface Found {
  readonly machine: Machine
  readonly sources: Sources
}

const findInFolder = (
  files: Files,
  machines: Machines,
  folder: string,
  chosen: Machine | undefined,
): Result<Found> =>
  E.flatMap(files.namesIn(folder), () => {
    const allowed = chosen ? [chosen] : machines
    const machine = allowed.find((one) => one.linked && filesOf(files, one, folder).length > 0)
    const paths = machine ? filesOf(files, machine, folder) : []
    if (machine && isNonEmpty(paths))
      return E.map((sources: Sources) => ({ machine, sources }))(readSources(files, paths))
    return E.left({
      code: 'unreadable',
      message: 'this is a folder, not a program',
      file: folder,
      hint: `name a file in it; only ${linkedExtensions(machines)} files make a program together`,
    })
  })

/** Reads a file, a folder or stdin, and finds its machine, unless the user has named one. */
export const findProgram = (
  files: Files,
  machines: Machines,
  path: string,
  named: string | undefined,
): Result<Found> => {
  const chosen = named === undefined ? undefined : machineNamed(machines, named)
  if (chosen && E.isLeft(chosen)) return chosen
  if (isFolder(files, path)) return findInFolder(files, machines, path, chosen?.right)
  const machine = chooseMachine(machines, path, named)
  return pipe(
    readSources(files, E.isRight(machine) ? filesWith(files, machine.right, path) : [path]),
    E.bindTo('sources'),
    E.bind('machine', ({ sources: [{ text }] }) => chooseMachine(machines, path, named, text)),
  )
}

/** A note for each file of a folder that its owner may think a part of the program. */
export const leftOutOf = (files: Files, machine: Machine, folder: string): ReadonlyArray<string> =>
  entriesOrNone(files, folder)
    .filter((path) => !isHidden(path) && machineOfFile([machine], path) && isSpecial(files, path))
    .map((file) => passedOverNote({ file, reason: SPECIAL }))

/** Each of such files may be a program of its own, as it is to `svm test`. */
const joinedIn = ({ machine, sources }: Found, folder: string): ReadonlyArray<string> => {
  if (sources.length < 2 || machine.linked?.(sources)) return []
  const names = fewOf(sources.map(({ name }) => printable(baseName(name))))
  return [
    `${printable(folder)}: note: joined ${names}, though none needs another; name one to run it alone`,
  ]
}

/** A program with its options, or else its errors, with a hint if it is another machine's. */
export const setUpFound = (
  machines: Machines,
  { machine, sources }: Found,
  options: Options,
): Loaded<Setup> =>
  E.mapLeft(suggestMachine(machines, machine, sources))(setUp(machine, sources, options))

/** The options to load a program with, given the user's own. */
export type Amend = (found: Found, own: Options) => Loaded<Options>

/** Loads a program. One that came from stdin has no stdin left for its input. */
export const load = (
  files: Files,
  machines: Machines,
  path: string,
  options: Options,
  amend: Amend = (_, own) => E.right(own),
): Noted<Setup> => {
  const found = findProgram(files, machines, path, options.machine)
  if (E.isLeft(found)) return refused(found.left)
  return {
    notes: isFolder(files, path)
      ? [...leftOutOf(files, found.right.machine, path), ...joinedIn(found.right, path)]
      : [],
    loaded: pipe(
      amend(found.right, options),
      E.flatMap((all) => setUpFound(machines, found.right, all)),
      E.map((setup) => (path === STDIN ? withInput(setup, undefined) : setup)),
    ),
  }
}

/** Whether the files of a program are no longer those that were loaded. A pipe cannot be read again. */
export const hasChanged = (files: Files, path: string, { machine, sources }: Found): boolean => {
  const paths = isFolder(files, path)
    ? filesOf(files, machine, path)
    : compilerOf(machine, path)
      ? filesWith(files, machine, path)
      : sources.map(({ name }) => name)
  if (paths.some((one) => isSpecial(files, one))) return false
  const isLoaded = ({ name, text }: Source): boolean =>
    sources.some((old) => old.name === name && old.text === text)
  return paths.length !== sources.length || !readEach(files, paths).every(E.exists(isLoaded))
}
