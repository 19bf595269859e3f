/** What the debugger says when a move ends: why it stopped, the line, and what changed. */

import { List } from 'immutable'
import type { Lines } from '../../core/errors/phrases'
import { seek } from '../../core/history/timeline'
import { changes } from '../../core/machine/inspect'
import { runUntil } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import { brief } from '../../core/state/brief'
import {
  jumpOf,
  reportStep,
  showChanges,
  showEffect,
  showInstruction,
  showJump,
  withEventsAt,
} from '../report/describe'
import { needsInput, statusOf } from '../report/ending'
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
export const outlook = ({ timeline: { setup }, here }: Debugger): ReadonlyArray<string> => {
  const { program } = setup
  const span = program.spanAt(here.state)
  if (here.status === 'halted') {
    const result = program.result?.(here.state)
    return result === undefined ? [] : [`  the result is ${brief(result)}`]
  }
  if (here.status === 'fault' && here.error.culprit !== undefined) {
    return [
      ...verdict(setup, here),
      `  to see how it got there: why ${whyWords(here.error.culprit).join(' ')}`,
    ]
  }
  if (here.status === 'waiting') return ["  'input TEXT' types a line for it"]
  const problem = verdict(setup, here)
  if (problem.length > 0) return problem
  return [
    span ? `  next  ${showInstruction(setup, span)}` : `  next: nothing, at pc ${here.state.pc}`,
  ]
}

/** Reports the cursor as the step before it left it. `moved` is whether that step has just run. */
export const arrive = (
  debug: Debugger,
  moved: boolean,
  reasons: ReadonlyArray<string> = [],
): Reply => {
  const { setup } = debug.timeline
  const { steps, state } = debug.here
  const here: Outcome = setup.program.halted(state)
    ? { steps, state, status: 'halted' }
    : debug.here
  const settled = { ...debug, here }
  if (!moved || steps === 0) {
    return say(settled, [headline([...reasons, ...endingOf(here)], here), ...outlook(settled)])
  }
  const [timeline, before] = seek(debug.timeline, steps - 1)
  const report = reportStep(setup.program, before, here)
  const hits =
    debug.here.status === 'stopped'
      ? setOff(setup, 'forward', debug.breakpoints, [before.state, state])
      : List<Breakpoint>()
  return stoppedBy(
    hits,
    say({ ...settled, timeline }, [
      headline([...reasons, ...namesOf(hits), ...endingOf(here)], here),
      `  ran   ${showInstruction(setup, report.span, showEffect(setup, report))}`,
      ...outlook(settled),
    ]),
  )
}

/** Moves back to a step, and reports the instruction that was undone last. */
export const arriveBack = (debug: Debugger, step: number): Reply => {
  if (step === debug.here.steps)
    return say(debug, ['at step 0, the start: there is no earlier step'])
  const [timeline, here] = seek(debug.timeline, step)
  const { setup } = timeline
  const after = runUntil(setup, here, step + 1)
  const jump = jumpOf(setup.program, here.state, after.state)
  const undone = showChanges(changes(setup.program, after.state, here.state).toArray())
  const hits = setOff(setup, 'backward', debug.breakpoints, [here.state, after.state])
  return stoppedBy(
    hits,
    say({ ...debug, timeline, here }, [
      `back to ${stepName(here)}${hits.some(isHeeded) ? `: ${namesOf(hits).join(', ')}` : ''}`,
      `  undid ${showInstruction(setup, setup.program.spanAt(here.state), withEventsAt(setup, step + 1, [jump && showJump(jump), undone].filter(Boolean).join(', ')))}`,
    ]),
  )
}
