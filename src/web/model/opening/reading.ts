/** From a program or a script among some files, to a draft. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result, type VmError } from '../../../core/errors/error'
import { showPlace } from '../../../core/errors/places'
import { listed } from '../../../core/errors/wording'
import { quote } from '../../../core/errors/quoting'
import { baseName } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { machines } from '../../../machines'
import { machineOfScript } from '../../../tools/loading/detect'
import { folderOf, isKind, readSource, type Files, type Paths } from '../../../tools/loading/files'
import { filesOf, findProgram, type Found } from '../../../tools/loading/programs'
import { findScript, type FoundScript } from '../../../tools/loading/scripts'
import { emptyDraft, machineOf, withSources, type Draft, type FolderScript } from '../draft'

export interface Drafted {
  readonly draft: Draft
  /** The files that went into it. */
  readonly used: Paths
}

const withoutFolders = ({ name, text }: Source): Source => ({ name: baseName(name), text })

const toDraft = ({ machine, sources }: Found): Drafted => ({
  draft: withSources(emptyDraft(machine), sources.map(withoutFolders)),
  used: sources.map(({ name }) => name),
})

/** The page cannot fetch what a script names, so the user must give that too. */
const checkComplete = (files: Files, found: FoundScript): Result<FoundScript> => {
  const { machine, script, source, program, compared } = found
  const lacksProgram =
    !isKind(files, program, 'file') && filesOf(files, machine, program).length === 0
  const missing = [
    lacksProgram &&
      (script.program === '.'
        ? `${machine.extensions[0]} files`
        : quote(script.written ?? script.program)),
    E.isLeft(compared) &&
      !isKind(files, compared.left.file ?? '', 'file') &&
      quote(script.compareTo ?? ''),
  ].filter((name) => name !== false)
  const message = `it needs ${listed(missing, 'and')}, which the opened files lack`
  return missing.length === 0 ? E.right(found) : fail('unreadable', message, { file: source.name })
}

const readScripted = (files: Files, source: Source): Result<Drafted> =>
  pipe(
    findScript(files, machines, source),
    E.orElseW(({ errors: [first] }) => (first ? E.left(first) : fail('syntax', 'it has errors'))),
    E.flatMap((found) => checkComplete(files, found)),
    E.bind('own', ({ machine, program }) =>
      E.map(toDraft)(findProgram(files, machines, program, machine.name)),
    ),
    E.bind('expected', ({ compared }) => compared),
    E.map(({ machine, own, expected }) => ({
      draft: {
        ...own.draft,
        options: machine.scripts.options,
        script: { source: withoutFolders(source), compared: expected && withoutFolders(expected) },
      },
      used: [source.name, ...own.used, ...(expected ? [expected.name] : [])],
    })),
  )

export const readDraft = (files: Files, path: string, machine?: string): Result<Drafted> =>
  machineOfScript(machines, path)
    ? E.flatMap(readSource(files, path), (source) => readScripted(files, source))
    : E.map(toDraft)(findProgram(files, machines, path, machine))

/** A script, and what came of reading it with its files. */
export interface ReadScript {
  readonly path: string
  readonly read: Result<Drafted>
}

export const readScripts = (files: Files, paths: Paths): ReadonlyArray<ReadScript> =>
  paths
    .filter((path) => machineOfScript(machines, path))
    .map((path) => ({ path, read: readDraft(files, path) }))

/** Why a script cannot run, with the line if one is at fault. */
export const problemOf = ({ span, message }: VmError): string =>
  span ? `${showPlace({ ...span, file: baseName(span.file) })}: ${message}` : message

const toFolderScript = ({ path, read }: ReadScript): ReadonlyArray<FolderScript> => {
  if (E.isLeft(read)) return [{ name: baseName(path), problem: problemOf(read.left) }]
  const { machine, sources, options, script } = read.right.draft
  return script ? [{ machine, sources, options, script }] : []
}

/**
 * The draft of the script to start on, with the others of its folder. The outermost folder's come
 * first, then those that compare, and then a source's before those of what it is translated to.
 */
export const draftAmong = (
  files: Files,
  scripts: ReadonlyArray<ReadScript>,
): Drafted | undefined => {
  const [first] = scripts
    .flatMap(({ path, read }) => (E.isRight(read) ? [{ path, draft: read.right.draft }] : []))
    .toSorted(
      (a, b) =>
        a.path.split('/').length - b.path.split('/').length ||
        Number(!a.draft.script?.compared) - Number(!b.draft.script?.compared) ||
        machines.indexOf(machineOf(a.draft)) - machines.indexOf(machineOf(b.draft)),
    )
  if (first === undefined) return undefined
  const beside = scripts.filter(({ path }) => folderOf(files, path) === folderOf(files, first.path))
  return {
    draft: {
      ...first.draft,
      folder: beside.length > 1 ? beside.flatMap(toFolderScript) : undefined,
    },
    used: beside.flatMap(({ path, read }) => (E.isRight(read) ? read.right.used : [path])),
  }
}
