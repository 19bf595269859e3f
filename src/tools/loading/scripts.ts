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

/** A student's file may be named in another letter case than the script has it. */
const inAnyCase = (files: Files, path: string): string | undefined =>
  E.isRight(files.kindOf(path))
    ? path
    : entriesOrNone(files, folderOf(files, path)).find(
        (one) => one.toLowerCase() === path.toLowerCase(),
      )

/** A program that has not been assembled yet is taken from its source. */
const programFor = (files: Files, folder: string, { program, written }: Script): string => {
  const named = files.pathIn(folder, program)
  if (written === undefined) return named
  return inAnyCase(files, named) ?? inAnyCase(files, files.pathIn(folder, written)) ?? named
}

/** Says so if a script's machine code is not what the source beside it assembles to. */
const stalenessOf = (
  files: Files,
  { assembler }: Scripted,
  program: string,
  source: string | undefined,
): ReadonlyArray<string> => {
  if (!assembler || !source || source === program || !isKind(files, source, 'file')) return []
  const wordsOf = (path: string): string | undefined => {
    const read = readSource(files, path)
    const words = E.isRight(read) ? assembler.assemble(read.right, 0) : read
    return E.isRight(words) ? words.right : undefined
  }
  const [loaded, current] = [wordsOf(program), wordsOf(source)]
  const relation = current === undefined ? 'does not assemble' : 'assembles to other words'
  return loaded === undefined || loaded === current
    ? []
    : [`${baseName(program)} runs as it is, but ${baseName(source)} ${relation}`]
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
    const written = script.written && inAnyCase(files, files.pathIn(folder, script.written))
    const notes = [
      ...(program === named
        ? []
        : [`there is no ${script.program}, so this takes ${baseName(program)}`]),
      ...stalenessOf(files, owner.right, program, written),
    ].map((note) => printable(`${source.name}: note: ${note}`))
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
