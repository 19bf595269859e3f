import { Map } from 'immutable'
import { separate } from '../../../core/errors/problems'
import type { Machine } from '../../../core/machine/machine'
import type { Source } from '../../../core/source/source'
import { machines } from '../../../machines/index'
import { discover } from '../../../tools/loading/discover'
import { folderOf } from '../../../tools/loading/files'
import { inMemory } from '../../../tools/loading/in-memory'
import { chooseCase } from '../../../tools/testing/chosen-case'
import { casesOf, emptyDraft, type Draft } from '../draft'
import { statesOptions } from '../expectations'
import { readDraft } from './reading'

export interface Example {
  /** Its path in `programs`, such as `svm/factorial.svm`. */
  readonly path: string
  readonly draft: Draft
}

const inFirstCase = (draft: Draft): Draft => {
  const cases = casesOf(draft)
  return statesOptions(cases[0]) ? { ...draft, case: chooseCase(cases, 0) } : draft
}

/** The tests among the files of `programs`. A script goes by the name of its folder. */
export const examplesIn = (sources: ReadonlyArray<Source>): ReadonlyArray<Example> => {
  const files = inMemory(
    Map(sources.map(({ name, text }) => [name, new TextEncoder().encode(text)])),
  )
  return discover(files, machines, '.')
    .tests.toSorted()
    .flatMap((path) =>
      separate([readDraft(files, path)]).items.map(({ draft }) =>
        draft.script ? { path: folderOf(files, path), draft } : { path, draft: inFirstCase(draft) },
      ),
    )
}

/** What a machine shows first: a factorial if it has one, since everyone knows how that goes. */
export const firstExample = (examples: ReadonlyArray<Example>, machine: Machine): Draft => {
  const own = examples.filter(({ draft }) => draft.machine === machine.name)
  return (own.find(({ path }) => /factorial/i.test(path)) ?? own[0])?.draft ?? emptyDraft(machine)
}

export const isExample = (examples: ReadonlyArray<Example>, { sources }: Draft): boolean =>
  examples.some(({ draft }) => draft.sources[0].text === sources[0].text)
