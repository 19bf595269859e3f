/** Holds a program to the `expect` lines of a case. */

import * as E from 'fp-ts/Either'
import type { Formatter } from '../../core/errors/sentences'
import type { Sources } from '../../core/machine/machine'
import { withFuel } from '../../core/run/fuel'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { extendedLimit } from '../equivalence/extension'
import { prepareCase } from '../testing/check'
import { complaintsOf, runTest, type Finished } from '../testing/complaints'
import { isOptions } from '../testing/directives'
import type { Expectation } from '../testing/expectation'
import { judge } from '../testing/judgement'
import { fuelFor, type Assignment } from './assignment'
import {
  forStudents,
  renamedSpan,
  runsOn,
  tooSlow,
  withRenamed,
  worksTooLong,
  notLoaded,
} from './explaining'
import { failed, PASSED, type CheckResult, type Explain, type Program } from './result'
import type { RubricCase } from './rubric'

/** What a case asks of the program at a path. */
interface Test {
  readonly path: string
  readonly expectations: ReadonlyArray<Expectation>
}

/** A run again, with other names for its files. One that was cut off is explained without its history. */
const runAs = (setup: Setup, { timeline, end }: Finished): W.Work<Finished> =>
  setup === timeline.setup || end.status === 'limit'
    ? W.done({ timeline: { ...timeline, setup }, end })
    : runTest(setup)

const explainRun =
  ({ path, expectations }: Test, run: Finished) =>
  (formatter: Formatter): Explain =>
  (rename) =>
    withRenamed(rename, run.timeline.setup, (setup) =>
      W.map(runAs(setup, run), (shown) =>
        complaintsOf(
          rename(path),
          shown,
          expectations.map((one) => ({ ...one, span: renamedSpan(rename, one.span) })),
          formatter,
        ),
      ),
    )

const meets = ({ expectations }: Test, { timeline, end }: Finished): boolean =>
  judge(timeline.setup.program, end, expectations).every(({ passed }) => passed)

/** A run that met the step limit has shown nothing, so it is given far more. */
const checkLonger = (test: Test, cutOff: Finished): W.Work<CheckResult> => {
  const { setup } = cutOff.timeline
  const maxSteps = extendedLimit(setup.maxSteps)
  const explain = explainRun(test, cutOff)
  if (cutOff.end.steps < setup.maxSteps) return W.done(worksTooLong(cutOff.end.steps, explain))
  if (maxSteps === setup.maxSteps) return W.done(runsOn(maxSteps, explain))
  const longer = { ...setup, maxSteps, options: { ...setup.options, maxSteps } }
  return W.map(runTest(longer), (run) => {
    if (run.end.status === 'limit') return runsOn(run.end.steps, explain)
    return meets(test, run)
      ? tooSlow(run.end.steps, explain)
      : failed(explainRun(test, run)(forStudents))
  })
}

/** Runs a program as a case says, and judges how it ends. */
export const checkExpectations = (
  assignment: Assignment,
  one: RubricCase,
  { path, sources }: Program,
): W.Work<CheckResult> => {
  if (one.directives.every(isOptions)) return W.done(PASSED)
  const prepare = (some: Sources): ReturnType<typeof prepareCase> =>
    prepareCase(assignment.machine, some, one, assignment.overrides)
  const prepared = prepare(sources)
  if (E.isLeft(prepared))
    return W.done(notLoaded(assignment.rubric, { path, sources }, prepare, prepared.left))
  const { setup, expectations } = prepared.right
  const test = { path, expectations }
  return W.andThen(runTest(withFuel(fuelFor(assignment.rubric, setup.options), setup)), (run) => {
    if (meets(test, run)) return W.done(PASSED)
    return run.end.status === 'limit'
      ? checkLonger(test, run)
      : W.done(failed(explainRun(test, run)(forStudents)))
  })
}
