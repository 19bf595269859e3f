/** Scores each student of a class. */

import * as E from 'fp-ts/Either'
import { invalid, type Invalid } from '../../core/errors/invalid'
import { grouped, type Lines } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { renderInvalid } from '../../core/errors/render'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { hasTwins } from '../loading/programs'
import type { Answer, Submission } from '../loading/submissions'
import type { Assignment } from './assignment'
import { candidatesIn, choose, sharedAmong, type IsShared, type Marked } from './choice'
import { isEmpty, marksOf, scoreOf, sum, toMark, type Mark } from './marks'

export interface Scored extends Pick<
  Submission,
  'name' | 'student' | 'id' | 'doubts' | 'passedOver'
> {
  /** The program that counts, if there is one. */
  readonly answer?: Answer
  readonly score: number
  readonly outOf: number
  readonly marks: ReadonlyArray<Mark>
}

const stripped = ({ rubric }: Assignment, why: Invalid, doubt: string): ReadonlyArray<Mark> =>
  rubric.cases.map((one) => toMark(one, { feedback: renderInvalid(why), doubt }))

const mark = (assignment: Assignment, answer: Answer): W.Work<Marked> => {
  const { path, name, sources } = answer
  if (E.isRight(sources))
    return W.map(marksOf(assignment, { path, sources: sources.right }), (marks) => ({
      answer,
      marks,
    }))
  const doubt = `${quote(name)} was not run: ${sources.left.message}`
  return W.done({ answer, marks: stripped(assignment, invalid(sources.left), doubt) })
}

/** What the machine says of a program that has both a source and its compiled file, which may be stale. */
const notesOnTwins = ({ machine }: Assignment, { sources }: Answer): Lines => {
  const loaded =
    E.isRight(sources) && hasTwins(machine, sources.right) && setUp(machine, sources.right, {})
  return loaded && E.isRight(loaded) ? (loaded.right.program.notes ?? []) : []
}

const ONLY_TEMPLATE = 'it holds only what most of the class has unchanged'

const withoutAnswer = (
  assignment: Assignment,
  { name, answers, lack }: Submission,
): ReadonlyArray<Mark> =>
  answers.length > 0
    ? stripped(
        assignment,
        invalid({ code: 'unreadable', message: ONLY_TEMPLATE, file: name }),
        ONLY_TEMPLATE,
      )
    : stripped(assignment, lack, 'there is no program to run')

/** Each one takes a whole rubric's time. */
const MOST_PROGRAMS = 100

const score = (
  assignment: Assignment,
  isShared: IsShared,
  submission: Submission,
): W.Work<Scored> => {
  const candidates = candidatesIn(submission, isShared)
  const marking = W.traverse(candidates.slice(0, MOST_PROGRAMS), (one) => mark(assignment, one))
  return W.map(marking, (all) => {
    const [chosen, doubts] = choose(submission, isShared, all)
    const { answer, marks = withoutAnswer(assignment, submission) } = chosen ?? {}
    const isBlank =
      answer && E.isRight(answer.sources) && isEmpty(assignment.machine, answer.sources.right)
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
        ...(isBlank ? [`${quote(answer.name)} is empty`] : []),
        ...(candidates.length > all.length
          ? [`only ${all.length} of its programs were scored`]
          : []),
      ],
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
