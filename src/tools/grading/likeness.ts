/** Holds a program to a model answer. */

import * as E from 'fp-ts/Either'
import { fewOf, plural, type Lines } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import { locate } from '../../core/machine/locate'
import type { Provable } from '../../core/proof/symbolic'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { compare } from '../equivalence/compare'
import type { Difference, Finding, Lopsided, NamedStart } from '../equivalence/finding'
import { inputsOf, symbolic } from '../equivalence/inputs'
import type { Question } from '../equivalence/question'
import { inconclusive, optionsFrom, startText, unmetError } from '../equivalence/report'
import { THE_ENDING } from '../equivalence/trial'
import { verdict } from '../report/verdict'
import { causeText, invitations, runTest, type Finished } from '../testing/complaints'
import { questionOf, type Assignment } from './assignment'
import type { Like } from './like'
import { failure, NO_OBJECTION, runsOn, tooSlow, type Objection, type Program } from './objection'
import type { RubricCase } from './rubric'

/** Runs the submission from a start again, with its history, to say where it went wrong. */
const explain = (
  { b }: Question,
  path: string,
  start: NamedStart,
  maxSteps: number,
  describe: (run: Finished) => Lines,
): W.Work<Lines> => {
  const setup = setUp(b.machine, b.sources, { ...optionsFrom(b, start), maxSteps })
  return E.isLeft(setup)
    ? W.done(renderInvalid(setup.left))
    : W.map(runTest(setup.right), (run) => [...describe(run), ...invitations(path, setup.right)])
}

const DIFFERENCES_EXPLAINED = 3

const differenceText =
  (opening: string, run: Finished) =>
  ({ subject, a, b }: Difference): Lines => {
    const { setup } = run.timeline
    if (subject === THE_ENDING) {
      return [
        `${opening} expected the model answer's ending, '${a}', found '${b}'`,
        ...verdict(setup, run.end),
      ]
    }
    const location = locate(setup.program, subject)
    return [
      `${opening} expected the model answer's ${subject} = ${a}, found ${b}`,
      ...causeText(run, E.isRight(location) ? location.right : undefined),
    ]
  }

const objectionTo = (
  question: Question,
  like: Like,
  path: string,
  finding: Finding,
): W.Work<Objection> => {
  const { maxSteps } = question.b
  const opening = (start: NamedStart): string =>
    `${showPlace(like.span)}: from ${printable(startText(start))},`
  const overLimit = ({ start, steps, limit, endsAlike }: Lopsided): W.Work<Objection> =>
    W.map(
      explain(question, path, start, maxSteps, ({ timeline, end }) => [
        `${opening(start)} expected an end, which the model answer reaches in ${plural(steps, 'step')}`,
        ...verdict(timeline.setup, end),
      ]),
      (feedback) => (endsAlike ? tooSlow : runsOn)(feedback, limit),
    )
  const undecided = (reason: string, lopsided?: Lopsided): W.Work<Objection> =>
    W.map(
      lopsided?.runsOn === 'b' ? overLimit(lopsided) : W.done(NO_OBJECTION),
      ({ feedback }) => ({
        feedback: [
          `${showPlace(like.span)}: unknown whether it is like the model answer: ${printable(reason)}`,
          ...feedback,
        ],
        doubt: `the comparison is undecided: ${reason}`,
      }),
    )
  switch (finding.kind) {
    case 'proved':
      return W.done(NO_OBJECTION)
    case 'differ': {
      const { start, steps, differences } = finding
      // A loop may be noticed later in this run than in the trial.
      const enough = steps > maxSteps ? 2 * steps : maxSteps
      const described = explain(question, path, start, enough, (run) =>
        differences.slice(0, DIFFERENCES_EXPLAINED).flatMap(differenceText(opening(start), run)),
      )
      return W.map(described, failure)
    }
    case 'none':
      if (finding.lopsided) return overLimit(finding.lopsided)
      return finding.agreed > 0 ? W.done(NO_OBJECTION) : undecided(inconclusive(question, finding))
    case 'unknown':
      return undecided(finding.reason, finding.lopsided)
    case 'unmet':
      return undecided(unmetError(question).message)
  }
}

/** What a start gives to locations that are no input of the task, and the question without them. */
const straysIn = (
  machine: Provable,
  question: Question,
  start: NamedStart,
): readonly [Lines, Question] => {
  const model = symbolic(machine, question.a)
  if (model === undefined) return [[], question]
  const vary = inputsOf(question, [model])
  const isInput = (name: string): boolean =>
    vary.some((one) => one.name === name) || model.needs(question.a.initial.pc, name)
  return [
    start.filter(({ name, isUsual }) => !isUsual && !isInput(name)).map(({ name }) => name),
    { ...question, vary, variesAll: false },
  ]
}

/** A machine starts with zeros, so a program that counts on that may be just what the task asked for. */
const forStrays = (strays: Lines, { vary }: Question, { feedback }: Objection): Objection => {
  const inputs =
    vary.length > 0 && vary.length <= 4 ? ` ${vary.map(({ name }) => name).join(',')}` : ''
  const doubt = `it differs only because ${fewOf(strays)} did not start at 0; if the task allows that, name its inputs in the rubric with --vary${inputs}`
  return { feedback: [...feedback, `note: ${doubt}`], doubt }
}

export const checkLike = (
  assignment: Assignment,
  one: RubricCase,
  { path, sources }: Program,
  like: Like,
): W.Work<Objection> => {
  const { machine } = assignment
  const asked = questionOf(assignment, one, like, sources)
  if (E.isLeft(asked)) return W.done(failure(renderInvalid(asked.left)))
  const question = asked.right
  return W.andThen(compare(machine, question), (finding) => {
    const objection = (): W.Work<Objection> => objectionTo(question, like, path, finding)
    const start =
      finding.kind === 'differ' ? finding.start : 'lopsided' in finding && finding.lopsided?.start
    if (!start || like.request.vary) return objection()
    const [strays, narrower] = straysIn(machine, question, start)
    if (strays.length === 0) return objection()
    const fromZeros = W.andThen(compare(machine, narrower), (again) =>
      objectionTo(narrower, like, path, again),
    )
    return W.andThen(fromZeros, (other) =>
      other.feedback.length > 0
        ? W.done(other)
        : W.map(objection(), (first) => forStrays(strays, narrower, first)),
    )
  })
}
