import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { weight } from '../machine/inspect'
import type { Snapshot } from '../run/engine'
import { runUntil, start } from '../run/events'
import { runFindingLoops, runFrom, type Outcome, type Run } from '../run/run'
import type { Setup } from '../run/setup'
import { endOfTimeSlice } from '../run/time-slices'
import { neverStop, type Stop } from '../run/stop'

/** All of a run's history, as checkpoints plus replay. It grows as it is asked for later steps. */
export interface Timeline {
  readonly setup: Setup
  /** The states at steps 0, `spacing`, 2 × `spacing` and so on, as far as the run is known. */
  readonly checkpoints: List<Snapshot>
  readonly spacing: number
  /** States behind the latest one sought, in order, at distances that roughly double. */
  readonly trail: ReadonlyArray<Snapshot>
  /** The furthest step reached. */
  readonly horizon: number
}

/** Thinning leaves half as many, so with a small state any step is under 1/256 of the run from one. */
export const MAX_CHECKPOINTS = 512

/** Large states get fewer checkpoints, as they may share nothing. */
const MAX_BYTES_KEPT = 200 * 2 ** 20

/** Further back than this, a large state in the trail would share little with the present one. */
const TRAIL_LENGTH = 2 ** 20

/** Replaying this many steps is too quick to notice. */
const FIRST_SPACING = 256

export const makeTimeline = (setup: Setup): Timeline => ({
  setup,
  checkpoints: List([start(setup)]),
  spacing: FIRST_SPACING,
  trail: [],
  horizon: 0,
})

const snapshotOf = ({ steps, state }: Snapshot): Snapshot => ({ steps, state })

/** The latest stored state that is not after a step. */
export const storedAt = (
  { setup, checkpoints, spacing, trail }: Timeline,
  step: number,
): Snapshot => {
  const index = Math.min(Math.floor(step / spacing), checkpoints.size - 1)
  const checkpoint = checkpoints.get(index) ?? start(setup)
  const near = trail.findLast(({ steps }) => steps <= step)
  return near && near.steps > checkpoint.steps ? near : checkpoint
}

const nextCheckpoint = ({ checkpoints, spacing }: Timeline): number => checkpoints.size * spacing

const roomFor = ({ setup }: Timeline, { state }: Snapshot): number =>
  Math.max(2, Math.min(MAX_CHECKPOINTS, MAX_BYTES_KEPT / weight(setup.program, state)))

const thinned = (timeline: Timeline, room: number): Timeline =>
  timeline.checkpoints.size <= room
    ? timeline
    : {
        ...timeline,
        checkpoints: timeline.checkpoints.filter((_, index) => index % 2 === 0),
        spacing: timeline.spacing * 2,
      }

/** Notes that the run has come this far, and keeps the state if a checkpoint is due. */
const reach = (timeline: Timeline, here: Snapshot): Timeline => {
  const extended = { ...timeline, horizon: Math.max(timeline.horizon, here.steps) }
  return here.steps === nextCheckpoint(timeline)
    ? thinned(
        { ...extended, checkpoints: timeline.checkpoints.push(snapshotOf(here)) },
        roomFor(timeline, here),
      )
    : extended
}

/** Adds a state to the trail, and keeps only the oldest of those about equally far behind it. */
const leaveTrail = (timeline: Timeline, here: Snapshot): Timeline => {
  const band = (other: Snapshot | undefined): number =>
    other ? Math.floor(Math.log2(here.steps - other.steps)) : Infinity
  const behind = timeline.trail.filter(
    ({ steps }) => steps < here.steps && steps >= here.steps - TRAIL_LENGTH,
  )
  const kept = behind.filter((snapshot, index) => band(snapshot) !== band(behind[index - 1]))
  return { ...timeline, trail: [...kept, snapshotOf(here)] }
}

/** Continues a run as `runFindingLoops` does, and keeps checkpoints on the way. */
export const runKeepingHistory = (
  timeline: Timeline,
  run: Run,
  until: number,
  stop = neverStop,
): readonly [Timeline, Run] =>
  tailRec([timeline, run] as const, ([known, current]) => {
    const next = runFindingLoops(known.setup, current, Math.min(until, nextCheckpoint(known)), stop)
    const extended = reach(known, next.outcome)
    return next.outcome.status === 'paused' && next.outcome.steps < until
      ? E.left([extended, next] as const)
      : E.right([leaveTrail(extended, next.outcome), next] as const)
  })

/** The same, for one time slice. */
export const runTimeSlice = (
  timeline: Timeline,
  run: Run,
  goal: number,
  stop?: Stop,
): readonly [Timeline, Run] =>
  runKeepingHistory(timeline, run, endOfTimeSlice(timeline.setup, run.outcome, goal), stop)

/**
 * The state at a step, or the run's end if that comes first. It pauses each time that it has
 * halved the distance, so the trail it leaves makes the steps just before instant.
 */
export const seek = (timeline: Timeline, step: number): readonly [Timeline, Outcome] => {
  const first = runFrom(storedAt(timeline, step), { findLoops: false })
  return tailRec([timeline, first] as const, ([known, run]) => {
    const halfway = run.outcome.steps + Math.ceil((step - run.outcome.steps) / 2)
    const [extended, next] = runKeepingHistory(known, run, halfway)
    return next.outcome.status === 'paused' && halfway < step
      ? E.left([extended, next] as const)
      : E.right([extended, next.outcome] as const)
  })
}

/** The state at a step, for a caller that has no use for the longer timeline. */
export const stateAt = (timeline: Timeline, step: number): Outcome => seek(timeline, step)[1]

/** The result of searching one stretch of the past. */
export interface Search {
  /** The last step in the stretch that set the stop off. */
  readonly found: number | undefined
  /** Where the stretch began: the steps up to this one are still to be searched. */
  readonly remaining: number
}

/** Searches backward from a step, but only as far as the previous stored state. */
export const searchStretch = (timeline: Timeline, step: number, stop: Stop): Search => {
  const first = storedAt(timeline, Math.max(0, step - 1))
  const found = tailRec<Snapshot, number | undefined>(first, (here) => {
    const next = runUntil(timeline.setup, here, step, stop)
    if (next.status === 'stopped') return E.left(next)
    return E.right(here === first ? undefined : here.steps)
  })
  return { found, remaining: first.steps }
}

/** The timeline of a setup that agrees with this one's before a step. That past is kept. */
export const branch = (timeline: Timeline, step: number, setup: Setup): Timeline => {
  if (step === 0) return makeTimeline(setup)
  const isPast = ({ steps }: Snapshot): boolean => steps < step
  return {
    setup,
    checkpoints: timeline.checkpoints.filter(isPast),
    spacing: timeline.spacing,
    trail: timeline.trail.filter(isPast),
    horizon: step - 1,
  }
}
