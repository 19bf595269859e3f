/** The test scripts of a folder. One draft holds them all, and a file that two of them load is one file. */

import * as E from 'fp-ts/Either'
import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import { List } from 'immutable'
import type { ScriptResult } from '../../../core/run/script'
import * as W from '../../../core/run/work'
import type { Source } from '../../../core/source/source'
import { compare } from './comparison'
import {
  loadDraft,
  type Draft,
  type FolderScript,
  type ScriptDraft,
  type ScriptFiles,
} from '../draft'
import { configure, type Page } from '../page'

/** Whether it is the script that drives the draft's run. */
export const isShown = (draft: Draft, one: FolderScript): boolean =>
  'script' in one && one.script.source.name === draft.script?.source.name

/** The folder's scripts, with the text that their files have now. */
export const scriptsOf = (draft: Draft): ReadonlyArray<FolderScript> => {
  const { machine, sources, options, folder = [] } = draft
  const latest = (old: Source): Source => sources.find(({ name }) => name === old.name) ?? old
  return folder.map((one) => {
    if ('problem' in one) return one
    return isShown(draft, one)
      ? { ...one, machine, sources, options }
      : { ...one, sources: map(latest)(one.sources) }
  })
}

/** The draft's own files, and those that only another script loads. */
export const allSources = (draft: Draft): ReadonlyArray<Source> =>
  List([draft, ...scriptsOf(draft)])
    .flatMap((one) => ('sources' in one ? one.sources : []))
    .groupBy(({ name }) => name)
    .toArray()
    .flatMap(([, same]) => same.first() ?? [])

/** Shows another script of the folder, and its program. */
export const showScript = (page: Page, name: string): Page => {
  const folder = scriptsOf(page.draft)
  const wanted = folder.find(
    (one): one is ScriptDraft => 'script' in one && one.script.source.name === name,
  )
  if (wanted === undefined) return page
  const blank = { ...page, file: wanted.sources[0].name, session: undefined, comparison: undefined }
  return configure(blank, { ...page.draft, ...wanted, case: undefined, folder })
}

export type Verdict = 'passed' | 'failed' | 'stopped' | 'uncompared' | 'invalid'

/** A script with nothing to compare passes nothing, and may well be meant to run for ever. */
export const verdictOn = (
  { compared }: ScriptFiles,
  { failure, isCutShort }: ScriptResult,
): Exclude<Verdict, 'invalid'> => {
  if (isCutShort) return 'stopped'
  const isEndless = failure?.kind === 'program' && failure.outcome.status !== 'fault'
  if (compared === undefined && (failure === undefined || isEndless)) return 'uncompared'
  return failure ? 'failed' : 'passed'
}

/** Runs a script for its verdict, if it compares anything. */
export const judging = (one: ScriptDraft): W.Work<Verdict> => {
  const setup = loadDraft(one)
  if (E.isLeft(setup)) return W.done('invalid')
  const run = one.script.compared && compare(one.script, setup.right)
  return run ? W.map(run.work, (result) => verdictOn(one.script, result)) : W.done('uncompared')
}
