/** Changes to the draft, to its breakpoints and to the list of drafts. */

import { quote } from '../../core/errors/quoting'
import { compilerOf } from '../../core/machine/machine'
import type { Line } from '../../tools/debugger/places'
import { byLine, distinct, isAmong, isOn, landingOf, without, type Specs } from './breakpoints'
import {
  isSameDraft,
  latestVersions,
  machineOf,
  nameFor,
  typedAt,
  withSources,
  withText,
  type Draft,
} from './draft'
import { complain, liveSession, loaded, revise, sourceShown, type Page } from './page'
import { obey } from './running'

export interface Edit {
  readonly text: string
  /** Those of this file, where the edit has left them. */
  readonly breakpoints: Specs
  readonly undo: unknown
}

const inOtherFiles = (page: Page): Specs =>
  page.breakpoints.filter((spec) => 'watch' in spec || spec.at.file !== sourceShown(page).name)

export const edit = (page: Page, { text, breakpoints, undo }: Edit, time: number): Page => {
  const { name } = sourceShown(page)
  return {
    ...revise(page, typedAt(withText(page.draft, name, text, undo), time)),
    // A notice of what was saved or copied is about the old text.
    notice: page.notice?.tone === 'error' ? page.notice : undefined,
    breakpoints: distinct([...breakpoints, ...inOtherFiles(page)]),
  }
}

export const clear = (stale: Page, specs: Specs): Page => {
  const page = loaded(stale)
  const ids = liveSession(page)
    ?.debug.breakpoints.filter((one) => byLine(one).some(isAmong(specs)))
    .map(({ id }) => id)
  const cleared = ids?.size ? obey(page, { kind: 'delete', ids: ids.toArray() }) : page
  return { ...cleared, breakpoints: without(cleared.breakpoints, specs) }
}

/** Clears a line's breakpoints, or sets one. A line with neither stands for the next instruction's. */
export const toggle = (stale: Page, line: Line): Page => {
  const page = loaded(stale)
  const setup = liveSession(page)?.debug.timeline.setup
  const at = (!page.breakpoints.some(isOn(line)) && setup && landingOf(setup, line)) || line
  const there = page.breakpoints.filter(isOn(at))
  if (there.length > 0) return clear(page, there)
  return setup
    ? obey(page, { kind: 'break', spec: { at } })
    : { ...page, breakpoints: [...page.breakpoints, { at }] }
}

/** Makes a draft of a program that nobody has typed in. */
export const keep = (page: Page, time: number): Page => {
  const draft = typedAt(page.draft, time)
  return { ...page, draft, drafts: latestVersions([draft, ...page.drafts]) }
}

/** Gives a draft the title that a version of it has. */
export const rename = (page: Page, renamed: Draft): Page => {
  const { title } = renamed
  const titled = (draft: Draft): Draft =>
    isSameDraft(renamed, draft) && draft.title !== title ? { ...draft, title } : draft
  return { ...page, draft: titled(page.draft), drafts: page.drafts.map(titled) }
}

export const addFile = (page: Page, wanted: string, time: number): Page => {
  const { draft } = page
  const machine = machineOf(draft)
  const name = nameFor(machine, wanted.trim(), compilerOf(machine, page.file)?.extension)
  if (draft.sources.some((source) => source.name === name)) {
    return complain(page, `There is already a file named ${quote(name)}.`)
  }
  const larger = withSources(draft, [...draft.sources, { name, text: '' }])
  return { ...loaded(revise(page, typedAt(larger, time))), file: name }
}

/** Goes on in a new draft, so that the old one keeps what was typed in the file. */
export const removeFile = (page: Page, time: number): Page => {
  const others = page.draft.sources.filter((source) => source !== sourceShown(page))
  const smaller = withSources({ ...page.draft, typed: undefined }, others)
  return loaded(revise({ ...page, breakpoints: inOtherFiles(page) }, typedAt(smaller, time)))
}

/** The text in the editor stays, as a draft that nobody has typed in. */
export const forget = (page: Page, draft: Draft): Page => ({
  ...page,
  draft: isSameDraft(draft, page.draft) ? { ...page.draft, typed: undefined } : page.draft,
  drafts: page.drafts.filter((other) => !isSameDraft(draft, other)),
})

/** Another tab has stored a draft. If it has typed in this one, typing here must not overwrite it. */
export const storedElsewhere = (page: Page, draft: Draft): Page => {
  const rest =
    draft.typed?.last === page.draft.typed?.last ? rename(page, draft) : forget(page, draft)
  return { ...rest, drafts: latestVersions([draft, ...rest.drafts]) }
}
