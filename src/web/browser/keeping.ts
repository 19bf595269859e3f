import { useLayoutEffect, useState } from 'preact/hooks'
import { isSameDraft, type Draft } from '../model/draft'
import { tabOf } from '../model/opening/start'
import { asLeft } from '../model/opening/turning'
import type { Page } from '../model/page'
import type { Send } from '../model/update'
import { useDelayed, useWindowEvent } from './hooks'
import { draftIn, rememberTab, storeAgain, storeDraft } from './storage'

/** In milliseconds. Browsers ration writes to a history entry, and a large one takes a while. */
const delayFor = ({ sources }: Draft): number =>
  sources.reduce((delay, { text }) => delay + text.length / 100, 400)

/** Keeps the user's work as it changes. Tells whether the browser has stored every draft. */
export const useKeeping = (
  page: Page,
  send: Send,
  edition: string,
  unstored: ReadonlyArray<Draft>,
): boolean => {
  const { draft, drafts, breakpoints } = page
  const debug = page.session?.debug
  const [refused, setRefused] = useState(unstored)
  const isStoring = !refused.some((one) => drafts.some((other) => isSameDraft(one, other)))
  const remember = (): void => rememberTab(tabOf(page, edition, isStoring))
  const storeRun = (): void => {
    if (draft.typed) storeAgain(asLeft(page))
  }

  useLayoutEffect(() => {
    if (draft.typed === undefined) return
    const others = refused.filter((other) => !isSameDraft(draft, other))
    setRefused(storeDraft(asLeft(page)) ? others : [draft, ...others])
  }, [draft])
  useLayoutEffect(() => {
    const hasChanged = breakpoints !== draft.breakpoints && breakpoints.length > 0
    if (hasChanged && draft.typed === undefined) send({ kind: 'keep', time: Date.now() })
  }, [breakpoints])
  useLayoutEffect(() => {
    if (page.left) storeAgain(page.left)
    remember()
  }, [page.opened])
  useDelayed(remember, delayFor(draft), [page, isStoring])
  // Not at every change, or two tabs with one draft would wake each other for ever.
  useDelayed(storeRun, delayFor(draft), [breakpoints, debug?.here, debug?.timeline.setup])
  useWindowEvent('pagehide', remember)
  useWindowEvent('pagehide', storeRun)
  useWindowEvent('beforeunload', (event) => {
    remember()
    storeRun()
    if (!isStoring) event.preventDefault()
  })
  useWindowEvent('storage', ({ key, newValue }) => {
    const stored = draftIn(key, newValue)
    if (stored) send({ kind: 'stored-elsewhere', draft: stored })
  })
  return isStoring
}
