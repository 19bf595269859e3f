/**
 * Marks one program by a rubric. Its own directives are never read. It gets points only for what was
 * shown right and a firm zero only for what was shown wrong. Anything else leaves a doubt.
 */

import * as E from 'fp-ts/Either'
import { type Lines } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import type { Machine, Sources } from '../../core/machine/machine'
import { withInput } from '../../core/run/setup'
import { running } from '../../core/run/time-slices'
import * as W from '../../core/run/work'
import { withoutComments } from '../../core/source/lexicon'
import { overtimeLimit } from '../equivalence/overtime'
import { machineOfFile } from '../loading/detect'
import { RAISE_THE_LIMIT } from '../report/verdict'
import { prepareCase } from '../testing/check'
import { complaintsAgainst } from '../testing/complaints'
import { isOptions } from '../testing/directives'
import { judge } from '../testing/judgement'
import type { Assignment } from './assignment'
import { checkLike } from './likeness'
import { failure, NO_OBJECTION, runsOn, tooSlow, type Objection, type Program } from './objection'
import type { RubricCase } from './rubric'

/** How a submission did on one case. `points` is what the case is worth. */
export interface Mark extends Objection, Pick<RubricCase, 'name' | 'points' | 'isHidden'> {
  readonly passed: boolean
}

export const toMark = ({ name, points, isHidden }: RubricCase, objection: Objection): Mark => ({
  ...objection,
  name,
  points,
  isHidden,
  passed: objection.feedback.length === 0,
})

/** Rounded, since 0.1 and 0.2 must make 0.3. */
export const sum = (marks: ReadonlyArray<Mark>): number =>
  Number(marks.reduce((total, { points }) => total + points, 0).toFixed(4))

export const scoreOf = (marks: ReadonlyArray<Mark>): number =>
  sum(marks.filter(({ passed }) => passed))

const checkExpectations = (
  { rubric, machine, overrides }: Assignment,
  one: RubricCase,
  { path, sources }: Program,
): W.Work<Objection> => {
  if (one.directives.every(isOptions)) return W.done(NO_OBJECTION)
  const prepared = prepareCase(machine, sources, one, overrides)
  if (E.isLeft(prepared)) {
    // The rubric has been checked, so an error at one of its lines is about this program.
    const opening = prepared.left.errors.some(({ span }) => span?.file === rubric.file)
      ? [`${printable(path)}: the program lacks a location that this case uses`]
      : []
    return W.done(failure([...opening, ...renderInvalid(prepared.left)]))
  }
  const { setup, expectations } = prepared.right
  const maxSteps = overtimeLimit(setup.maxSteps)
  const patient = { ...setup, maxSteps, options: { ...setup.options, maxSteps } }
  const inOvertime = (complaints: Lines): W.Work<Objection> =>
    W.andThen(running(withInput(patient, undefined)), (end) => {
      if (end.status === 'limit') return W.done(runsOn(complaints, maxSteps))
      return judge(setup.program, end, expectations).every(({ passed }) => passed)
        ? W.done(tooSlow(complaints, end.steps))
        : W.map(complaintsAgainst(path, patient, expectations), failure)
    })
  return W.andThen(complaintsAgainst(path, setup, expectations), (complaints) => {
    if (!complaints.some((line) => line.endsWith(RAISE_THE_LIMIT)))
      return W.done(failure(complaints))
    return maxSteps > setup.maxSteps ? inOvertime(complaints) : W.done(runsOn(complaints, maxSteps))
  })
}

/** The first objection of a case's checks. A sure one comes before one that leaves a doubt. */
export const checkCase = (
  assignment: Assignment,
  one: RubricCase,
  program: Program,
): W.Work<Objection> =>
  W.andThen(checkExpectations(assignment, one, program), (first) =>
    W.reduce(one.likes, first, (known, like) =>
      known.feedback.length > 0 && known.doubt === undefined
        ? W.done(known)
        : W.map(checkLike(assignment, one, program, like), (next) =>
            next.feedback.length > 0 ? next : known,
          ),
    ),
  )

export const isEmpty = ({ lexicon }: Machine, sources: Sources): boolean =>
  sources.every(({ text }) => withoutComments(lexicon, text).trim() === '')

export const marksOf = (assignment: Assignment, program: Program): W.Work<ReadonlyArray<Mark>> => {
  const { rubric, machine, overrides } = assignment
  const { path, sources } = program
  // The call that repeats a run must name the machine if the file does not.
  const named = machineOfFile([machine], sources[0].name)
    ? assignment
    : { ...assignment, overrides: { ...overrides, machine: machine.name } }
  const opening = isEmpty(machine, sources) ? [`${printable(path)}: the program is empty`] : []
  return W.traverse(rubric.cases, (one) =>
    W.map(
      W.pause('', () => checkCase(named, one, program)),
      ({ feedback, doubt }) =>
        toMark(one, { feedback: feedback.length > 0 ? [...opening, ...feedback] : [], doubt }),
    ),
  )
}
