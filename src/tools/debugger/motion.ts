/** Moving the cursor. Each action does one slice of work, and postpones the rest. */

import { runKeepingHistory, searchStretch, seek } from '../../core/history/timeline'
import { outputCount, outputSince, showOutput } from '../../core/machine/inspect'
import { runFrom, type Run } from '../../core/run/run'
import { sliceOf } from '../../core/run/slices'
import { either, neverStop, stopOnStep, type Stop } from '../../core/run/stop'
import type { State } from '../../core/state/location'
import { arrive, arriveBack, stoppedBy } from './arrival'
import { holdsAt, nameOf, trigger } from './breakpoints'
import type { Direction } from './command'
import { editsPassed } from './edits'
import { findPlace } from './places'
import { currentFile } from './questions'
import { framed, given, postpone, refuse, type Action, type Debugger, type Reply } from './state'

/** A move ends at step `until`, or when `stop` holds for the `count`th time. */
interface Goal {
  readonly until: number
  readonly stop: Stop
  readonly count: number
  /** These end it early. */
  readonly breakpoints: Stop
  /** What that stop was made of. Absent if the move passes every breakpoint. */
  readonly heeded?: Debugger['breakpoints']
}

/** An editor may change the breakpoints between two slices of a move. */
const upToDate = (goal: Goal, direction: Direction, { timeline, breakpoints }: Debugger): Goal =>
  goal.heeded === undefined || goal.heeded === breakpoints
    ? goal
    : { ...goal, heeded: breakpoints, breakpoints: trigger(timeline.setup, direction, breakpoints) }

/** Shows what the program has written for the first time, and then acts. */
const showingOutput =
  (action: Action): Action =>
  (debug) => {
    const { program } = debug.timeline.setup
    const fresh = outputSince(program, debug.printed, debug.here.state).map(showOutput)
    const printed = Math.max(debug.printed, outputCount(program, debug.here.state))
    return framed(fresh, action({ ...debug, printed }))
  }

/** Names the edits between the step at which a move began and the one at which it ends. */
const comingFrom = (origin: number, reply: Reply): Reply => {
  const [{ timeline, here }] = reply
  return framed(
    [],
    reply,
    editsPassed(timeline.setup, Math.min(origin, here.steps), Math.max(origin, here.steps)),
  )
}

/** Whether it was a breakpoint that held at a step, and not the goal alone. */
const isBreakpoint = ({ timeline }: Debugger, { breakpoints }: Goal, step: number): boolean =>
  breakpoints !== neverStop &&
  breakpoints.test(seek(timeline, step - 1)[1].state, seek(timeline, step)[1].state)

const forward =
  (earlier: Goal, origin: number, run: Run): Action =>
  (debug) => {
    const goal = upToDate(earlier, 'forward', debug)
    const until = Math.min(
      goal.until,
      run.outcome.steps + sliceOf(debug.timeline.setup, run.outcome),
    )
    const [timeline, next] = runKeepingHistory(
      debug.timeline,
      run,
      until,
      either(goal.stop, goal.breakpoints),
    )
    const { steps, status } = next.outcome
    return showingOutput((moved) => {
      if (status === 'waiting') {
        // Typed keys are part of the state, so the run goes on from the cursor as it then is.
        const findLoops = next.marks !== undefined
        return postpone({ ...moved, needsInput: true }, (fed) =>
          forward(goal, origin, runFrom(fed.here, { findLoops }))(fed),
        )
      }
      if (status === 'paused' && steps < goal.until)
        return postpone(moved, forward(goal, origin, next))
      return status === 'stopped' && goal.count > 1 && !isBreakpoint(moved, goal, steps)
        ? postpone(moved, forward({ ...goal, count: goal.count - 1 }, origin, next))
        : comingFrom(origin, arrive(moved, steps !== origin))
    })({ ...debug, timeline, here: next.outcome })
  }

const backward =
  (earlier: Goal, searched: number): Action =>
  (debug) => {
    const goal = upToDate(earlier, 'backward', debug)
    const stop = either(goal.stop, goal.breakpoints)
    const backTo = (step: number): Reply => comingFrom(debug.here.steps, arriveBack(debug, step))
    if (stop === neverStop || searched <= goal.until) return backTo(goal.until)
    const { found, remaining } = searchStretch(debug.timeline, searched, stop)
    if (found === undefined) return postpone(debug, backward(goal, remaining), remaining)
    return goal.count > 1 && !isBreakpoint(debug, goal, found)
      ? postpone(debug, backward({ ...goal, count: goal.count - 1 }, found - 1))
      : backTo(Math.max(goal.until, found - 1))
  }

const move =
  (direction: Direction, distance: number, stop = neverStop, count = 1): Action =>
  (debug) => {
    const { here, timeline } = debug
    const heeded = debug.breakpoints
    const goal = { stop, count, heeded, breakpoints: trigger(timeline.setup, direction, heeded) }
    if (direction === 'backward') {
      const until = Math.max(0, here.steps - distance)
      return backward({ ...goal, until }, here.steps)(debug)
    }
    const run = runFrom(here, { findLoops: distance === Infinity && count === 1 })
    return forward({ ...goal, until: here.steps + distance }, here.steps, run)(debug)
  }

export const step = (direction: Direction, count: number): Action => move(direction, count)

export const toBreakpoint = (direction: Direction): Action => move(direction, Infinity)

/** Continues from the start, so that a breakpoint on the first instruction stops it too. */
export const restart: Action = (debug) => {
  const [timeline, here] = seek(debug.timeline, 0)
  const atStart = { ...debug, timeline, here }
  const hits = debug.breakpoints.filter((one) => holdsAt(timeline.setup, one, here.state))
  return framed(
    editsPassed(timeline.setup, -1, 0),
    hits.isEmpty()
      ? toBreakpoint('forward')(atStart)
      : stoppedBy(hits, arrive(atStart, false, hits.map(nameOf).toArray())),
  )
}

/** Moves until the depth of calls is at most the present one plus `change`. */
const toDepth =
  (direction: Direction, change: number, count: number): Action =>
  (debug) => {
    const { calls } = debug.timeline.setup.program
    const depth = (calls?.depth(debug.here.state) ?? 0) + change
    if (depth < 0) return refuse(debug, 'no call is in progress')
    if (calls === undefined) return step(direction, count)(debug)
    const stop = stopOnStep(
      (before, after) => calls.depth(direction === 'forward' ? after : before) <= depth,
    )
    return move(direction, Infinity, stop, count)(debug)
  }

export const next = (direction: Direction, count: number): Action => toDepth(direction, 0, count)

export const finish = (direction: Direction): Action => toDepth(direction, -1, 1)

/** Runs to a place, or with none to a later instruction, which takes it out of a loop. A return also ends it. */
export const until =
  (text: string): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const depthOf = (state: State): number => setup.program.calls?.depth(state) ?? 0
    const [{ pc }, depth] = [debug.here.state, depthOf(debug.here.state)]
    const runTo = (isThere: (state: State) => boolean): Reply =>
      move(
        'forward',
        Infinity,
        stopOnStep((_, after) => depthOf(after) < depth || isThere(after)),
      )(debug)
    return text === ''
      ? runTo((state) => state.pc > pc && depthOf(state) === depth)
      : given(debug, findPlace(setup, currentFile(debug), text), (place) =>
          runTo((state) => state.pc === place.pc),
        )
  }

/** Goes to a step, past any breakpoint. Steps already known are not run again. */
export const goto =
  (until: number): Action =>
  (debug) => {
    const [timeline, here] = seek(debug.timeline, Math.min(until, debug.timeline.horizon))
    const goal = { until, stop: neverStop, count: 1, breakpoints: neverStop }
    const run = runFrom(here, { findLoops: until === Infinity })
    return forward(goal, debug.here.steps, run)({ ...debug, timeline, here })
  }
