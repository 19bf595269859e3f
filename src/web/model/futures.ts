/** What a player did cannot be worked out again, so a future that a new one replaces is kept. */

import { isKeyed } from '../../core/run/setup'
import { isEdit } from '../../tools/debugger/edits'
import type { Debugger } from '../../tools/debugger/state'
import { liveSession, type Page } from './page'
import { fileAt, withDebugger, type Session } from './session'
import { NEW_TREE } from './tree'

/** Whether the cursor is in the past of a game. To have pressed no key is a way to play too. */
export const hasPlayedOn = ({ timeline: { setup, horizon }, here }: Debugger): boolean =>
  (setup.program.keyboard?.isPolled === true && horizon > here.steps) ||
  setup.events.some((event) => isEdit(event) && isKeyed(event) && event.step > here.steps)

/** The page with the next debugger of its session. */
export const movedOn = (page: Page, before: Session, debug: Debugger): Page => {
  const hasBranched = debug.timeline.setup.events !== before.debug.timeline.setup.events
  return {
    ...page,
    session: withDebugger(before, debug),
    futures: hasBranched && hasPlayedOn(before.debug) ? [...page.futures, before] : page.futures,
  }
}

const atRest = (session: Session): Session => ({
  ...session,
  debug: { ...session.debug, pending: undefined, awaitsInput: false },
})

/** The present run takes its place among the futures, and the breakpoints stay. */
export const bringBack = (page: Page, future: Session): Page => {
  const present = liveSession(page)
  if (present === undefined || !page.futures.includes(future)) return page
  const { breakpoints, nextBreakpoint, displays } = present.debug
  const debug = { ...future.debug, breakpoints, nextBreakpoint, displays }
  return {
    ...page,
    session: atRest({ ...future, debug }),
    futures: page.futures.map((one) => (one === future ? present : one)),
    file: fileAt(debug, page.file) ?? page.file,
    isPlaying: false,
    tree: NEW_TREE,
  }
}
