import * as E from 'fp-ts/Either'
import { groupBy } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Machine } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { baseName } from '../../core/source/paths'
import { makeSource, type Source } from '../../core/source/source'
import { machines } from '../../machines/index'
import { machineOfFile } from '../../tools/detect'
import { directivesIn, optionsOf } from '../../tools/testing/directives'
import { emptyDraft, withSources, type Draft } from './draft'
import { findScript } from './scripts'

export interface Example {
  /** Its path in `programs`, such as `svm/factorial.svm`. */
  readonly path: string
  readonly draft: Draft
}

/** The files of a folder within a machine's folder are one program, if the machine links files. */
const programOf =
  ({ linked }: Machine) =>
  ({ name }: Source): string =>
    linked && name.split('/').length > 2 ? name.slice(0, name.lastIndexOf('/')) : name

const toDraft = (machine: Machine, files: ReadonlyArray<Source>): Draft => {
  const sources = files.map(({ name, text }) => makeSource(baseName(name), text))
  const draft = withSources(emptyDraft(machine), sources)
  const stated = optionsOf(directivesIn(machine, draft.sources))
  return { ...draft, options: E.getOrElse((): Options => ({}))(stated) }
}

/** The program that a folder's test script drives, if it has one. */
const scriptedIn = (files: ReadonlyArray<Source>, folder: string): Draft | undefined => {
  const found = findScript(
    files
      .filter(({ name }) => name.startsWith(`${folder}/`))
      .map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) })),
  )
  return found && E.isRight(found) ? found.right.draft : undefined
}

/** The programs among the files of `programs`, each with its script or the options that it states. */
export const examplesIn = (files: ReadonlyArray<Source>): ReadonlyArray<Example> =>
  machines.flatMap((machine) => {
    const own = files.filter(({ name }) => machineOfFile([machine], name))
    return Object.entries(groupBy(programOf(machine))(own)).map(([path, sources]) => ({
      path,
      draft: scriptedIn(files, path) ?? toDraft(machine, sources),
    }))
  })

/** What a machine shows first: a factorial if it has one, since everyone knows how that goes. */
export const firstExample = (examples: ReadonlyArray<Example>, machine: Machine): Draft => {
  const own = examples.filter(({ draft }) => draft.machine === machine.name)
  return (own.find(({ path }) => /factorial/i.test(path)) ?? own[0])?.draft ?? emptyDraft(machine)
}

export const isExample = (examples: ReadonlyArray<Example>, { sources }: Draft): boolean =>
  examples.some(({ draft }) => draft.sources[0].text === sources[0].text)
