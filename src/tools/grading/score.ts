/** Applies a rubric to submissions. Their own directives are never read. */

import * as E from 'fp-ts/Either'
import { grouped, plural, type Lines } from '../../core/errors/phrases'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { renderError, renderInvalid } from '../../core/errors/render'
import { locate } from '../../core/machine/locate'
import type { Sources } from '../../core/machine/machine'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { withoutComments } from '../../core/source/lexicon'
import { compare } from '../equivalence/compare'
import type { Difference, Finding, Lopsided, NamedStart } from '../equivalence/finding'
import type { Question } from '../equivalence/question'
import { inconclusive, optionsFrom, startText, unmetError } from '../equivalence/report'
import { THE_ENDING } from '../equivalence/trial'
import { machineOfFile } from '../loading/detect'
import type { Submission } from '../loading/submissions'
import { RAISE_THE_LIMIT, verdict } from '../report/verdict'
import { prepareCase } from '../testing/check'
import {
  causeText,
  complaintsAgainst,
  invitations,
  runTest,
  type Finished,
} from '../testing/complaints'
import { isOptions } from '../testing/directives'
import { questionOf, type Assignment } from './assignment'
import type { Like } from './like'
import type { RubricCase } from './rubric'

/** What a check has against a submission. It passes if there is no feedback. */
interface Objection {
  readonly feedback: Lines
  /** Nothing was shown to be wrong, so the teacher should look. */
  readonly needsAttention: boolean
}

/** How a submission did on one case. `points` is what the case is worth. */
export interface Mark extends Objection {
  readonly name: string
  readonly points: number
  readonly passed: boolean
}

export interface Scored {
  readonly name: string
  readonly score: number
  readonly outOf: number
  readonly marks: ReadonlyArray<Mark>
}

interface Program {
  readonly path: string
  readonly sources: Sources
}

/** A student cannot raise the rubric's step limit, and so gets another hint. */
const failure = (feedback: Lines): Objection => ({
  feedback: feedback.map((line) =>
    line.replace(RAISE_THE_LIMIT, 'look for a loop that does not end'),
  ),
  needsAttention: false,
})

const checkExpectations = (
  { rubric, machine, overrides }: Assignment,
  one: RubricCase,
  { path, sources }: Program,
): W.Work<Objection> => {
  if (one.directives.every(isOptions)) return W.done(failure([]))
  const prepared = prepareCase(machine, sources, one, overrides)
  if (E.isRight(prepared)) {
    const { setup, expectations } = prepared.right
    return W.map(complaintsAgainst(path, setup, expectations), failure)
  }
  // The rubric has been checked, so an error at one of its lines is about this program.
  const opening = prepared.left.errors.some(({ span }) => span?.file === rubric.file)
    ? [`${printable(path)}: the program lacks a location that this case uses`]
    : []
  return W.done(failure([...opening, ...renderInvalid(prepared.left)]))
}

/** Runs the submission from a start again, with its history, to say where it went wrong. */
const explain = (
  { b }: Question,
  path: string,
  start: NamedStart,
  describe: (run: Finished) => Lines,
): W.Work<Objection> => {
  const setup = setUp(b.machine, b.sources, { ...optionsFrom(b, start), maxSteps: b.maxSteps })
  return E.isLeft(setup)
    ? W.done(failure(renderInvalid(setup.left)))
    : W.map(runTest(setup.right), (run) =>
        failure([...describe(run), ...invitations(path, setup.right)]),
      )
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
  const opening = (start: NamedStart): string =>
    `${showPlace(like.span)}: from ${printable(startText(start))},`
  const runsOn = ({ start, steps }: Lopsided): W.Work<Objection> =>
    explain(question, path, start, ({ timeline, end }) => [
      `${opening(start)} expected an end, which the model answer reaches in ${plural(steps, 'step')}`,
      ...verdict(timeline.setup, end),
    ])
  const undecided = (reason: string, lopsided?: Lopsided): W.Work<Objection> =>
    W.map(lopsided?.runsOn === 'b' ? runsOn(lopsided) : W.done(failure([])), ({ feedback }) => ({
      feedback: [
        `${showPlace(like.span)}: unknown whether it is like the model answer: ${printable(reason)}`,
        ...feedback,
      ],
      needsAttention: true,
    }))
  switch (finding.kind) {
    case 'proved':
      return W.done(failure([]))
    case 'differ':
      return explain(question, path, finding.start, (run) =>
        finding.differences
          .slice(0, DIFFERENCES_EXPLAINED)
          .flatMap(differenceText(opening(finding.start), run)),
      )
    case 'none':
      if (finding.lopsided) return runsOn(finding.lopsided)
      return finding.agreed > 0 ? W.done(failure([])) : undecided(inconclusive(question, finding))
    case 'unknown':
      return undecided(finding.reason, finding.lopsided)
    case 'unmet':
      return undecided(unmetError(question).message)
  }
}

const checkLike =
  (assignment: Assignment, one: RubricCase, { path, sources }: Program) =>
  (like: Like): W.Work<Objection> => {
    const question = questionOf(assignment, one, like, sources)
    return E.isLeft(question)
      ? W.done(failure(renderInvalid(question.left)))
      : W.andThen(compare(assignment.machine, question.right), (finding) =>
          objectionTo(question.right, like, path, finding),
        )
  }

/** The first objection of a case's checks. A sure one comes before one that needs attention. */
const checkCase = (assignment: Assignment, one: RubricCase, program: Program): W.Work<Objection> =>
  W.andThen(checkExpectations(assignment, one, program), (first) =>
    W.reduce(one.likes, first, (known, like) =>
      known.feedback.length > 0 && !known.needsAttention
        ? W.done(known)
        : W.map(checkLike(assignment, one, program)(like), (next) =>
            next.feedback.length > 0 ? next : known,
          ),
    ),
  )

/** Rounded, since 0.1 and 0.2 must make 0.3. */
const sum = (marks: ReadonlyArray<Mark>): number =>
  Number(marks.reduce((total, { points }) => total + points, 0).toFixed(4))

const objectionOf = (
  assignment: Assignment,
  one: RubricCase,
  { program }: Submission,
): W.Work<Objection> => {
  if (E.isLeft(program)) {
    return W.done({
      feedback: renderError(program.left.error),
      needsAttention: program.left.needsAttention,
    })
  }
  const { machine, overrides } = assignment
  const { path, sources } = program.right
  // The call that repeats a run must name the machine if the file does not.
  const named = machineOfFile([machine], sources[0].name)
    ? assignment
    : { ...assignment, overrides: { ...overrides, machine: machine.name } }
  return W.map(checkCase(named, one, program.right), (objection) =>
    objection.feedback.length > 0 &&
    sources.every(({ text }) => withoutComments(machine.lexicon, text).trim() === '')
      ? {
          ...objection,
          feedback: [`${printable(path)}: the program is empty`, ...objection.feedback],
        }
      : objection,
  )
}

const score = (assignment: Assignment, submission: Submission): W.Work<Scored> =>
  W.map(
    W.traverse(assignment.rubric.cases, (one) =>
      W.map(
        W.pause('', () => objectionOf(assignment, one, submission)),
        (objection): Mark => ({
          ...objection,
          name: one.name,
          points: one.points,
          passed: objection.feedback.length === 0,
        }),
      ),
    ),
    (marks) => ({
      name: submission.name,
      score: sum(marks.filter(({ passed }) => passed)),
      outOf: sum(marks),
      marks,
    }),
  )

export const scoreAll = (
  assignment: Assignment,
  submissions: ReadonlyArray<Submission>,
): W.Work<ReadonlyArray<Scored>> =>
  W.traverse([...submissions.entries()], ([index, submission]) =>
    W.during(
      `submission ${grouped(index + 1)} of ${grouped(submissions.length)}`,
      score(assignment, submission),
    ),
  )
