/** Holds a program to a model answer. */

import * as E from 'fp-ts/Either'
import type { Loaded } from '../../core/errors/invalid'
import { fewOf, plural, type Lines } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { unpainted } from '../../core/errors/render'
import { locatedAll } from '../../core/machine/locate'
import type { Sources } from '../../core/machine/machine'
import { withFuel } from '../../core/run/fuel'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { compare } from '../equivalence/compare'
import type { Difference, Finding, Overrun, NamedStart } from '../equivalence/finding'
import { inputsOf, isNeededBy } from '../equivalence/inputs'
import type { Question } from '../equivalence/question'
import { inconclusive, optionsFrom, startText, unmetError } from '../equivalence/report'
import { verdict } from '../report/verdict'
import { causeText, invitations, runTest, type Finished } from '../testing/complaints'
import { questionOf, type Assignment } from './assignment'
import {
  explainLoading,
  forStudents,
  renamedErrors,
  renamedSpan,
  runsOn,
  tooSlow,
  withRenamed,
} from './explaining'
import type { Like } from './like'
import {
  explainResult,
  failed,
  PASSED,
  undecided,
  type CheckResult,
  type Explain,
  type Program,
} from './result'
import type { RubricCase } from './rubric'

interface Subject {
  readonly path: string
  readonly like: Like
}

/** Runs the submission from a start again, with its history, to say where it went wrong. */
const explainFrom =
  (
    { b }: Question,
    { path, like }: Subject,
    start: NamedStart,
    maxSteps: number,
    describe: (opening: string, run: Finished) => Lines,
  ): Explain =>
  (rename) => {
    const opening = `${showPlace(renamedSpan(rename, like.span))}: from ${printable(startText(start))},`
    const loaded = setUp(b.machine, b.sources, { ...optionsFrom(b, start), maxSteps })
    return E.isLeft(loaded)
      ? W.done(renamedErrors(rename, loaded.left))
      : withRenamed(rename, withFuel(b.fuel, loaded.right), (setup) =>
          W.map(runTest(setup), (run) => [
            ...describe(opening, run),
            ...invitations(rename(path), setup),
          ]),
        )
  }

const DIFFERENCES_EXPLAINED = 3

const differenceText =
  (opening: string, run: Finished) =>
  ({ location, a, b }: Difference): Lines => {
    const { setup } = run.timeline
    if (location === undefined) {
      return [
        `${opening} expected the model answer's ending, '${a}', found '${b}'`,
        ...verdict(setup, run.end, unpainted, forStudents),
      ]
    }
    return [
      `${opening} expected the model answer's ${location} = ${a}, found ${b}`,
      ...causeText(run, locatedAll(setup.program, location)[0]),
    ]
  }

const resultOf = (question: Question, subject: Subject, finding: Finding): CheckResult => {
  const { maxSteps } = question.b
  const overLimit = ({ start, steps, limit, endsAlike }: Overrun): CheckResult =>
    (endsAlike ? tooSlow : runsOn)(limit, (formatter) =>
      explainFrom(question, subject, start, maxSteps, (opening, { timeline, end }) => [
        `${opening} expected an end, which the model answer reaches in ${plural(steps, 'step')}`,
        ...verdict(timeline.setup, end, unpainted, formatter),
      ]),
    )
  const unknown = (reason: string, overrun?: Overrun): CheckResult => {
    const late = overrun?.runsOn === 'b' ? overLimit(overrun) : PASSED
    return undecided(`the comparison is undecided: ${reason}`, (rename) =>
      W.map(explainResult(late)(rename), (lines) => [
        `${showPlace(renamedSpan(rename, subject.like.span))}: unknown whether it is like the model answer: ${printable(reason)}`,
        ...lines,
      ]),
    )
  }
  switch (finding.kind) {
    case 'proved':
      return PASSED
    case 'differ': {
      const { start, steps, differences } = finding
      // A loop may be noticed later in this run than in the trial.
      const enough = steps > maxSteps ? 2 * steps : maxSteps
      return failed(
        explainFrom(question, subject, start, enough, (opening, run) =>
          differences.slice(0, DIFFERENCES_EXPLAINED).flatMap(differenceText(opening, run)),
        ),
      )
    }
    case 'none':
      if (finding.overrun) return overLimit(finding.overrun)
      return finding.agreed > 0 ? PASSED : unknown(inconclusive(question, finding))
    case 'unknown':
      return unknown(finding.reason, finding.overrun)
    case 'unmet':
      return unknown(unmetError(question).message)
  }
}

/** What a start gives to locations that are no input of the task, and the question without them. */
const straysIn = (question: Question, start: NamedStart): readonly [Lines, Question] => {
  const vary = inputsOf(question, ['a'])
  const isInput = (name: string): boolean =>
    vary.some((one) => one.name === name) ||
    locatedAll(question.a.program, name).some(isNeededBy(question, 'a'))
  return [
    start.filter(({ name, isUsual }) => !isUsual && !isInput(name)).map(({ name }) => name),
    { ...question, vary, variesAll: false },
  ]
}

/** A machine starts with zeros, so a program that counts on that may be just what the task asked for. */
const forStrays = (strays: Lines, { vary }: Question, result: CheckResult): CheckResult => {
  const inputs =
    vary.length > 0 && vary.length <= 4 ? ` ${vary.map(({ name }) => name).join(',')}` : ''
  const doubt = `it differs only because ${fewOf(strays)} did not start at 0; if the task allows that, name its inputs in the rubric with --vary${inputs}`
  return undecided(doubt, (rename) =>
    W.map(explainResult(result)(rename), (lines) => [...lines, `note: ${doubt}`]),
  )
}

export const checkLike = (
  assignment: Assignment,
  one: RubricCase,
  { path, sources }: Program,
  like: Like,
): W.Work<CheckResult> => {
  const ask = (some: Sources): Loaded<Question> => questionOf(assignment, one, like, some)
  const asked = ask(sources)
  if (E.isLeft(asked)) return W.done(failed(explainLoading(sources, ask, asked.left)))
  const question = asked.right
  return W.andThen(compare(question), (finding) => {
    const result = resultOf(question, { path, like }, finding)
    const start =
      finding.kind === 'differ' ? finding.start : 'overrun' in finding && finding.overrun?.start
    if (!start || like.request.vary) return W.done(result)
    const [strays, narrower] = straysIn(question, start)
    if (strays.length === 0) return W.done(result)
    return W.map(compare(narrower), (again) => {
      const fromZeros = resultOf(narrower, { path, like }, again)
      return fromZeros.status === 'passed' ? forStrays(strays, narrower, result) : fromZeros
    })
  })
}
