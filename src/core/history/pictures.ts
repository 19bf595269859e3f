/** A game erases and draws, and then waits. Only while it waits is its picture whole. */

import type { Program } from '../machine/machine'
import { runUntil } from '../run/events'
import { stopOnArrival, stopOnLeaving, type Stop } from '../run/stop'
import type { State } from '../state/location'
import { stateAt, type Timeline } from './timeline'

export const hasPictures = ({ screen }: Program): boolean =>
  screen !== undefined && screen.isUsed && screen.pauses.length > 0

export const atPicture = (
  { screen, isEarly }: Program,
  direction: 'forward' | 'backward',
): Stop => {
  const addresses = screen?.pauses ?? []
  const isWaiting = (state: State): boolean => addresses.includes(state.pc) && !isEarly?.(state)
  return direction === 'forward'
    ? stopOnArrival(isWaiting, { addresses, saved: undefined })
    : stopOnLeaving(isWaiting, addresses)
}

/** This many steps replay between two moves of a mouse. */
const LONGEST_DRAWING = 500_000

/** A program that waits only now and then must keep the rest of its timeline within reach. */
const FEWEST_PICTURES = 8

/** The first step from this one on at which the picture is whole, or this one if none is near. */
export const pictureNear = (timeline: Timeline, step: number): number => {
  const { setup, horizon } = timeline
  if (step === 0 || !hasPictures(setup.program)) return step
  const reach = Math.min(LONGEST_DRAWING, Math.floor(horizon / FEWEST_PICTURES))
  const until = Math.min(horizon, step + reach)
  const stop = atPicture(setup.program, 'forward')
  const found = runUntil(setup, stateAt(timeline, step - 1), until, stop)
  return found.status === 'stopped' ? found.steps : step
}
