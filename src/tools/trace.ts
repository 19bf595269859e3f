import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { toJson } from '../core/errors/quoting'
import { runFindingLoops, type Run } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import { sliceOf } from '../core/run/slices'
import { showValue } from '../core/state/value'
import {
  placeJson,
  reportStep,
  showEffect,
  showInstruction,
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

/** A step as a line for people. */
export const traceText = (setup: Setup, report: StepReport): string =>
  `step ${String(report.step).padEnd(4)} ${showInstruction(setup, report.span, showEffect(setup, report))}`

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
