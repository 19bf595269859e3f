/** A test script, and the files that it names. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Result } from '../../core/errors/error'
import { invalid, misuse, type Loaded } from '../../core/errors/invalid'
import type { Machines } from '../../core/machine/machine'
import { Options } from '../../core/machine/options'
import type { Script, Scripted, ScriptResult } from '../../core/run/script'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Source } from '../../core/source/source'
import { folderOf, isKind, readSource, type Files, type Paths } from './files'
import { withLoaded, type Noted } from './notes'
import { load } from './programs'

export interface FoundScript {
  readonly script: Script
  readonly source: Source
  /** The program's file or folder. */
  readonly program: string
  readonly compared: Result<Source | undefined>
  readonly outputFile: string | undefined
}

export const findScript = (
  files: Files,
  machine: Scripted,
  source: Source,
): Loaded<FoundScript> => {
  const foreign = machine.scripts.foreign(source)
  if (foreign) return E.left(misuse(foreign, { file: source.name }))
  return E.flatMap(machine.scripts.parse(source), (script) => {
    const named = [script.program, script.compareTo, script.outputFile].map(
      (path) => path && files.pathIn(folderOf(files, source.name), path),
    )
    const [program = '', compareTo, outputFile] = named
    // A link to a pipe, such as /dev/stdout, has its other end open already.
    const file = named.find((path) => path && isKind(files, path, 'pipe') && !files.isLink(path))
    const message = 'the script names a pipe, on which it could wait for ever'
    if (file) return E.left(invalid({ code: 'unreadable', message, file }))
    const compared = compareTo ? readSource(files, compareTo) : E.right(undefined)
    return E.right({ script, source, program, compared, outputFile })
  })
}

/** A script that has run. */
export interface Played {
  readonly setup: Setup
  readonly result: ScriptResult
  readonly outputFile: string | undefined
  /** All the files that it has read. */
  readonly inputs: Paths
}

export const playScript = (
  files: Files,
  machines: Machines,
  machine: Scripted,
  source: Source,
  options: Options,
): Noted<Played> => {
  const found = findScript(files, machine, source)
  if (E.isLeft(found)) return { notes: [], loaded: found }
  const { script, program, compared, outputFile } = found.right
  return withLoaded(
    load(files, machines, program, { ...options, machine: machine.name }),
    (setup) =>
      pipe(
        compared,
        E.bimap(invalid, (expected) => ({
          setup,
          result: W.finish(script.run(setup, expected)),
          outputFile,
          inputs: [source, ...setup.sources, ...(expected ? [expected] : [])].map(
            ({ name }) => name,
          ),
        })),
      ),
  )
}
