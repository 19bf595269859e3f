/** Adds the outside world to an engine: input, edits, interrupts and the step limit. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { List } from 'immutable'
import type { VmError } from '../errors/error'
import type { Program } from '../machine/machine'
import { indexAfter } from '../state/bisect'
import type { State } from '../state/location'
import { engine, type Ending, type Snapshot } from './engine'
import { applyEvent, type Event, type Setup } from './setup'
import { neverStop, type Stop } from './stop'

/** Where a stretch of running ended, and why. */
export type Stretch = Snapshot & (Ending | { readonly status: 'limit' } | NeedsInput)

/** The next step needs input. The run is `asking` for it, or `waiting` in vain if no more can come. */
interface NeedsInput {
  readonly status: 'asking' | 'waiting'
  /** What that step has drawn and printed so far. */
  readonly partial?: State
}

/** The state to show a user. A run goes on from `state`, since a step is taken whole or not at all. */
export const shownState = ({ state, partial }: Snapshot & Pick<NeedsInput, 'partial'>): State =>
  partial ?? state

/** The index of the first event after a step. A script can make very many. */
const eventAfter = (events: List<Event>, step: number): number =>
  indexAfter((index) => events.get(index)?.step, events.size, step)

/** The events that are part of the state at a step. */
export const eventsAt = ({ events }: Setup, step: number): List<Event> =>
  events.slice(eventAfter(events, step - 1), eventAfter(events, step))

/** Whether any event follows one of the steps after `from`, up to `until`. */
export const hasEvents = ({ events }: Setup, from: number, until: number): boolean =>
  eventAfter(events, from) < eventAfter(events, until)

/** An event that cannot be applied changes nothing. */
export const afterEvent = ({ program }: Setup, state: State, event: Event): State =>
  E.getOrElse(() => state)(applyEvent(program, state, event))

const afterEvents = (setup: Setup, { steps, state }: Snapshot): State =>
  eventsAt(setup, steps).reduce((current, event) => afterEvent(setup, current, event), state)

/** The state at step 0. */
export const start = (setup: Setup): Snapshot => ({
  steps: 0,
  state: afterEvents(setup, { steps: 0, state: setup.initial }),
})

/** The program, with its reading instruction fed from the tape. */
export const fedProgram = ({ program, tape }: Setup): Program => {
  const { io, step } = program
  if (io === undefined || tape.lines.isEmpty()) return program
  return {
    ...program,
    step: (state) => {
      const result = step(state)
      if (E.isRight(result) || !io.awaitsInput(state)) return result
      const line = tape.lines.get(io.linesRead(state) - tape.skipped)
      return line === undefined ? result : io.read(state, line)
    },
  }
}

const isAsking = ({ program: { io }, tape }: Setup, state: State): boolean =>
  io !== undefined &&
  !tape.closed &&
  io.awaitsInput(state) &&
  io.linesRead(state) >= tape.skipped + tape.lines.size

/** Gives a fault the place of its instruction, unless it names an operand itself. */
const placed = ({ program, sources }: Setup, state: State, error: VmError): VmError => {
  const span = error.span ?? program.spanAt(state)
  return span ? { ...error, span } : { ...error, file: sources[0].name }
}

const takeSteps = (setup: Setup, from: Snapshot, until: number, stop: Stop): Snapshot & Ending =>
  engine(setup.handOver)(fedProgram(setup), from, until, stop)

/** Takes the one step that events follow, so that `stop` sees them as part of it. */
const stepIntoEvents = (setup: Setup, from: Snapshot, { test }: Stop): Snapshot & Ending => {
  const stepped = takeSteps(setup, from, from.steps + 1, neverStop)
  if (stepped.steps === from.steps) return stepped
  const state = afterEvents(setup, stepped)
  return { steps: stepped.steps, state, status: test(from.state, state) ? 'stopped' : 'paused' }
}

const stepsAndEvents = (
  setup: Setup,
  from: Snapshot,
  until: number,
  stop: Stop,
): Snapshot & Ending =>
  tailRec(from, (here: Snapshot) => {
    const eventStep = setup.events.get(eventAfter(setup.events, here.steps))?.step ?? Infinity
    if (eventStep > until || eventStep === Infinity) {
      return E.right(takeSteps(setup, here, until, stop))
    }
    const before = takeSteps(setup, here, eventStep - 1, stop)
    const after = before.status === 'paused' ? stepIntoEvents(setup, before, stop) : before
    return after.status === 'paused' ? E.left(after) : E.right(after)
  })

/** Runs from a snapshot until `until` steps are done in all, or something ends it sooner. */
export const runUntil = (
  setup: Setup,
  from: Snapshot,
  until: number,
  stop = neverStop,
): Stretch => {
  const ended = stepsAndEvents(setup, from, Math.min(until, setup.maxSteps), stop)
  const { steps, state } = ended
  if (ended.status === 'paused' && steps < until) return { steps, state, status: 'limit' }
  if (ended.status !== 'fault') return ended
  if (ended.error.code === 'endless') return { steps, state, status: 'limit' }
  const partial = ended.error.code === 'input' ? setup.program.keyboard?.stalled(state) : undefined
  if (partial) return { steps, state, status: setup.tape.closed ? 'waiting' : 'asking', partial }
  return isAsking(setup, state)
    ? { steps, state, status: 'asking' }
    : { ...ended, error: placed(setup, state, ended.error) }
}
