/** Replays a short stretch of a run, and keeps the states on either side of all that happened in it. */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { targetOf } from '../../core/machine/assignment'
import { made, type Dataflow, type Slot, type Write } from '../../core/machine/dataflow'
import { locatedAll } from '../../core/machine/locate'
import type { Snapshot } from '../../core/run/engine'
import { afterEvent, eventsAt, fedProgram, hasEvents } from '../../core/run/events'
import { applyEvent, type Event, type Setup } from '../../core/run/setup'
import { slotIn } from '../../core/run/watching'
import type { State } from '../../core/state/location'

/** One instruction, or one of the events that follow it. */
export interface Transition {
  readonly step: number
  readonly before: State
  readonly after: State
  readonly event?: Event
}

/** The events of a step, from the state that its instruction left. */
export const eventTransitions = (
  setup: Setup,
  { steps, state }: Snapshot,
): ReadonlyArray<Transition> => {
  const events = eventsAt(setup, steps)
  return unfold([0, state] as readonly [number, State], ([index, before]) => {
    const event = events.get(index)
    if (event === undefined) return O.none
    const after = afterEvent(setup, before, event)
    return O.some([{ step: steps, before, after, event }, [index + 1, after]] as const)
  })
}

/** What happened after a snapshot, up to a step that the run is known to reach. */
export const transitionsBetween = (
  setup: Setup,
  from: Snapshot,
  until: number,
): ReadonlyArray<Transition> => {
  const { step } = fedProgram(setup)
  const isEdited = hasEvents(setup, from.steps, until)
  const withEvents = (transition: Transition): ReadonlyArray<Transition> => [
    transition,
    ...eventTransitions(setup, { steps: transition.step, state: transition.after }),
  ]
  const instructions = unfold(from, ({ steps, state: before }: Snapshot) => {
    const next = steps < until ? step(before) : undefined
    if (next === undefined || E.isLeft(next)) return O.none
    const transition = { step: steps + 1, before, after: next.right }
    const state = (isEdited && withEvents(transition).at(-1)?.after) || next.right
    return O.some([transition, { steps: steps + 1, state }] as const)
  })
  return isEdited ? instructions.flatMap(withEvents) : instructions
}

const slotsSetBy = (
  { program }: Setup,
  text: string,
  state: State,
): ReadonlyArray<Slot | undefined> =>
  locatedAll(program, targetOf(text)).map((location) => slotIn(program, location)(state))

export const writesOf = (
  setup: Setup,
  dataflow: Dataflow<State>,
  { before, after, event }: Transition,
): ReadonlyArray<Write> => {
  if (event === undefined) return dataflow.footprint(before).writes
  if ('typed' in event) return []
  if ('key' in event) {
    const held = dataflow.slotOf(setup.program.keyboard?.location ?? '')(before)
    return held === undefined ? [] : [made(held, 'input')]
  }
  const slots =
    'set' in event ? slotsSetBy(setup, event.set, before) : [dataflow.interrupted?.(before)]
  const wasRefused =
    'irq' in event ? before === after : E.isLeft(applyEvent(setup.program, before, event))
  return slots.flatMap((slot) =>
    slot === undefined || wasRefused ? [] : [made(slot, 'set' in event ? 'edit' : 'interrupt')],
  )
}
