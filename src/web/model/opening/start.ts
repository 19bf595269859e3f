import { machines } from '../../../machines/index'
import { isEdit } from '../../../tools/debugger/edits'
import { record } from '../../../tools/debugger/recording'
import type { Radix } from '../../../tools/report/radix'
import { compare } from '../comparison'
import { isSameDraft, latestVersions, withCaseFound, type Draft } from '../draft'
import { liveSession, loaded, makePage, type Page } from '../page'
import { firstExample, type Example } from './examples'
import { openLink, openRecording } from './open'

/** What a tab remembers across a reload. */
export interface Tab {
  /** Tells one page from another written over it, whose own program should then show. */
  readonly edition: string
  readonly draft: Draft
  readonly recording: string | undefined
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

export const tabOf = (page: Page, edition: string, isStoring: boolean): Tab => {
  const session = liveSession(page)
  return {
    edition,
    draft: page.draft,
    recording: session && record(session.debug),
    unstored: isStoring ? [] : page.drafts,
    radix: page.radix,
  }
}

/** A draft is stored at each key and a tab a moment later, so the draft may be the newer. */
const resume = ({ draft, recording }: Tab, drafts: ReadonlyArray<Draft>): Page => {
  const latest = drafts.find((other) => isSameDraft(draft, other)) ?? draft
  if (recording === undefined || latest.typed?.last !== draft.typed?.last) {
    return makePage(latest, drafts)
  }
  const page = openRecording(makePage(draft, drafts), 'the last run', recording)
  const setup = page.session?.debug.timeline.setup
  // A recording holds what a script set, but not what it wrote.
  const comparison =
    setup && compare(draft.script, { ...setup, events: setup.events.filterNot(isEdit) })
  return { ...page, draft: withCaseFound(draft), comparison }
}

const withoutLink = ({ examples, embedded, edition, stored, tab }: Surroundings): Page => {
  const drafts = latestVersions([...(tab?.unstored ?? []), ...stored])
  if (tab?.edition === edition) return { ...resume(tab, drafts), radix: tab.radix ?? 'd' }
  const page = makePage(drafts[0] ?? firstExample(examples, machines[0]), drafts)
  return embedded === '' ? page : openRecording(page, "this page's program", embedded)
}

/** Shows the first there is of: a link, what the tab showed, the page's program, a draft, an example. */
export const firstPage = (found: Surroundings): Page =>
  loaded(found.fragment === '' ? withoutLink(found) : openLink(withoutLink(found), found.fragment))
