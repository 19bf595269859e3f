/** Leaving one program for another. A draft is left with its breakpoints and its run, and opens with them. */

import * as E from 'fp-ts/Either'
import { machines } from '../../../machines/index'
import { isEdit } from '../../../tools/debugger/edits'
import { record, restore } from '../../../tools/debugger/recording'
import type { Debugger } from '../../../tools/debugger/state'
import { specsOf } from '../breakpoints'
import { compare } from '../scripts/comparison'
import { draftOf, isSameDraft, latestVersions, type Draft } from '../draft'
import { liveSession, loaded, makePage, started, type Page } from '../page'
import { fileAt } from '../session'

/** The page's draft, with all that brings its run back. */
export const asLeft = (page: Page): Draft => {
  const session = liveSession(page)
  const recording = session && (session.replaying ?? record(session.debug))
  return { ...page.draft, breakpoints: page.breakpoints, recording }
}

/** A page of an earlier release may have changed the text, and left the recording as it was. */
const isOf = ({ sources }: Draft, { timeline: { setup } }: Debugger): boolean =>
  setup.sources.length === sources.length &&
  setup.sources.every(({ text }, index) => text === sources[index]?.text)

const withRun = (draft: Draft, drafts: Page['drafts'], debug: Debugger): Page => {
  const { setup } = debug.timeline
  const { breakpoints = specsOf(debug), recording, script } = draft
  const page = started(makePage({ ...draft, breakpoints }, drafts), debug)
  return {
    ...page,
    session: page.session && { ...page.session, replaying: recording },
    // A recording holds what a script set, but not what it wrote.
    comparison: compare(script, { ...setup, events: setup.events.filterNot(isEdit) }),
  }
}

const atItsFile = (page: Page): Page => ({
  ...page,
  file: (page.session && fileAt(page.session.debug)) ?? page.file,
})

/** The page of a draft, where it was left. */
export const pageOf = (draft: Draft, drafts: Page['drafts']): Page => {
  const restored = draft.recording && restore(machines, 'the last run', draft.recording)
  return atItsFile(
    restored && E.isRight(restored) && isOf(draft, restored.right)
      ? withRun(draft, drafts, restored.right)
      : loaded(makePage(draft, drafts)),
  )
}

/** What was done in the old draft is not lost: it is among `drafts`. */
const turnTo = (page: Page, next: (drafts: Page['drafts']) => Page): Page => {
  const { opened, speed, radix } = page
  const left = page.draft.typed && asLeft(page)
  const drafts = left ? latestVersions([left, ...page.drafts]) : page.drafts
  return { ...next(drafts), left, opened: opened + 1, speed, radix }
}

export const openDraft = (page: Page, draft: Draft): Page =>
  turnTo(page, (drafts) => pageOf(drafts.find((one) => isSameDraft(draft, one)) ?? draft, drafts))

export const openDebugger = (page: Page, debug: Debugger): Page =>
  turnTo(page, (drafts) => atItsFile(withRun(draftOf(debug.timeline.setup), drafts, debug)))
