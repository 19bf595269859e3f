/** Holds a program to the `expect` lines of a case. */

import * as E from 'fp-ts/Either'
import type { Invalid } from '../../core/errors/invalid'
import type { Phrasing } from '../../core/errors/phrasing'
import { printable } from '../../core/errors/quoting'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { overtimeLimit } from '../equivalence/overtime'
import { prepareCase } from '../testing/check'
import { complaintsOf, runTest, type Finished } from '../testing/complaints'
import { isOptions } from '../testing/directives'
import type { Expectation } from '../testing/expectation'
import { judge } from '../testing/judgement'
import type { Assignment } from './assignment'
import {
  explainLoading,
  forStudents,
  renamedSpan,
  runsOn,
  tooSlow,
  withRenamed,
} from './explaining'
import { failed, PASSED, type CheckResult, type Explain, type Program } from './result'
import type { RubricCase } from './rubric'

type Expectations = ReadonlyArray<Expectation>

const explainRun =
  (path: string, run: Finished, expectations: Expectations) =>
  (phrasing: Phrasing): Explain =>
  (rename) =>
    withRenamed(rename, run.timeline.setup, (setup) =>
      W.map(setup === run.timeline.setup ? W.done(run) : runTest(setup), (shown) =>
        complaintsOf(
          rename(path),
          shown,
          expectations.map((one) => ({ ...one, span: renamedSpan(rename, one.span) })),
          phrasing,
        ),
      ),
    )

const meets = ({ timeline, end }: Finished, expectations: Expectations): boolean =>
  judge(timeline.setup.program, end, expectations).every(({ passed }) => passed)

/** A run that met the step limit has shown nothing, so it is given far more. */
const checkLonger = (
  path: string,
  cutOff: Finished,
  expectations: Expectations,
): W.Work<CheckResult> => {
  const { setup } = cutOff.timeline
  const maxSteps = overtimeLimit(setup.maxSteps)
  const explain = explainRun(path, cutOff, expectations)
  if (maxSteps === setup.maxSteps) return W.done(runsOn(maxSteps, explain))
  return W.map(runTest({ ...setup, maxSteps, options: { ...setup.options, maxSteps } }), (run) => {
    if (run.end.status === 'limit') return runsOn(run.end.steps, explain)
    return meets(run, expectations)
      ? tooSlow(run.end.steps, explain)
      : failed(explainRun(path, run, expectations)(forStudents))
  })
}

/** The rubric has been checked, so an error at one of its lines is about the program. */
const lacksLocation = ({ rubric }: Assignment, { errors }: Invalid): boolean =>
  errors.some(({ span }) => span?.file === rubric.file)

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
  if (E.isLeft(prepared)) {
    const explain = explainLoading(sources, prepare, prepared.left)
    return W.done(
      failed((rename) =>
        W.map(explain(rename), (errors) =>
          lacksLocation(assignment, prepared.left)
            ? [
                `${printable(rename(path))}: the program lacks a location that this case uses`,
                ...errors,
              ]
            : errors,
        ),
      ),
    )
  }
  const { setup, expectations } = prepared.right
  return W.andThen(runTest(setup), (run) => {
    if (meets(run, expectations)) return W.done(PASSED)
    return run.end.status === 'limit'
      ? checkLonger(path, run, expectations)
      : W.done(failed(explainRun(path, run, expectations)(forStudents)))
  })
}
