/** Ends a run at a state that has come again, and finds the instructions that repeat. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import type { Span } from '../errors/span'
import type { Program } from '../machine/machine'
import type { State } from '../state/location'
import type { Snapshot } from './engine'
import { runUntil } from './events'
import type { SavedStates } from './saved-states'
import type { Setup } from './setup'
import { stopOnArrival, stopOnStep, type Stop } from './stop'

/** Stops a run at a state that is one of the two saved. */
export const atSavedState = (
  { same }: Program,
  { near: { state: near }, far: { state: far } }: SavedStates<State>,
): Stop => {
  const [nearPc, farPc] = [near.pc, far.pc]
  return stopOnArrival(
    (state) =>
      (state.pc === nearPc && same(state, near)) || (state.pc === farPc && same(state, far)),
    { addresses: [], saved: [near, far] },
  )
}

/** A proof that a run never halts. */
export interface Loop {
  /** The earlier step whose state came again. */
  readonly since: number
  /** The instructions that repeat, in order of address. */
  readonly spans: ReadonlyArray<Span>
  /** It looks at the keyboard again and again, and no key is down. */
  readonly awaitsKey: boolean
}

type Visited = Map<number, Span | undefined>

/** The instructions that run from a snapshot up to a step, in order of address. */
export const spansBetween = (setup: Setup, from: Snapshot, until: number): ReadonlyArray<Span> =>
  tailRec([from, Map()] as readonly [Snapshot, Visited], ([here, visited]) => {
    const known = visited.set(here.state.pc, setup.program.spanAt(here.state))
    const next = runUntil(
      setup,
      here,
      until,
      stopOnStep((_, after) => !known.has(after.pc)),
    )
    return next.status === 'stopped' ? E.left([next, known] as const) : E.right(known)
  })
    .sortBy((_, pc) => pc)
    .valueSeq()
    .filter((span) => span !== undefined)
    // The instructions of one statement share its span.
    .toOrderedSet()
    .toArray()

const awaitsKey = (setup: Setup, from: Snapshot, until: number): boolean => {
  const { keyboard, same } = setup.program
  return (
    keyboard?.isPolled === true &&
    same(keyboard.press(from.state, 0), from.state) &&
    runUntil(setup, from, until, stopOnStep(keyboard.polls)).status === 'stopped'
  )
}

/** The loop that `here` closes, if it repeats a saved state. */
export const loopAt = (
  setup: Setup,
  { near, far }: SavedStates<State>,
  here: Snapshot,
): Loop | undefined => {
  const earlier = [near, far].find(({ state }) => setup.program.same(state, here.state))
  return (
    earlier && {
      since: earlier.steps,
      spans: spansBetween(setup, earlier, here.steps),
      awaitsKey: awaitsKey(setup, earlier, here.steps),
    }
  )
}
