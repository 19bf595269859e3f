import { machines } from '../../../machines/index'
import type { Radix } from '../../../tools/report/radix'
import { isSameDraft, latestVersions, titleOf, type Draft } from '../draft'
import { loaded, makePage, type Page } from '../page'
import { firstExample, type Example } from './examples'
import { openLink, openRecording } from './open'
import { asLeft, pageOf } from './turning'

/** What a tab remembers across a reload. */
export interface Tab {
  /** Tells one page from another written over it, whose own program should then show. */
  readonly edition: string
  readonly draft: Draft
  /** Earlier releases have the draft's recording here. */
  readonly recording?: string
  /** The drafts, if the browser would not store them. */
  readonly unstored: ReadonlyArray<Draft>
  readonly radix?: Radix
}

/** What the page finds when it opens. */
export interface Surroundings {
  readonly examples: ReadonlyArray<Example>
  /** The recording that `svm web FILE` put in the page, or nothing. */
  readonly embedded: string
  readonly edition: string
  readonly fragment: string
  readonly stored: ReadonlyArray<Draft>
  readonly tab: Tab | undefined
}

export const tabOf = (page: Page, edition: string, isStoring: boolean): Tab => ({
  edition,
  draft: asLeft(page),
  unstored: isStoring ? [] : page.drafts,
  radix: page.radix,
})

/** A draft is stored at each key and a tab a moment later, so the draft may be the newer. */
const resume = (tab: Tab, drafts: ReadonlyArray<Draft>): Page => {
  const draft = { ...tab.draft, recording: tab.draft.recording ?? tab.recording }
  const stored = drafts.find((other) => isSameDraft(draft, other))
  const latest = stored && stored.typed?.last !== draft.typed?.last ? stored : draft
  return { ...pageOf(latest, drafts), radix: tab.radix ?? 'd' }
}

/** Someone who comes back to a page expects to find what they did in it. */
const mentioningEdits = (page: Page): Page => {
  const draft = page.drafts.find(({ sources }) =>
    page.draft.sources.every(({ name }) => sources.some((source) => source.name === name)),
  )
  const text = `This is the original. Your work on ${titleOf(draft ?? page.draft)} is in Drafts.`
  return draft && !page.notice ? { ...page, notice: { tone: 'info', text, draft } } : page
}

const withoutLink = ({ examples, embedded, edition, stored, tab }: Surroundings): Page => {
  const drafts = latestVersions([...(tab?.unstored ?? []), ...stored])
  const example = firstExample(examples, machines[0])
  if (tab?.edition === edition) return resume(tab, drafts)
  return embedded === ''
    ? pageOf(drafts[0] ?? example, drafts)
    : mentioningEdits(openRecording(makePage(example, drafts), "this page's program", embedded))
}

/** Shows the first there is of: a link, what the tab showed, the page's program, a draft, an example. */
export const firstPage = (found: Surroundings): Page =>
  loaded(found.fragment === '' ? withoutLink(found) : openLink(withoutLink(found), found.fragment))
