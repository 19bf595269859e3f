/** Finds, among some files, a test script and the files that it names. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { isNonEmpty } from 'fp-ts/ReadonlyArray'
import { fail, type Result } from '../../core/errors/error'
import { listed } from '../../core/errors/phrases'
import { quote } from '../../core/errors/quoting'
import type { Script, Scripted } from '../../core/run/script'
import { baseName } from '../../core/source/paths'
import { machines } from '../../machines/index'
import { machineOfFile, machineOfScript } from '../../tools/detect'
import { emptyDraft, withSources } from './draft'
import { folderOf, sourceOf, type Found, type Upload } from './upload'

/** A path that a script names, as a path among the files. */
const beside = (script: Upload, path: string): string =>
  `${folderOf(script)}/${path}`
    .split(/[/\\]/)
    .filter((part) => part !== '' && part !== '.')
    .reduce<ReadonlyArray<string>>(
      (parts, part) => (part === '..' ? parts.slice(0, -1) : [...parts, part]),
      [],
    )
    .join('/')

/** Files that were chosen one by one have no folders, so a name alone is enough among those. */
const fileAt = (files: ReadonlyArray<Upload>, path: string): Upload | undefined =>
  [path, baseName(path)]
    .flatMap((wanted) => files.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase()))
    .at(0)

const programAt = (
  machine: Scripted,
  files: ReadonlyArray<Upload>,
  path: string,
): ReadonlyArray<Upload> => {
  const file = fileAt(files, path)
  if (file || machineOfFile([machine], path)) return file ? [file] : []
  return files.filter((one) => machineOfFile([machine], one.name) && folderOf(one) === path)
}

const withFiles = (
  machine: Scripted,
  file: Upload,
  script: Script,
  files: ReadonlyArray<Upload>,
): Result<Found> => {
  const { program: path, compareTo } = script
  const program = programAt(machine, files, beside(file, path))
  const compared = compareTo === undefined ? undefined : fileAt(files, beside(file, compareTo))
  const missing = [
    ...(isNonEmpty(program) ? [] : [path === '.' ? `${machine.extensions[0]} files` : quote(path)]),
    ...(compareTo === undefined || compared ? [] : [quote(compareTo)]),
  ]
  if (missing.length > 0) {
    const message = `it needs ${listed(missing, 'and')}. Open them together, or open their folder`
    return fail('unreadable', message, { file: file.name })
  }
  return pipe(
    E.Do,
    E.apS('sources', pipe(program, E.traverseArray(sourceOf))),
    E.apS('source', sourceOf(file)),
    E.apS('compared', compared ? sourceOf(compared) : E.right(undefined)),
    E.map(({ sources, ...both }) => ({
      draft: { ...withSources(emptyDraft(machine), sources), script: both },
      used: [file, ...program, ...(compared ? [compared] : [])],
    })),
  )
}

/** Why a script is for another of its course's tools, if it is. */
export const foreignness = (file: Upload): string | undefined => {
  const source = sourceOf(file)
  return E.isRight(source)
    ? machineOfScript(machines, file.name)?.scripts.foreign(source.right)
    : undefined
}

/** The first script that can run here, if there is one, with its program. */
export const findScript = (files: ReadonlyArray<Upload>): Result<Found> | undefined => {
  const file = files.find((one) => machineOfScript(machines, one.name) && !foreignness(one))
  const machine = file && machineOfScript(machines, file.name)
  if (file === undefined || machine === undefined) return undefined
  return E.flatMap(sourceOf(file), (source) => {
    const script = machine.scripts.parse(source)
    return E.isRight(script)
      ? withFiles(machine, file, script.right, files)
      : E.left(script.left.errors[0] ?? { code: 'syntax', message: 'it has errors' })
  })
}
