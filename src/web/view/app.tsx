import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks'
import { useClock } from '../browser/clock'
import { useWindowEvent } from '../browser/hooks'
import { useKeeping } from '../browser/keeping'
import { useSearches } from '../browser/searches'
import { useTests } from '../browser/testing'
import { readDropped } from '../browser/uploads'
import { titleOf } from '../model/draft'
import { firstPage, type Surroundings } from '../model/opening/start'
import { isRunning } from '../model/running'
import { sceneOf } from '../model/scene'
import { endingOf } from '../model/session'
import { update, type Send } from '../model/update'
import { Header } from './header'
import { useKeys } from './keys'
import { Notices } from './notices'
import { Program } from './program/program'
import { State } from './state/state'
import { Transport } from './transport'

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false

/** Opens files that are dropped on the page, and links that are pasted over its address. */
const useArrivals = (send: Send): void => {
  useWindowEvent('dragover', (event) => hasFiles(event) && event.preventDefault())
  useWindowEvent('drop', (event) => {
    if (!event.dataTransfer || !hasFiles(event)) return
    event.preventDefault()
    readDropped(event.dataTransfer).then(send)
  })
  useWindowEvent('hashchange', ({ newURL }) => {
    const { hash } = new URL(newURL)
    if (hash !== '') send({ kind: 'open-link', fragment: hash })
  })
}

export const App = (found: Surroundings): VNode => {
  const [page, send] = useReducer(update, found, firstPage)
  const { session } = page
  const scene = useMemo(
    () => session && sceneOf(session),
    [
      session?.debug.here,
      session?.debug.frame,
      session?.debug.timeline.setup,
      session && endingOf(session),
      isRunning(page),
    ],
  )
  const isStoring = useKeeping(page, send, found.edition, found.tab?.unstored ?? [])
  useClock(page, send)
  useKeys(page, send)
  useArrivals(send)
  const searches = useSearches(page)
  const tests = useTests(page)
  const isSearching = (searches.doing ?? tests.doing ?? tests.suspects?.doing) !== undefined

  const title = `${titleOf(page.draft)} · svm`
  useLayoutEffect(() => document.querySelector('title')?.replaceChildren(title), [title])

  const shared = { page, send, examples: found.examples }
  return (
    <>
      <Header {...shared} />
      <main>
        <Transport {...shared} isSearching={isSearching} />
        <Notices {...shared} isStoring={isStoring} />
        <div class="columns">
          <Program {...shared} {...{ scene, tests }} slice={searches.slice} />
          {session && scene && <State {...shared} {...{ session, scene, searches }} />}
        </div>
      </main>
    </>
  )
}
