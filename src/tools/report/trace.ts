import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import { toJson } from '../../core/errors/quoting'
import { runUntil } from '../../core/run/events'
import { runFindingLoops, type Run } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import { endOfTimeSlice } from '../../core/run/time-slices'
import type { Stop } from '../../core/run/stop'
import { showValue } from '../../core/state/value'
import {
  placeJson,
  reportStep,
  showEffect,
  showInstruction,
  showStep,
  valueJson,
  type StepReport,
} from './describe'

/** Some tens of kilobytes of text: worth a write, and soon given up when the reader leaves. */
const BATCH = 1024

/** Takes a run some steps toward a goal, and reports each, or only those that a stop picks. */
export const traceBatch = (
  setup: Setup,
  run: Run,
  goal: number,
  only?: Stop,
): readonly [Run, ReadonlyArray<StepReport>] => {
  const until = endOfTimeSlice(setup, run.outcome, goal)
  return tailRec([run, List<StepReport>()] as const, ([current, reports]) => {
    const from = current.outcome
    const next = runFindingLoops(
      setup,
      current,
      only ? until : Math.min(until, from.steps + 1),
      only,
    )
    const { steps, state, status } = next.outcome
    const mayBePicked = status === 'stopped' || status === 'loops'
    const before = mayBePicked ? runUntil(setup, from, steps - 1) : from
    const isReported = only ? mayBePicked && only.test(before.state, state) : steps > from.steps
    const all = isReported ? reports.push(reportStep(setup.program, before, next.outcome)) : reports
    const onward: Run =
      status === 'stopped' ? { ...next, outcome: { steps, state, status: 'paused' } } : next
    return onward.outcome.status === 'paused' && steps < until && all.size < BATCH
      ? E.left([onward, all] as const)
      : E.right([onward, all.toArray()] as const)
  })
}

/** A step as a line for people. */
export const traceText = (setup: Setup, report: StepReport): string =>
  `${showStep(report.step)} ${showInstruction(setup, report.instruction, showEffect(setup, report))}`

/** A step as a line of JSON. */
export const traceJson = ({
  step,
  pc,
  span,
  instruction,
  changes,
  output,
  jump,
}: StepReport): string =>
  toJson({
    step,
    pc,
    ...placeJson(span),
    instruction: instruction === span ? undefined : placeJson(instruction).source,
    changes: changes.map(({ location, from, to }) => ({
      location,
      from: valueJson(from),
      to: valueJson(to),
    })),
    output: output.length > 0 ? output.map(showValue) : undefined,
    jump: jump && {
      taken: jump.isTaken ?? null,
      tested: jump.tested.map(({ location, value }) => ({ location, value: valueJson(value) })),
    },
  })
