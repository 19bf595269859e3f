/** Finds what belongs together in lockstep: a program, its translation, and the script that starts them. */

import * as E from 'fp-ts/Either'
import { List, OrderedSet } from 'immutable'
import { invalid, misuse, type Invalid, type Loaded } from '../../core/errors/invalid'
import { listed } from '../../core/errors/wording'
import { separate } from '../../core/errors/problems'
import { printable } from '../../core/errors/quoting'
import type { Machines } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import type { LockstepResult, Translation } from '../../core/run/translation'
import type * as W from '../../core/run/work'
import { stemOf } from '../../core/source/paths'
import { machineOfFile, machineOfScript } from '../loading/detect'
import {
  entriesOrNone,
  folderOf,
  isFolder,
  isHidden,
  isKind,
  readSource,
  type Files,
} from '../loading/files'
import { withLoaded, type Noted } from '../loading/notes'
import { filesOf, load, programsAmong } from '../loading/programs'
import { findScript, type FoundScript } from '../loading/scripts'
import type { Compared } from './report'

export interface Paired extends Compared {
  readonly comparing: W.Work<LockstepResult>
}

/** The paths of a program and of its translation. */
export type PairedPaths = readonly [program: string, translated: string]

const isNamedAlike = (a: string, b: string): boolean =>
  stemOf(a).toLowerCase() === stemOf(b).toLowerCase()

/** The program in a translation's folder: the only one, or the one with its name, or else all files as one. */
export const programBeside = (
  files: Files,
  { from }: Translation,
  translated: string,
): string | undefined => {
  const folder = folderOf(files, translated)
  const paths = programsAmong(files, from, folder).map(({ path }) => path)
  return paths.length < 2
    ? paths[0]
    : (paths.find((path) => isNamedAlike(path, translated)) ?? folder)
}

const scriptsIn = (files: Files, machines: Machines, folder: string): ReadonlyArray<FoundScript> =>
  separate(
    entriesOrNone(files, folder)
      .filter(
        (path) => machineOfScript(machines, path) && !isHidden(path) && isKind(files, path, 'file'),
      )
      .map((path) => readSource(files, path)),
  ).items.flatMap((source) => {
    const found = findScript(files, machines, source)
    return E.isRight(found) ? [found.right] : []
  })

/** A script for this translation comes first, then one for another translation of the program, and then one for the program. */
export const scriptBeside = (
  files: Files,
  machines: Machines,
  translation: Translation,
  [path, translated]: PairedPaths,
): FoundScript | undefined => {
  const folder = isFolder(files, path) ? path : folderOf(files, path)
  const isWhole = path === folder || filesOf(files, translation.from, folder).length === 1
  const scripts = OrderedSet([folderOf(files, translated), folder])
    .toList()
    .flatMap((one) => scriptsIn(files, machines, one))
  const [forSource, forTarget] = scripts.partition(({ machine }) => machine === translation.to)
  const isOfProgram = ({ source, program }: FoundScript): boolean =>
    isNamedAlike(program, path) ||
    (isWhole && folderOf(files, source.name) === files.pathIn(folder, '.'))
  return (
    forTarget.find(({ program }) => isNamedAlike(program, translated)) ??
    List([...forTarget, ...forSource]).find(isOfProgram)
  )
}

/** The translation that starts from a program's file or folder. */
export const translationFor = (
  files: Files,
  translations: ReadonlyArray<Translation>,
  path: string,
): Loaded<Translation> => {
  const found = translations.find(({ from }) =>
    isFolder(files, path) ? filesOf(files, from, path).length > 0 : machineOfFile([from], path),
  )
  const there = files.kindOf(path)
  if (E.isLeft(there)) return E.left(invalid(there.left))
  const extensions = listed(translations.flatMap(({ from }) => from.extensions))
  return found
    ? E.right(found)
    : E.left(misuse(`expected a ${extensions} file, or a folder that has some`, { file: path }))
}

/** The errors of a translation that does not load, with what its program tells of them. */
export const withHints =
  ({ hintOn }: Translation, program: Setup) =>
  (refusal: Invalid): Invalid => ({
    ...refusal,
    errors: refusal.errors.map((error) => ({
      ...error,
      hint: hintOn(program, error) ?? error.hint,
    })),
  })

/** Loads the two. What the user sets comes after what a script does. */
export const pair = (
  files: Files,
  machines: Machines,
  translation: Translation,
  [path, translatedPath]: PairedPaths,
  found: FoundScript | undefined,
  { set = [], maxSteps }: Options,
): Noted<Paired> => {
  const { from, to, lockstep } = translation
  const presets = found?.script.presets ?? []
  const own = load(files, machines, path, {
    machine: from.name,
    set: [...presets, ...set],
    maxSteps,
  })
  const other = load(files, machines, translatedPath, { machine: to.name })
  const isScripted = found?.machine === to && set.length === 0
  const runsIt = isScripted && found.program === files.pathIn('.', translatedPath)
  const note = `${printable(found?.source.name ?? '')}: note: both runs start with what this script sets`
  return withLoaded(
    { ...own, notes: presets.length > 0 ? [note, ...own.notes] : own.notes },
    (program) =>
      E.flatMap(E.mapLeft(withHints(translation, program))(other.loaded), (translated: Setup) =>
        E.map((comparing: W.Work<LockstepResult>) => ({
          program,
          translated,
          script: runsIt ? found.source.name : undefined,
          comparing,
        }))(lockstep(program, translated, isScripted)),
      ),
  )
}
