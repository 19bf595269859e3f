/** What the user played or set cannot be worked out again, so a future that a new one replaces is kept. */

import { OrderedSet } from 'immutable'
import { grouped } from '../../core/errors/wording'
import type { Event } from '../../core/run/setup'
import { editsOf, isEdit } from '../../tools/debugger/edits'
import type { Debugger } from '../../tools/debugger/state'
import { showEvent } from '../../tools/report/describe'
import { liveSession, type Page } from './page'
import { fileAt, withDebugger, type Session } from './session'
import { NEW_TREE } from './why/tree'

/** Whether the user has done anything after the cursor. To have pressed no key in a game counts too. */
const hasFuture = ({ timeline: { setup, horizon }, here }: Debugger): boolean =>
  (setup.program.keyboard?.isPolled === true && horizon > here.steps) ||
  setup.events.some((event) => isEdit(event) && event.step > here.steps)

/** The page with the next debugger of its session. */
export const movedOn = (page: Page, before: Session, debug: Debugger): Page => {
  const hasBranched = debug.timeline.setup.events !== before.debug.timeline.setup.events
  return {
    ...page,
    session: withDebugger(before, debug),
    futures: hasBranched && hasFuture(before.debug) ? [...page.futures, before] : page.futures,
  }
}

/** The values and interrupts of the kept futures that the present run goes without. */
export const editsDropped = ({ session, futures }: Page): ReadonlyArray<Event> => {
  const present = session?.debug.timeline.setup.events ?? []
  return OrderedSet(futures.flatMap(({ debug }) => editsOf(debug.timeline.setup).toArray()))
    .subtract(present)
    .toArray()
}

/** `set reg1=5 at step 100`. */
export const showEditAt = (edit: Event): string =>
  `${showEvent(edit)} at step ${grouped(edit.step)}`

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
    reasons: [],
    tree: NEW_TREE,
  }
}
