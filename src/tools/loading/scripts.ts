/** A test script, and the files that it names. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Result } from '../../core/errors/error'
import { invalid, misuse, type Loaded } from '../../core/errors/invalid'
import { printable } from '../../core/errors/quoting'
import type { Machines } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import { hasScripts, type Script, type Scripted, type ScriptResult } from '../../core/run/script'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { machineOfScript } from './detect'
import { entriesOrNone, folderOf, isKind, readSource, type Files, type Paths } from './files'
import { withLoaded, type Noted } from './notes'
import { load } from './programs'

export interface FoundScript {
  readonly machine: Scripted
  readonly script: Script
  readonly source: Source
  /** The program's file or folder. */
  readonly program: string
  readonly notes: ReadonlyArray<string>
  readonly compared: Result<Source | undefined>
  readonly outputFile: string | undefined
}

/** The machine that a script is for, or else why it is for none. */
const ownerOf = (machines: Machines, source: Source): E.Either<string, Scripted> => {
  const scripted = machines.filter(hasScripts).filter((one) => machineOfScript([one], source.name))
  const owner = scripted.find(({ scripts }) => scripts.foreign(source) === undefined)
  return owner
    ? E.right(owner)
    : E.left(scripted[0]?.scripts.foreign(source) ?? 'this is no script')
}

/** A student's file may be named in another letter case than the script has it, or not be assembled yet. */
const programFor = (files: Files, folder: string, { program, written }: Script): string => {
  const named = files.pathIn(folder, program)
  if (written === undefined || E.isRight(files.kindOf(named))) return named
  const there = entriesOrNone(files, folderOf(files, named))
  const wanted = [named, files.pathIn(folder, written)].flatMap((path) => [
    ...there.filter((one) => one === path),
    ...there.filter((one) => one.toLowerCase() === path.toLowerCase()),
  ])
  return wanted[0] ?? named
}

export const findScript = (
  files: Files,
  machines: Machines,
  source: Source,
): Loaded<FoundScript> => {
  const owner = ownerOf(machines, source)
  if (E.isLeft(owner)) return E.left(misuse(owner.left, { file: source.name }))
  const folder = folderOf(files, source.name)
  return E.flatMap(owner.right.scripts.parse(source), (script) => {
    const program = programFor(files, folder, script)
    const [named, compareTo, outputFile] = [
      script.program,
      script.compareTo,
      script.outputFile,
    ].map((path) => path && files.pathIn(folder, path))
    // A link to a pipe, such as /dev/stdout, has its other end open already.
    const file = [program, compareTo, outputFile].find(
      (path) => path && isKind(files, path, 'pipe') && !files.isLink(path),
    )
    const message = 'the script names a pipe, on which it could wait for ever'
    if (file) return E.left(invalid({ code: 'unreadable', message, file }))
    const compared = compareTo ? readSource(files, compareTo) : E.right(undefined)
    const note = `${source.name}: note: there is no ${script.program}, so this takes ${baseName(program)}`
    const notes = program === named ? [] : [printable(note)]
    return E.right({ machine: owner.right, script, source, program, notes, compared, outputFile })
  })
}

/** A script may be for a tool that svm lacks, or wait for its program. */
export const reasonToSkip = (
  files: Files,
  machines: Machines,
  source: Source,
): string | undefined => {
  const [owner, found] = [ownerOf(machines, source), findScript(files, machines, source)]
  if (E.isLeft(owner)) return owner.left
  if (E.isLeft(found)) return undefined
  const { script, program } = found.right
  return script.written !== undefined && E.isLeft(files.kindOf(program))
    ? `${printable(script.written)} has not been written yet`
    : undefined
}

/** A script that has run. */
export interface Played extends FoundScript {
  readonly setup: Setup
  readonly result: ScriptResult
  /** All the files that it has read. */
  readonly inputs: Paths
}

export const playScript = (
  files: Files,
  machines: Machines,
  source: Source,
  options: Options,
): Noted<Played> => {
  const found = findScript(files, machines, source)
  if (E.isLeft(found)) return { notes: [], loaded: found }
  const { machine, script, program, compared } = found.right
  const { notes, loaded } = load(files, machines, program, {
    ...options,
    ...machine.scripts.options,
    machine: machine.name,
  })
  return withLoaded({ notes: [...found.right.notes, ...notes], loaded }, (setup) =>
    pipe(
      compared,
      E.bimap(invalid, (expected) => ({
        ...found.right,
        setup,
        result: W.finish(script.run(setup, expected)),
        inputs: [source, ...setup.sources, ...(expected ? [expected] : [])].map(({ name }) => name),
      })),
    ),
  )
}
