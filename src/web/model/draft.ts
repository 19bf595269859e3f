import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as NonEmpty from 'fp-ts/ReadonlyNonEmptyArray'
import type { VmError } from '../../core/errors/error'
import type { Loaded } from '../../core/errors/invalid'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import type { Setup } from '../../core/run/setup'
import { baseName, stemOf } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { machines } from '../../machines/index'
import { machineOfFile } from '../../tools/loading/detect'
import { preferringSource, setUpFound } from '../../tools/loading/programs'
import { findCase, optionsOfCase, type ChosenCase } from '../../tools/testing/chosen-case'
import { casesIn, mergeOptions, type Case } from '../../tools/testing/directives'
import type { Specs } from './breakpoints'

/** A program as it stands in the editor, whether or not it loads. */
export interface Draft {
  /** Present once the user has renamed it. */
  readonly title?: string
  readonly machine: string
  readonly sources: Sources
  /** The user's own, from Settings. What the program's comments state is never copied here. */
  readonly options: Options
  /** The case whose `options` and `given` comments the run starts with. */
  readonly case?: ChosenCase
  /** Only a draft that someone typed in, or set a breakpoint in, has this, and only such a draft is stored. */
  readonly typed?: Typed
  /** What the editor needs to undo its changes, by the name of the file. */
  readonly undo?: Readonly<Record<string, unknown>>
  /** The test script that it was opened with, which then drives its run. */
  readonly script?: ScriptFiles
  /** Every script of the folder that it came from, if that has several. */
  readonly folder?: ReadonlyArray<FolderScript>
  /** These two are as it was left. While it is open, the page has the present ones. */
  readonly breakpoints?: Specs
  readonly recording?: string
}

export interface ScriptFiles {
  readonly source: Source
  readonly compared: Source | undefined
}

/** A script with the program that it loads. */
export interface ScriptDraft extends Pick<Draft, 'machine' | 'sources' | 'options'> {
  readonly script: ScriptFiles
}

/** The same, or the name of a script that cannot run, and the reason. */
export type FolderScript = ScriptDraft | { readonly name: string; readonly problem: string }

/** Two times, in milliseconds. The first is the draft's identity. */
export interface Typed {
  readonly first: number
  readonly last: number
}

export const machineOf = (draft: Draft): Machine =>
  machines.find(({ name }) => name === draft.machine) ?? machines[0]

export const casesOf = (draft: Draft): NonEmpty.ReadonlyNonEmptyArray<Case> =>
  casesIn(machineOf(draft), draft.sources)

/** A recording, and a draft of an earlier release, have the values of their case among their options. */
export const withCaseFound = (draft: Draft): Draft =>
  draft.case || draft.script ? draft : { ...draft, ...findCase(casesOf(draft), draft.options) }

/** What was set before the first step, as a test script does, becomes an option and so outlives an edit. */
export const draftOf = ({ machine, sources, options, events }: Setup): Draft => {
  const set = events
    .toArray()
    .flatMap((event) => ('set' in event && event.step === 0 ? event.set : []))
  return {
    machine: machine.name,
    sources,
    options: set.length === 0 ? options : mergeOptions([options, { set }]),
  }
}

export const emptyDraft = ({ name, extensions }: Machine): Draft => ({
  machine: name,
  sources: [{ name: `program${extensions[0]}`, text: '' }],
  options: {},
})

export const titleOf = ({ title, sources }: Draft): string =>
  title ?? baseName(sources[0].name) + (sources.length > 1 ? ` and ${sources.length - 1} more` : '')

/** All the options that the draft runs with. */
export const optionsOfRun = (draft: Draft): Loaded<Options> =>
  draft.case ? optionsOfCase(casesOf(draft), draft.case, draft.options) : E.right(draft.options)

export const loadDraft = (draft: Draft): Loaded<Setup> =>
  E.flatMap(optionsOfRun(draft), (options) =>
    setUpFound(machines, { machine: machineOf(draft), sources: draft.sources }, options),
  )

export const typedAt = (draft: Draft, time: number): Draft => ({
  ...draft,
  typed: { first: draft.typed?.first ?? time, last: time },
})

export const withText = (draft: Draft, file: string, text: string, undo: unknown): Draft => ({
  ...draft,
  undo: { ...draft.undo, [file]: undo },
  sources: pipe(
    draft.sources,
    NonEmpty.map((source) => (source.name === file ? { name: file, text } : source)),
  ),
})

/** Files load in the order of their names. With none, the draft stays as it is. */
export const withSources = (draft: Draft, sources: ReadonlyArray<Source>): Draft => {
  const [first, ...rest] = sources.toSorted((a, b) => (a.name < b.name ? -1 : 1))
  return first ? { ...draft, sources: [first, ...rest] } : draft
}

/** A file's name, with an extension of the machine's. */
export const nameFor = (machine: Machine, file: string, usual = machine.extensions[0]): string =>
  machineOfFile([machine], file) ? file : `${stemOf(file)}${usual}`

/** The draft without the compiled files that run in place of their source, if it has any. */
export const fromSource = (draft: Draft): Draft | undefined => {
  const kept = preferringSource(
    machineOf(draft),
    draft.sources.map(({ name }) => name),
  )
  const sources = draft.sources.filter(({ name }) => kept.includes(name))
  return sources.length < draft.sources.length
    ? withSources({ ...draft, typed: undefined }, sources)
    : undefined
}

/** The errors in the sources whose compiled files run in their place. */
export const errorsInSource = (draft: Draft): ReadonlyArray<VmError> => {
  const other = fromSource(draft)
  const setup = other && loadDraft(other)
  return setup && E.isLeft(setup) ? setup.left.errors : []
}

/** The same text for another machine, to which the old options, case and script would not apply. */
export const onMachine = (draft: Draft, machine: Machine): Draft => {
  const [{ name, text }, ...rest] = draft.sources
  const sources: Sources =
    rest.length > 0 ? draft.sources : [{ name: nameFor(machine, name), text }]
  const undo = { ...draft.undo, [sources[0].name]: draft.undo?.[name] }
  return {
    ...draft,
    machine: machine.name,
    sources,
    options: {},
    case: undefined,
    undo,
    script: undefined,
    folder: undefined,
  }
}

export const isSameDraft = (a: Draft, b: Draft): boolean =>
  a.typed !== undefined && a.typed.first === b.typed?.first

/** The latest version of each typed draft, latest first. Of two as late, the earlier in the list. */
export const latestVersions = (drafts: ReadonlyArray<Draft>): ReadonlyArray<Draft> =>
  drafts
    .toSorted((a, b) => (b.typed?.last ?? 0) - (a.typed?.last ?? 0))
    .filter((draft, index, all) => all.findIndex((other) => isSameDraft(draft, other)) === index)
