/** Moving the cursor. Each action does one time slice of work, and postpones the rest. */

import { printable } from '../../core/errors/quoting'
import { atPicture } from '../../core/history/pictures'
import { runTimeSlice, searchStretch, seek, stateAt } from '../../core/history/timeline'
import type { Screen } from '../../core/machine/devices'
import { runFrom, type Run } from '../../core/run/run'
import { either, neverStop, stopOnArrival, stopOnStep, type Stop } from '../../core/run/stop'
import type { State } from '../../core/state/location'
import { openedLevel } from '../report/statements'
import { arrive, arriveBack, namesOf, stoppedBy } from './arrival'
import { afterHits, holdsAt, isHeeded, setOff, trigger, type Direction } from './breakpoints'
import { editsPassed } from './edits'
import { said, type Events } from './events'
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
  /** The debugger's breakpoints when that stop was made. It heeds those from the number `firstHeeded` on. */
  readonly known: Debugger['breakpoints']
  readonly firstHeeded: number
  /** Whether its end is told as an instruction, also where there are statements. */
  readonly byInstruction?: boolean
  /** What follows in place of a report, unless a breakpoint or the run's end comes first. */
  readonly then?: Action
  /** What else its report has to tell. */
  readonly remarks?: Events
}

/** It passes the breakpoints that there are, but not one that is set while it is under way. */
const plainGoal = ({ here, breakpoints, nextBreakpoint }: Debugger): Goal => ({
  origin: here.steps,
  until: Infinity,
  stop: neverStop,
  count: 1,
  breakpoints: neverStop,
  hits: 1,
  known: breakpoints,
  firstHeeded: nextBreakpoint,
})

const heeding = (goal: Goal, direction: Direction, { timeline, breakpoints }: Debugger): Goal => {
  const heeded = breakpoints.filter(({ id }) => id >= goal.firstHeeded)
  return { ...goal, known: breakpoints, breakpoints: trigger(timeline.setup, direction, heeded) }
}

const toAnyBreakpoint = (direction: Direction, debug: Debugger): Goal =>
  heeding({ ...plainGoal(debug), firstHeeded: 0 }, direction, debug)

/** An editor or the page may change the breakpoints between two time slices of a move. */
const upToDate = (goal: Goal, direction: Direction, debug: Debugger): Goal =>
  goal.known === debug.breakpoints ? goal : heeding(goal, direction, debug)

const statesAround = ({ timeline }: Debugger, step: number): readonly [State, State] => [
  stateAt(timeline, step - 1).state,
  stateAt(timeline, step).state,
]

/** Whether a forward move has come to rest with nothing to report. */
const isUneventful = (debug: Debugger): boolean => {
  const { timeline, breakpoints, here } = debug
  const isHit = (): boolean =>
    !breakpoints.isEmpty() &&
    !setOff(timeline.setup, 'forward', breakpoints, statesAround(debug, here.steps)).isEmpty()
  return here.status === 'paused' || (here.status === 'stopped' && !isHit())
}

/** Names the edits between the step at which a move began and the one at which it ends. */
const withEditsPassed = ({ origin, remarks = [] }: Goal, reply: Reply): Reply => {
  const [{ timeline, here }] = reply
  const [first, last] = [Math.min(origin, here.steps), Math.max(origin, here.steps)]
  return framed([], reply, [...remarks, said(editsPassed(timeline.setup, first, last))])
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
  const states = statesAround(debug, step)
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
  if (goal.then && isUneventful(debug)) return goal.then(debug)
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
    const { here, breakpoints } = debug
    const goal = { ...toAnyBreakpoint(direction, debug), ...own }
    if (direction === 'backward') {
      const until = Math.max(0, here.steps - distance)
      return backward({ ...goal, until }, here.steps)(debug)
    }
    // A counted move may well go round an endless loop that many times.
    const isCounted = goal.count > 1 || goal.hits > 1 || !breakpoints.every(isHeeded)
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
  (direction: Direction, change: number, own: Partial<Goal>): Action =>
  (debug) => {
    const { count = 1, byInstruction } = own
    const { calls } = debug.timeline.setup.program
    // What follows a move sees to the rest of a statement.
    const isStart = byInstruction || own.then ? undefined : startsStatement(debug)
    const wanted = (calls?.depth(debug.here.state) ?? 0) + change
    if (wanted < 0) return refuse(debug, 'no call is in progress')
    if (isStart === undefined && (calls === undefined || change === Infinity))
      return move(direction, count, { byInstruction })(debug)
    // The first statement may lie in a call that the source does not show.
    const depth = isStart && debug.here.steps === 0 ? Infinity : wanted
    const isThere = (state: State): boolean =>
      (isStart?.(state) ?? true) && (calls?.depth(state) ?? 0) <= depth
    const stop = stopOnStep((before, after) => isThere(direction === 'forward' ? after : before))
    return move(direction, Infinity, { ...own, stop })(debug)
  }

export const step = (direction: Direction, count: number, byInstruction?: boolean): Action =>
  toDepth(direction, Infinity, { count, byInstruction })

export const next = (direction: Direction, count: number, byInstruction?: boolean): Action =>
  toDepth(direction, 0, { count, byInstruction })

/** Tells what the last step has returned, at the next place where a move may end. */
const afterReturn =
  (origin: number): Action =>
  (debug) => {
    const { timeline, here } = debug
    const { sourceLevel } = timeline.setup.program
    const text = sourceLevel?.returned(stateAt(timeline, here.steps - 1).state)
    const remarks: Events = text ? [said([`  ${printable(text)}`]), { kind: 'returned', text }] : []
    return startsStatement(debug)?.(here.state) === false
      ? toDepth('forward', 0, { origin, remarks })(debug)
      : withEditsPassed({ ...plainGoal(debug), origin, remarks }, arrive(debug, true))
  }

/** Leaves the chosen call. */
export const finish =
  (direction: Direction): Action =>
  (debug) => {
    const then = afterReturn(debug.here.steps)
    const own = direction === 'forward' ? { then } : {}
    return toDepth(direction, -1 - (debug.frame ?? 0), own)(debug)
  }

export const toPicture =
  (direction: Direction): Action =>
  (debug) =>
    move(direction, Infinity, { stop: atPicture(debug.timeline.setup.program, direction) })(debug)

/**
 * Runs for a shell that keeps time, and calls again when it is due: one time slice of at most
 * `count` steps, up to where the program asks for a pause. Nothing is left pending.
 */
export const toPause =
  (screen: Screen<State>, count: number): Action =>
  (debug) => {
    const { here, timeline } = debug
    const goal: Goal = {
      ...toAnyBreakpoint('forward', debug),
      until: here.steps + count,
      stop: stopOnArrival((state) => screen.pauseAt(state) > 0, {
        addresses: screen.pauses,
        saved: undefined,
      }),
      then: (there) => [{ ...there, here: runFrom(there.here).outcome }, []],
    }
    // Any other loop may be ended by a key.
    const findLoops = timeline.setup.program.isHalting?.(here.state) ?? false
    const [moved, events] = forward(goal, runFrom(here, { findLoops }))(debug)
    return [{ ...moved, pending: undefined, awaitsInput: false, frame: undefined }, events]
  }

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
