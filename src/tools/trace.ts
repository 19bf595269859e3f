import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { List } from 'immutable'
import { toJson } from '../core/errors/quoting'
import { runUntil } from '../core/run/events'
import { runFindingLoops, type Run } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import { sliceOf } from '../core/run/slices'
import type { Stop } from '../core/run/stop'
import { showValue } from '../core/state/value'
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

/** Takes a run some steps toward a goal, and reports each. */
export const traceBatch = (
  setup: Setup,
  run: Run,
  goal: number,
): readonly [Run, ReadonlyArray<StepReport>] => {
  const until = Math.min(goal, run.outcome.steps + Math.min(BATCH, sliceOf(setup, run.outcome)))
  const runs = unfold(run, (current: Run) => {
    const { steps, status } = current.outcome
    if (current !== run && (status !== 'paused' || steps >= until)) return O.none
    const next = runFindingLoops(setup, current, Math.min(until, steps + 1))
    return O.some([[current, next], next] as const)
  })
  const reports = runs
    .filter(([before, after]) => after.outcome.steps > before.outcome.steps)
    .map(([before, after]) => reportStep(setup.program, before.outcome, after.outcome))
  return [runs.at(-1)?.[1] ?? run, reports]
}

/** The same, but it reports only the steps that a stop picks, and runs over the others at full speed. */
export const traceOnly = (
  setup: Setup,
  run: Run,
  goal: number,
  stop: Stop,
): readonly [Run, ReadonlyArray<StepReport>] => {
  const until = Math.min(goal, run.outcome.steps + sliceOf(setup, run.outcome))
  return tailRec([run, List<StepReport>()] as const, ([current, reports]) => {
    const next = runFindingLoops(setup, current, until, stop)
    const { steps, state, status } = next.outcome
    if (status !== 'stopped' && status !== 'loops')
      return E.right([next, reports.toArray()] as const)
    const before = runUntil(setup, current.outcome, steps - 1)
    const all = stop.test(before.state, state)
      ? reports.push(reportStep(setup.program, before, next.outcome))
      : reports
    if (status === 'loops') return E.right([next, all.toArray()] as const)
    const paused: Run = { ...next, outcome: { steps, state, status: 'paused' } }
    return all.size < BATCH
      ? E.left([paused, all] as const)
      : E.right([paused, all.toArray()] as const)
  })
}

/** A step as a line for people. */
export const traceText = (setup: Setup, report: StepReport): string =>
  `${showStep(report.step)} ${showInstruction(setup, report.span, showEffect(setup, report))}`

/** A step as a line of JSON. */
export const traceJson = ({ step, pc, span, changes, output }: StepReport): string =>
  toJson({
    step,
    pc,
    ...placeJson(span),
    changes: changes.map(({ location, from, to }) => ({
      location,
      from: valueJson(from),
      to: valueJson(to),
    })),
    output: output.length > 0 ? output.map(showValue) : undefined,
  })
