/** Changes to the draft and to the list of drafts. */

import { quote } from '../../core/errors/quoting'
import { compilerOf } from '../../core/machine/machine'
import { isSameSpec, toggling, type LineSpec } from './breakpoints'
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
  /** Where each line of the old text is in the new. */
  readonly moveLine: (line: number) => number
  readonly undo: unknown
}

export const edit = (page: Page, { text, moveLine, undo }: Edit, time: number): Page => {
  const { name } = sourceShown(page)
  return {
    ...revise(page, typedAt(withText(page.draft, name, text, undo), time)),
    // A notice of what was saved or copied is about the old text.
    notice: page.notice?.tone === 'error' ? page.notice : undefined,
    breakpoints: page.breakpoints.map((spec) =>
      'at' in spec && spec.at.file === name
        ? { ...spec, at: { file: name, line: moveLine(spec.at.line) } }
        : spec,
    ),
  }
}

/** While the program does not load, a breakpoint is only noted for when it does. */
export const toggle = (stale: Page, spec: LineSpec): Page => {
  const page = loaded(stale)
  const session = liveSession(page)
  if (session) return { ...obey(page, toggling(session.debug, spec)), isPlaying: page.isPlaying }
  const others = page.breakpoints.filter((other) => !isSameSpec(spec)(other))
  const wasSet = others.length < page.breakpoints.length
  return { ...page, breakpoints: wasSet ? others : [...others, spec] }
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
  return loaded(revise(page, typedAt(smaller, time)))
}

/** The text in the editor stays, as a draft that nobody has typed in. */
export const forget = (page: Page, draft: Draft): Page => ({
  ...page,
  draft: isSameDraft(draft, page.draft) ? { ...page.draft, typed: undefined } : page.draft,
  drafts: page.drafts.filter((other) => !isSameDraft(draft, other)),
})

/** Another tab has stored a draft. If it has typed in this one, typing here must not overwrite it. */
export const storedElsewhere = (page: Page, draft: Draft): Page => {
  const rest = draft.typed?.last === page.draft.typed?.last ? page : forget(page, draft)
  return { ...rest, drafts: latestVersions([...rest.drafts, draft]) }
}
