/** Plays a program that has a screen as its author meant it: pauses take time, and keys come as they are pressed. */

import * as E from 'fp-ts/Either'
import type { Screen } from '../../core/machine/devices'
import { locate } from '../../core/machine/locate'
import type { Event } from '../../core/run/setup'
import type { State } from '../../core/state/location'
import { isEdit, withEvent } from '../../tools/debugger/edits'
import { toPause } from '../../tools/debugger/motion'
import type { Action, Debugger } from '../../tools/debugger/state'
import { needsInput } from '../../tools/report/ending'
import type { Pace } from './pace'
import { liveSession, type Page } from './page'
import { act, checkPlay, pause, play } from './running'
import { hasEnded, stepsLeft } from './session'

/** A million steps a second: slow enough for a game that never pauses, and a phone keeps up. */
const STEPS_A_MILLISECOND = 1000

/** In milliseconds. A program that has fallen further behind slows down, and does not rush later. */
const LONGEST_LAG = 100

/** The screen of a program that can be played at its own pace. */
export const screenOf = (page: Page): Screen<State> | undefined => {
  const screen = liveSession(page)?.debug.timeline.setup.program.screen
  return screen?.isUsed ? screen : undefined
}

export const isRealTime = (page: Page): boolean =>
  page.pace.isWanted && screenOf(page) !== undefined

/** Whether there is anything for the next frame to do. */
export const needsFrames = (page: Page): boolean => {
  const session = liveSession(page)
  if (!page.isPlaying || !isRealTime(page) || !session || session.debug.pending) return false
  return !needsInput(session.debug.here) || page.pace.pressed.length > 0
}

/** A key goes down. That also starts play, but a key that comes too late does not undo the end. */
export const press = (page: Page, code: number): Page => {
  if (page.session && hasEnded(page.session)) return page
  const playing = page.isPlaying ? page : play({ ...page, pace: { ...page.pace, isWanted: true } })
  const { pace } = playing
  return {
    ...playing,
    pace: { ...pace, isWanted: true, pressed: [...pace.pressed, code], held: code },
  }
}

/** What to tell the program now. Keys that were recorded are replayed, until the user presses one. */
const keyEvent = (
  { timeline: { setup, horizon }, here }: Debugger,
  pace: Pace,
): Event | undefined => {
  const { keyboard } = setup.program
  const step = here.steps
  const [code] = pace.pressed
  if (keyboard === undefined) return undefined
  const word = locate(setup.program, keyboard.location)
  const down = E.isRight(word) ? word.right.read(here.state) : 0
  if (code !== undefined) {
    const isTyped = needsInput(here) || (keyboard.takesText && !keyboard.isPolled)
    if (isTyped) return { step, typed: String.fromCharCode(code) }
    const hasFuture = setup.events.some((event) => isEdit(event) && event.step > step)
    return code === down && !hasFuture ? undefined : { step, key: code }
  }
  // Where the known run ends, a key that was down in it is let go.
  const last = setup.events.findLast((event) => 'key' in event && isEdit(event))
  const isStale =
    last &&
    'key' in last &&
    step >= Math.max(horizon, last.step) &&
    ![0, pace.held].includes(last.key)
  return isStale ? { step, key: pace.held } : undefined
}

/** The editor stays on its file while a game plays, or it would flicker. */
const inPlay = (page: Page, action: Action): Page => {
  const [next] = act(page, action)
  return next.isPlaying ? { ...next, file: page.file } : next
}

/** Lets time pass. A frame in which the program runs gives it one key, so that it misses no short tap. */
export const beginFrame = (page: Page, time: number): Page => {
  const session = liveSession(page)
  const lag = Math.min(LONGEST_LAG, page.pace.lag + time - (page.pace.time ?? time - 1))
  if (session === undefined || lag <= 0) return { ...page, pace: { ...page.pace, time, lag } }
  const event = keyEvent(session.debug, page.pace)
  const pace = { ...page.pace, time, lag, pressed: page.pace.pressed.slice(1) }
  return event
    ? inPlay({ ...page, pace }, (debug) => [withEvent(debug, event), []])
    : { ...page, pace }
}

/** Whether the program is behind the clock, and can run. */
export const isBehind = (page: Page): boolean =>
  page.isPlaying &&
  page.pace.lag > 0 &&
  page.session !== undefined &&
  !needsInput(page.session.debug.here)

/** A game lasts as long as its player likes, unless the user has set a limit. */
const withoutDefaultLimit = (debug: Debugger, until: number): Debugger => {
  const { setup } = debug.timeline
  if (setup.options.maxSteps !== undefined || until < setup.maxSteps) return debug
  const unlimited = { ...setup, maxSteps: Infinity, options: { ...setup.options, maxSteps: 0 } }
  return { ...debug, timeline: { ...debug.timeline, setup: unlimited } }
}

/** One time slice of catching up with the clock. It ends early where the program asks for a pause. */
export const catchUp = (page: Page): Page => {
  const [session, screen] = [liveSession(page), screenOf(page)]
  if (session === undefined || screen === undefined) return pause(page)
  const from = session.debug.here.steps
  const count = Math.min(stepsLeft(session), Math.ceil(page.pace.lag * STEPS_A_MILLISECOND))
  const moved = inPlay(page, (debug) =>
    toPause(screen, count)(withoutDefaultLimit(debug, from + count)),
  )
  const { here } = (moved.session ?? session).debug
  const spent = (here.steps - from) / STEPS_A_MILLISECOND + screen.pauseAt(here.state)
  const pace = needsInput(here)
    ? { ...page.pace, time: undefined, lag: 0 }
    : { ...page.pace, lag: page.pace.lag - spent }
  return checkPlay({ ...moved, pace })
}
