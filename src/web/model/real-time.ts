/** Plays a program that has a screen as its author meant it: pauses take time, and keys come as they are pressed. */

import * as E from 'fp-ts/Either'
import { runKeepingHistory, stateAt } from '../../core/history/timeline'
import type { Screen } from '../../core/machine/devices'
import { locate } from '../../core/machine/locate'
import { runFrom, type Outcome } from '../../core/run/run'
import type { Event, Setup } from '../../core/run/setup'
import { timeSliceOf } from '../../core/run/time-slices'
import { either, stopOnArrival } from '../../core/run/stop'
import type { State } from '../../core/state/location'
import { arrive } from '../../tools/debugger/arrival'
import { afterHits, isHeeded, setOff, trigger } from '../../tools/debugger/breakpoints'
import { isEdit, withEvent } from '../../tools/debugger/edits'
import { shownAt } from '../../tools/debugger/output'
import type { Debugger } from '../../tools/debugger/state'
import { needsInput } from '../../tools/report/ending'
import { movedOn } from './futures'
import type { Pace } from './pace'
import { liveSession, type Page } from './page'
import { act, pause, play } from './running'
import { isOpen, outcomeOf, type Session } from './session'
import { NEW_TREE } from './tree'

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

/** A key goes down. That also starts play, so that one can go back in time and simply carry on. */
export const press = (page: Page, code: number): Page => {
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

const withDebug = (page: Page, session: Session, debug: Debugger): Page => ({
  ...movedOn(page, session, debug),
  tree: NEW_TREE,
})

/** Lets time pass. A frame in which the program runs gives it one key, so that it misses no short tap. */
export const beginFrame = (page: Page, time: number): Page => {
  const session = liveSession(page)
  const lag = Math.min(LONGEST_LAG, page.pace.lag + time - (page.pace.time ?? time - 1))
  if (session === undefined || lag <= 0) return { ...page, pace: { ...page.pace, time, lag } }
  const event = keyEvent(session.debug, page.pace)
  const pace = { ...page.pace, time, lag, pressed: page.pace.pressed.slice(1) }
  return event
    ? withDebug({ ...page, pace }, session, withEvent(session.debug, event))
    : { ...page, pace }
}

/** Whether the program is behind the clock, and can run. */
export const isBehind = (page: Page): boolean =>
  page.isPlaying &&
  page.pace.lag > 0 &&
  page.session !== undefined &&
  !needsInput(page.session.debug.here)

/** A game lasts as long as its player likes, unless the user has set a limit. */
const withoutDefaultLimit = (setup: Setup, { steps }: Outcome): Setup =>
  setup.options.maxSteps === undefined && steps >= setup.maxSteps - 1
    ? { ...setup, maxSteps: Infinity, options: { ...setup.options, maxSteps: 0 } }
    : setup

/** One time slice of catching up with the clock. It ends early where the program asks for a pause. */
export const catchUp = (page: Page): Page => {
  const [session, screen] = [liveSession(page), screenOf(page)]
  if (session === undefined || screen === undefined) return pause(page)
  const { here: from, breakpoints: all } = session.debug
  const setup = withoutDefaultLimit(session.debug.timeline.setup, from)
  const breakpoints = trigger(setup, 'forward', all)
  const atPause = stopOnArrival((state) => screen.pauseAt(state) > 0, {
    addresses: screen.pauses,
    saved: undefined,
  })
  const count = Math.min(timeSliceOf(setup, from), Math.ceil(page.pace.lag * STEPS_A_MILLISECOND))
  const [timeline, { outcome }] = runKeepingHistory(
    { ...session.debug.timeline, setup },
    // Any other loop may be ended by a key.
    runFrom(from, { findLoops: setup.program.isHalting?.(from.state) ?? false }),
    Math.min(
      from.steps + count,
      setup.options.maxSteps === undefined ? setup.maxSteps - 1 : Infinity,
    ),
    either(atPause, breakpoints),
  )
  const { steps, state, status } = outcome
  const hits =
    status === 'stopped' && !all.isEmpty()
      ? setOff(setup, 'forward', all, [stateAt(timeline, steps - 1).state, state])
      : all.clear()
  const isHit = hits.some(isHeeded)
  const here: Outcome =
    status === 'stopped' && !isHit ? { steps, state, status: 'paused' } : outcome
  const debug = {
    ...session.debug,
    timeline,
    here,
    frame: undefined,
    breakpoints: isHit ? all : afterHits(all, hits),
    shown: shownAt(setup.program, state),
  }
  const spent = (steps - from.steps) / STEPS_A_MILLISECOND + screen.pauseAt(state)
  const pace = needsInput(here)
    ? { ...page.pace, time: undefined, lag: 0 }
    : { ...page.pace, lag: page.pace.lag - spent }
  const moved = withDebug({ ...page, pace }, session, debug)
  const shown = moved.session ? outcomeOf(moved.session) : here
  return isHit || !(isOpen(shown) || needsInput(shown))
    ? pause(act(moved, (current) => arrive(current, true))[0])
    : moved
}
