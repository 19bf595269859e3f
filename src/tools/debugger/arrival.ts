/** What the debugger says when a move ends: why it stopped, the line, and what changed. */

import { List } from 'immutable'
import { unpainted } from '../../core/errors/render'
import type { Lines } from '../../core/errors/wording'
import type { Span } from '../../core/errors/span'
import { seek, stateAt, type Timeline } from '../../core/history/timeline'
import { changes } from '../../core/machine/inspect'
import { hasEvents, runUntil } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { stopOnStep } from '../../core/run/stop'
import { brief } from '../../core/state/brief'
import type { State } from '../../core/state/location'
import {
  instructionIn,
  jumpOf,
  reportStep,
  showChanges,
  showEffect,
  showInstruction,
  showJump,
  withEventsAt,
} from '../report/describe'
import { needsInput, statusOf } from '../report/ending'
import { openedLevel, showAssignments } from '../report/statements'
import { verdict, whyWords } from '../report/verdict'
import { afterHits, isHeeded, nameOf, setOff, type Breakpoint } from './breakpoints'
import { say, type Debugger, type Reply } from './state'

const stepName = ({ steps }: Outcome): string => `step ${steps}${steps === 0 ? ', the start' : ''}`

const headline = (reasons: ReadonlyArray<string>, here: Outcome): string =>
  `${reasons.join(', ')} at ${stepName(here)}`.trimStart()

/** The reply of a move that some breakpoints ended. The temporary ones among them go. */
export const stoppedBy = (hits: List<Breakpoint>, [debug, events]: Reply): Reply => [
  { ...debug, breakpoints: afterHits(debug.breakpoints, hits) },
  hits.some(isHeeded) ? [...events, { kind: 'hit', breakpoints: hits.filter(isHeeded) }] : events,
]

export const namesOf = (hits: List<Breakpoint>): Lines =>
  hits.filter(isHeeded).map(nameOf).toArray()

const endingOf = (here: Outcome): ReadonlyArray<string> => {
  if (needsInput(here)) return ['waiting for input']
  return statusOf(here) === 'paused' ? [] : [here.status]
}

/** What lies ahead: the next instruction, or why there is none. */
export const outlook = (
  { timeline: { setup }, here, formatter }: Debugger,
  byInstruction = false,
): ReadonlyArray<string> => {
  const { program } = setup
  const level = byInstruction ? undefined : openedLevel(program)
  const span = level ? program.spanAt(here.state) : instructionIn(program, here.state)
  const remark = level?.partAt(here.state) === 'rest' ? '(under way)' : ''
  if (here.status === 'halted') {
    const result = program.result?.(here.state)
    return result === undefined ? [] : [`  the result is ${brief(result)}`]
  }
  const problem = verdict(setup, here, unpainted, formatter)
  if (here.status === 'fault' && here.error.culprit !== undefined) {
    return [...problem, `  to see how it got there: why ${whyWords(here.error.culprit).join(' ')}`]
  }
  if (here.status === 'waiting') return ["  'input TEXT' types a line for it"]
  if (problem.length > 0) return problem
  return [
    span
      ? `  next  ${showInstruction(setup, span, remark)}`
      : `  next: nothing, at pc ${here.state.pc}`,
  ]
}

export type Ran = readonly [span: Span | undefined, effect: string]

/** The statement that ran last before a step, and what that has assigned or found. */
export const statementBefore = (timeline: Timeline, step: number): Ran => {
  const { setup } = timeline
  const [before, after] = [stateAt(timeline, step - 1).state, stateAt(timeline, step).state]
  if (
    step > 1 &&
    setup.program.sourceLevel?.partAt(before) === 'synthetic' &&
    !hasEvents(setup, step - 1, step)
  )
    return statementBefore(timeline, step - 1)
  const effect = withEventsAt(setup, step, showAssignments(setup.program, before, after))
  return [setup.program.spanAt(before), effect]
}

/** No statement that ends within this many steps takes long to replay. */
const NEAR = 10_000

/** The statement at a step, and what it has assigned or found, if it ended by a later one. */
const statementUndone = (setup: Setup, from: Outcome, until: number): string => {
  const { program } = setup
  const depthOf = (state: State): number => program.calls?.depth(state) ?? 0
  const isOver = (state: State): boolean =>
    depthOf(state) < depthOf(from.state) ||
    (depthOf(state) === depthOf(from.state) && program.sourceLevel?.partAt(state) !== 'rest')
  const end = runUntil(
    setup,
    from,
    Math.min(until, from.steps + NEAR),
    stopOnStep((_, after) => isOver(after)),
  )
  const effect =
    end.status === 'stopped'
      ? showAssignments(program, runUntil(setup, from, end.steps - 1).state, end.state, true)
      : ''
  return showInstruction(
    setup,
    program.spanAt(from.state),
    withEventsAt(setup, from.steps + 1, effect),
  )
}

const goesByStatement = ({ program }: Setup, state: State, byInstruction: boolean): boolean =>
  !byInstruction && openedLevel(program)?.partAt(state) !== undefined

/** Reports the cursor as the step before it left it. `moved` is whether that step has just run. */
export const arrive = (
  debug: Debugger,
  moved: boolean,
  reasons: ReadonlyArray<string> = [],
  byInstruction = false,
): Reply => {
  const { setup } = debug.timeline
  const { steps, state } = debug.here
  const here: Outcome = setup.program.halted(state)
    ? { steps, state, status: 'halted' }
    : debug.here
  const settled = { ...debug, here }
  if (!moved || steps === 0) {
    return say(settled, [
      headline([...reasons, ...endingOf(here)], here),
      ...outlook(settled, byInstruction),
    ])
  }
  const [timeline, before] = seek(debug.timeline, steps - 1)
  const report = reportStep(setup.program, before, here)
  const ran = goesByStatement(setup, before.state, byInstruction)
    ? showInstruction(setup, ...statementBefore(timeline, steps))
    : showInstruction(setup, report.instruction, showEffect(setup, report))
  const hits =
    debug.here.status === 'stopped'
      ? setOff(setup, 'forward', debug.breakpoints, [before.state, state])
      : List<Breakpoint>()
  return stoppedBy(
    hits,
    say({ ...settled, timeline }, [
      headline([...reasons, ...namesOf(hits), ...endingOf(here)], here),
      `  ran   ${ran}`,
      ...outlook(settled, byInstruction),
    ]),
  )
}

/** Moves back to a step, and reports the instruction that was undone last. */
export const arriveBack = (debug: Debugger, step: number, byInstruction = false): Reply => {
  if (step === debug.here.steps)
    return say(debug, ['at step 0, the start: there is no earlier step'])
  const [timeline, here] = seek(debug.timeline, step)
  const { setup } = timeline
  const after = runUntil(setup, here, step + 1)
  const jump = jumpOf(setup.program, here.state, after.state)
  const undone = showChanges(changes(setup.program, after.state, here.state).toArray())
  const effect = withEventsAt(
    setup,
    step + 1,
    [jump && showJump(jump), undone].filter(Boolean).join(', '),
  )
  const undid = goesByStatement(setup, here.state, byInstruction)
    ? statementUndone(setup, here, debug.here.steps)
    : showInstruction(setup, instructionIn(setup.program, here.state), effect)
  const hits = setOff(setup, 'backward', debug.breakpoints, [here.state, after.state])
  return stoppedBy(
    hits,
    say({ ...debug, timeline, here }, [
      `back to ${stepName(here)}${hits.some(isHeeded) ? `: ${namesOf(hits).join(', ')}` : ''}`,
      `  undid ${undid}`,
    ]),
  )
}
