/** Scores each student of a class. */

import * as E from 'fp-ts/Either'
import { invalid, type Invalid } from '../../core/errors/invalid'
import { grouped, type Lines } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { baseName } from '../../core/source/paths'
import { hasTwins } from '../loading/programs'
import type { Answer, Submission } from '../loading/submissions'
import type { Assignment } from './assignment'
import { candidatesIn, choose, sharedAmong, type IsShared, type Marked } from './choice'
import { renamedErrors } from './explaining'
import { isEmpty, marksOf, scoreOf, sum, toMark, type Mark } from './marks'
import { undecided, type Rename } from './result'

export interface Scored extends Pick<
  Submission,
  'name' | 'student' | 'id' | 'doubts' | 'passedOver'
> {
  /** The program that counts, if there is one. */
  readonly answer?: Answer
  /** Those of `doubts` that do not depend on how any case went. */
  readonly doubtsOnFiles: Lines
  readonly score: number
  readonly outOf: number
  readonly marks: ReadonlyArray<Mark>
}

/** The student has the files under their own names, and not where the teacher keeps them. */
const ownNamesOf = (
  { rubric, writesFeedback }: Assignment,
  { name }: Submission,
  answer?: Answer,
): Rename | undefined =>
  writesFeedback
    ? (path) =>
        answer?.ownNames.get(path) ??
        (path === name || path === rubric.file ? baseName(path) : path)
    : undefined

const unmarked = (
  { rubric }: Assignment,
  ownNames: Rename | undefined,
  why: Invalid,
  doubt: string,
): W.Work<ReadonlyArray<Mark>> => {
  const result = undecided(doubt, (rename) => W.done(renamedErrors(rename, why)))
  return W.traverse(rubric.cases, (one) => toMark(one, result, ownNames))
}

const mark = (assignment: Assignment, submission: Submission, answer: Answer): W.Work<Marked> => {
  const { path, name, sources } = answer
  const ownNames = ownNamesOf(assignment, submission, answer)
  const marking = E.isRight(sources)
    ? marksOf(assignment, { path, sources: sources.right }, ownNames)
    : unmarked(
        assignment,
        ownNames,
        invalid(sources.left),
        `${quote(name)} was not run: ${sources.left.message}`,
      )
  return W.map(marking, (marks) => ({ answer, marks }))
}

/** What the machine says of a program that has both a source and its compiled file, which may be stale. */
const notesOnTwins = ({ machine }: Assignment, { sources }: Answer): Lines => {
  const loaded =
    E.isRight(sources) && hasTwins(machine, sources.right) && setUp(machine, sources.right, {})
  return loaded && E.isRight(loaded) ? (loaded.right.program.staleNotes ?? []) : []
}

const ONLY_TEMPLATE = 'it holds only what most of the class has unchanged'

const withoutAnswer = (
  assignment: Assignment,
  submission: Submission,
): W.Work<ReadonlyArray<Mark>> => {
  const { name, answers, lack } = submission
  const ownNames = ownNamesOf(assignment, submission)
  const onlyTemplate = invalid({ code: 'unreadable', message: ONLY_TEMPLATE, file: name })
  return answers.length > 0
    ? unmarked(assignment, ownNames, onlyTemplate, ONLY_TEMPLATE)
    : unmarked(assignment, ownNames, lack, 'there is no program to run')
}

/** Each one takes a whole rubric's time. */
const MOST_PROGRAMS = 100

const score = (
  assignment: Assignment,
  isShared: IsShared,
  submission: Submission,
): W.Work<Scored> => {
  const candidates = candidatesIn(submission, isShared)
  const marking = W.traverse(candidates.slice(0, MOST_PROGRAMS), (one) =>
    mark(assignment, submission, one),
  )
  return W.map(marking, (all) => {
    const [chosen, doubts] = choose(submission, isShared, all)
    const { answer, marks = W.finish(withoutAnswer(assignment, submission)) } = chosen ?? {}
    const isBlank =
      answer && E.isRight(answer.sources) && isEmpty(assignment.machine, answer.sources.right)
    const remarks = [
      ...(isBlank ? [`${quote(answer.name)} is empty`] : []),
      ...(candidates.length > all.length ? [`only ${all.length} of its programs were scored`] : []),
    ]
    const unused = submission.answers.filter((one) => one !== answer)
    return {
      name: answer?.part ?? submission.name,
      student: submission.student,
      id: submission.id,
      answer,
      marks,
      score: scoreOf(marks),
      outOf: sum(marks),
      doubts: [
        ...submission.doubts,
        ...doubts,
        ...(answer && scoreOf(marks) < sum(marks) ? notesOnTwins(assignment, answer) : []),
        ...remarks,
      ],
      doubtsOnFiles: [...submission.doubts, ...remarks],
      passedOver: [
        ...submission.passedOver,
        ...unused.map((one) => ({
          file: one.file,
          reason: isShared(one) ? 'most of the class has it unchanged' : 'another program counts',
        })),
      ],
    }
  })
}

export const scoreAll = (
  assignment: Assignment,
  submissions: ReadonlyArray<Submission>,
): W.Work<ReadonlyArray<Scored>> => {
  const isShared = sharedAmong(submissions)
  return W.traverse([...submissions.entries()], ([index, submission]) =>
    W.during(
      `submission ${grouped(index + 1)} of ${grouped(submissions.length)}`,
      score(assignment, isShared, submission),
    ),
  )
}
