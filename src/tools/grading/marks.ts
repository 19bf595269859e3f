/**
 * Marks one program by a rubric. Its own directives are never read. It gets points only for what was
 * shown right and a firm zero only for what was shown wrong. Anything else leaves a doubt.
 */

import { identity } from 'fp-ts/function'
import { printable } from '../../core/errors/quoting'
import type { Lines } from '../../core/errors/wording'
import type { Machine, Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { withoutComments } from '../../core/source/lexicon'
import { machineOfFile } from '../loading/detect'
import type { Assignment } from './assignment'
import { checkContract } from './contract'
import { checkExpectations } from './expectations'
import { checkLike } from './likeness'
import {
  explainResult,
  PASSED,
  type CheckResult,
  type Explain,
  type Program,
  type Rename,
} from './result'
import type { RubricCase } from './rubric'

/** How a submission did on one case. `points` is what the case is worth. */
export interface Mark extends Pick<RubricCase, 'name' | 'points' | 'isHidden'> {
  readonly passed: boolean
  /** Present if it is undecided: why the teacher should look. */
  readonly doubt?: string
  readonly feedback: Lines
  /** The same with the student's names for the files, if those were given. */
  readonly ownFeedback: Lines
}

/** Makes words of a result: for the teacher, and given `ownNames`, for the student. */
export const toMark = (
  { name, points, isHidden }: RubricCase,
  result: CheckResult,
  ownNames?: Rename,
): W.Work<Mark> => {
  const explain = (rename?: Rename): W.Work<Lines> =>
    rename ? explainResult(result)(rename) : W.done([])
  const passed = result.status === 'passed'
  const doubt = result.status === 'undecided' ? result.doubt : undefined
  return W.andThen(explain(identity), (feedback) =>
    W.map(explain(isHidden ? undefined : ownNames), (ownFeedback) => ({
      name,
      points,
      isHidden,
      passed,
      doubt,
      feedback,
      ownFeedback,
    })),
  )
}

/** Rounded, since 0.1 and 0.2 must make 0.3. */
export const sum = (marks: ReadonlyArray<Mark>): number =>
  Number(marks.reduce((total, { points }) => total + points, 0).toFixed(4))

export const scoreOf = (marks: ReadonlyArray<Mark>): number =>
  sum(marks.filter(({ passed }) => passed))

/** The first check of a case that fails, or else the last that is undecided. */
export const checkCase = (
  assignment: Assignment,
  one: RubricCase,
  program: Program,
): W.Work<CheckResult> => {
  const checks = [
    () => checkExpectations(assignment, one, program),
    () => checkContract(assignment, one, program),
    ...one.likes.map((like) => () => checkLike(assignment, one, program, like)),
  ]
  return W.reduce(checks, PASSED, (known, check) =>
    known.status === 'failed'
      ? W.done(known)
      : W.map(check(), (next) => (next.status === 'passed' ? known : next)),
  )
}

export const isEmpty = ({ lexicon }: Machine, sources: Sources): boolean =>
  sources.every(({ text }) => withoutComments(lexicon, text).trim() === '')

const sayingEmpty =
  (path: string, explain: Explain): Explain =>
  (rename) =>
    W.map(explain(rename), (lines) => [
      `${printable(rename(path))}: the program is empty`,
      ...lines,
    ])

/** A mark for each case. */
export const marksOf = (
  assignment: Assignment,
  program: Program,
  ownNames?: Rename,
): W.Work<ReadonlyArray<Mark>> => {
  const { rubric, machine, overrides } = assignment
  const { path, sources } = program
  // The call that repeats a run must name the machine if the file does not.
  const named = machineOfFile([machine], sources[0].name)
    ? assignment
    : { ...assignment, overrides: { ...overrides, machine: machine.name } }
  const isBlank = isEmpty(machine, sources)
  const noted = (result: CheckResult): CheckResult =>
    isBlank && result.status !== 'passed'
      ? { ...result, explain: sayingEmpty(path, result.explain) }
      : result
  return W.traverse(rubric.cases, (one) =>
    W.andThen(
      W.pause('', () => checkCase(named, one, program)),
      (result) => toMark(one, noted(result), ownNames),
    ),
  )
}
