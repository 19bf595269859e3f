/** From a program or a script among some files, to a draft. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result } from '../../../core/errors/error'
import { listed } from '../../../core/errors/wording'
import { quote } from '../../../core/errors/quoting'
import { baseName } from '../../../core/source/paths'
import type { Source } from '../../../core/source/source'
import { machines } from '../../../machines'
import { machineOfScript } from '../../../tools/loading/detect'
import { isKind, readSource, type Files, type Paths } from '../../../tools/loading/files'
import { filesOf, findProgram, type Found } from '../../../tools/loading/programs'
import { findScript, type FoundScript } from '../../../tools/loading/scripts'
import { emptyDraft, withSources, type Draft } from '../draft'

interface Drafted {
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
      (script.program === '.' ? `${machine.extensions[0]} files` : quote(script.program)),
    E.isLeft(compared) &&
      !isKind(files, compared.left.file ?? '', 'file') &&
      quote(script.compareTo ?? ''),
  ].filter((name) => name !== false)
  const message = `it needs ${listed(missing, 'and')}. Open them together, or open their folder`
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
