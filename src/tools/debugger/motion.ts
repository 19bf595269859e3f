/** Moving the cursor. Each action does one time slice of work, and postpones the rest. */

import { atPicture } from '../../core/history/pictures'
import { runTimeSlice, searchStretch, seek, stateAt } from '../../core/history/timeline'
import { runFrom, type Run } from '../../core/run/run'
import { either, neverStop, stopOnStep, type Stop } from '../../core/run/stop'
import type { State } from '../../core/state/location'
import { openedLevel } from '../report/statements'
import { arrive, arriveBack, namesOf, stoppedBy } from './arrival'
import { afterHits, holdsAt, isHeeded, setOff, trigger, type Direction } from './breakpoints'
import { editsPassed } from './edits'
import { said } from './events'
import { currentFile } from './looking'
import { freshOutput } from './output'
import { findPlace } from './places'
import { framed, given, postpone, refuse, type Action, type Debugger, type Reply } from './state'

/** A move ends at step `until`, or when `stop` holds for the `count`th time. */
interface Goal {
  /** The step at which the move began. */
  readonly origin: number
  readonly until: number
  readonly stop: Stop
  readonly count: number
  /** These end it early, at their `hits`th hit. */
  readonly breakpoints: Stop
  readonly hits: number
  /** What that stop was made of. Absent if the move passes every breakpoint. */
  readonly heeded?: Debugger['breakpoints']
  /** Whether its end is told as an instruction, also where there are statements. */
  readonly byInstruction?: boolean
}

const plainGoal = ({ here }: Debugger): Goal => ({
  origin: here.steps,
  until: Infinity,
  stop: neverStop,
  count: 1,
  breakpoints: neverStop,
  hits: 1,
})

/** An editor may change the breakpoints between two time slices of a move. */
const upToDate = (goal: Goal, direction: Direction, { timeline, breakpoints }: Debugger): Goal =>
  goal.heeded === undefined || goal.heeded === breakpoints
    ? goal
    : { ...goal, heeded: breakpoints, breakpoints: trigger(timeline.setup, direction, breakpoints) }

/** Names the edits between the step at which a move began and the one at which it ends. */
const withEditsPassed = ({ origin }: Goal, reply: Reply): Reply => {
  const [{ timeline, here }] = reply
  const [first, last] = [Math.min(origin, here.steps), Math.max(origin, here.steps)]
  return framed([], reply, [said(editsPassed(timeline.setup, first, last))])
}

/** If a move goes on from a step at which it was stopped: its goal and the debugger after that step. */
const past = (
  debug: Debugger,
  goal: Goal,
  direction: Direction,
  step: number,
): readonly [Goal, Debugger] | undefined => {
  const { timeline, breakpoints } = debug
  if (goal.count === 1 && goal.hits === 1 && breakpoints.every(isHeeded)) return undefined
  const states = [stateAt(timeline, step - 1).state, stateAt(timeline, step).state] as const
  const hit = setOff(timeline.setup, direction, breakpoints, states)
  const count = goal.count - Number(goal.stop.test(...states))
  const hits = goal.hits - Number(hit.some(isHeeded))
  return count > 0 && hits > 0
    ? [
        { ...goal, count, hits },
        { ...debug, breakpoints: afterHits(breakpoints, hit) },
      ]
    : undefined
}

/** Runs for one time slice, and shows what the program wrote in it. */
const forward =
  (earlier: Goal, from: Run): Action =>
  (debug) => {
    const goal = upToDate(earlier, 'forward', debug)
    const stop = either(goal.stop, goal.breakpoints)
    const [timeline, run] = runTimeSlice(debug.timeline, from, goal.until, stop)
    const here = run.outcome
    const [shown, output] = freshOutput(timeline.setup.program, here.state, debug.shown)
    return framed(output, afterTimeSlice(goal, run, { ...debug, timeline, here, shown }))
  }

/** The move waits for input, goes on in the next time slice, or has arrived. */
const afterTimeSlice = (goal: Goal, run: Run, debug: Debugger): Reply => {
  const { steps, status } = run.outcome
  if (status === 'asking') return postpone({ ...debug, awaitsInput: true }, afterInput(goal, run))
  if (status === 'paused' && steps < goal.until) return postpone(debug, forward(goal, run))
  const [rest, next] = (status === 'stopped' && past(debug, goal, 'forward', steps)) || []
  return rest && next
    ? postpone(next, forward(rest, run))
    : withEditsPassed(goal, arrive(debug, steps !== goal.origin, [], goal.byInstruction))
}

/** Typed keys are part of the state, so the run goes on from the cursor as it then is. */
const afterInput =
  (goal: Goal, { saved }: Run): Action =>
  (debug) =>
    forward(goal, runFrom(debug.here, { findLoops: saved !== undefined }))(debug)

/** Searches one stretch of the past, before the step up to which it is still to be searched. */
const backward =
  (earlier: Goal, searched: number): Action =>
  (debug) => {
    const goal = upToDate(earlier, 'backward', debug)
    const stop = either(goal.stop, goal.breakpoints)
    const backTo = (step: number): Reply =>
      withEditsPassed(goal, arriveBack(debug, step, goal.byInstruction))
    if (stop === neverStop || searched <= goal.until) return backTo(goal.until)
    const { found, remaining } = searchStretch(debug.timeline, searched, stop)
    if (found === undefined) return postpone(debug, backward(goal, remaining), remaining)
    if (found <= goal.until + 1) return backTo(goal.until)
    const [rest, next] = past(debug, goal, 'backward', found) ?? []
    return rest && next ? postpone(next, backward(rest, found - 1), found) : backTo(found - 1)
  }

const move =
  (direction: Direction, distance: number, own: Partial<Goal> = {}): Action =>
  (debug) => {
    const { here, timeline, breakpoints: heeded } = debug
    const breakpoints = trigger(timeline.setup, direction, heeded)
    const goal = { ...plainGoal(debug), heeded, breakpoints, ...own }
    if (direction === 'backward') {
      const until = Math.max(0, here.steps - distance)
      return backward({ ...goal, until }, here.steps)(debug)
    }
    // A counted move may well go round an endless loop that many times.
    const isCounted = goal.count > 1 || goal.hits > 1 || !heeded.every(isHeeded)
    const run = runFrom(here, { findLoops: distance === Infinity && !isCounted })
    return forward({ ...goal, until: here.steps + distance }, run)(debug)
  }

export const toBreakpoint = (direction: Direction, hits = 1): Action =>
  move(direction, Infinity, { hits })

/** Continues from the start, so that a breakpoint on the first instruction stops it too. */
export const restart: Action = (debug) => {
  const [timeline, here] = seek(debug.timeline, 0)
  const atStart = { ...debug, timeline, here }
  const hits = debug.breakpoints.filter((one) => holdsAt(timeline.setup, one, here.state))
  return framed(
    [said(editsPassed(timeline.setup, -1, 0))],
    hits.some(isHeeded)
      ? stoppedBy(hits, arrive(atStart, false, namesOf(hits)))
      : toBreakpoint('forward')({ ...atStart, breakpoints: afterHits(debug.breakpoints, hits) }),
  )
}

/** Where a move by statement may end. Absent if moves go by instruction. */
const startsStatement = ({ timeline }: Debugger): ((state: State) => boolean) | undefined => {
  const level = openedLevel(timeline.setup.program)
  return level && ((state) => level.partAt(state) === 'start')
}

/** Moves to a statement or an instruction at which the depth of calls is at most the present one plus `change`. */
const toDepth =
  (direction: Direction, change: number, count: number, byInstruction = false): Action =>
  (debug) => {
    const { calls } = debug.timeline.setup.program
    const isStart = byInstruction ? undefined : startsStatement(debug)
    const own = (calls?.depth(debug.here.state) ?? 0) + change
    if (own < 0) return refuse(debug, 'no call is in progress')
    if (isStart === undefined && (calls === undefined || change === Infinity))
      return move(direction, count, { byInstruction })(debug)
    // The first statement may lie in a call that the source does not show.
    const depth = isStart && debug.here.steps === 0 ? Infinity : own
    const isThere = (state: State): boolean =>
      (isStart?.(state) ?? true) && (calls?.depth(state) ?? 0) <= depth
    const stop = stopOnStep((before, after) => isThere(direction === 'forward' ? after : before))
    return move(direction, Infinity, { stop, count, byInstruction })(debug)
  }

export const step = (direction: Direction, count: number, byInstruction?: boolean): Action =>
  toDepth(direction, Infinity, count, byInstruction)

export const next = (direction: Direction, count: number, byInstruction?: boolean): Action =>
  toDepth(direction, 0, count, byInstruction)

export const finish = (direction: Direction): Action => toDepth(direction, -1, 1)

export const toPicture =
  (direction: Direction): Action =>
  (debug) =>
    move(direction, Infinity, { stop: atPicture(debug.timeline.setup.program, direction) })(debug)

/** Runs to a place, or with none to a later instruction, which takes it out of a loop. A return also ends it. */
export const until =
  (text: string): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const depthOf = (state: State): number => setup.program.calls?.depth(state) ?? 0
    const [{ pc }, depth] = [debug.here.state, depthOf(debug.here.state)]
    const runTo = (isThere: (state: State) => boolean): Reply =>
      move('forward', Infinity, {
        stop: stopOnStep((_, after) => depthOf(after) < depth || isThere(after)),
      })(debug)
    return text === ''
      ? runTo(
          (state) =>
            state.pc > pc && depthOf(state) === depth && (startsStatement(debug)?.(state) ?? true),
        )
      : given(debug, findPlace(setup, text, currentFile(debug)), (place) =>
          runTo((state) => state.pc === place.pc),
        )
  }

/** Goes to a step, past any breakpoint. Steps already known are not run again. */
export const goto =
  (until: number): Action =>
  (debug) => {
    const [timeline, here] = seek(debug.timeline, Math.min(until, debug.timeline.horizon))
    const goal = { ...plainGoal(debug), until }
    const run = runFrom(here, { findLoops: until === Infinity })
    return forward(goal, run)({ ...debug, timeline, here })
  }
