/** Which of a student's programs counts. */

import * as E from 'fp-ts/Either'
import { List, Seq, Set } from 'immutable'
import { fewOf, type Lines } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { baseName } from '../../core/source/paths'
import type { Answer, Submission } from '../loading/submissions'
import { scoreOf, sum, type Mark } from './marks'

export interface Marked {
  readonly answer: Answer
  readonly marks: ReadonlyArray<Mark>
}

/** Equal for copies of a program. One that cannot be read is like no other. */
const textOf = ({ path, sources }: Answer): string =>
  E.isRight(sources) ? sources.right.map(({ text }) => text.trim()).join('\0') : `\0${path}`

/** Two students may well have written the same few lines. */
const FEWEST_SHARING = 3

export type IsShared = (answer: Answer) => boolean

/** Tells a program that most of the class has, with one name and one text. */
export const sharedAmong = (submissions: ReadonlyArray<Submission>): IsShared => {
  const texts = Seq(submissions)
    .flatMap(({ answers }) => Set(answers.map((one) => List([baseName(one.name), textOf(one)]))))
    .countBy((file) => file)
    .filter((count) => count >= FEWEST_SHARING && 2 * count > submissions.length)
    .keySeq()
    .map((file) => file.get(1))
    .toSet()
  return (answer) => texts.has(textOf(answer))
}

/** Those that are named like the rubric come first, and then the shallowest. */
const byRank = (a: Answer, b: Answer): number =>
  Number(b.isNamed) - Number(a.isNamed) || a.depth - b.depth

/**
 * The programs to score, in order of rank and without copies. A shared one is the template. But a
 * short task has few right answers, so one that is in no subfolder is scored, to see if it is right.
 */
export const candidatesIn = ({ answers }: Submission, isShared: IsShared): ReadonlyArray<Answer> =>
  List(answers.toSorted(byRank))
    .filter((one) => !isShared(one) || !one.ownNames.get(one.path)?.includes('/'))
    .groupBy(textOf)
    .valueSeq()
    .flatMap((copies) => copies.take(1))
    .toArray()

/** The score, should the teacher settle every doubt for the student. */
const hopeOf = ({ marks }: Marked): number =>
  sum(marks.filter(({ passed, doubt }) => passed || doubt))

const isPerfect = ({ marks }: Marked): boolean => marks.every(({ passed }) => passed)

const namesOf = (some: ReadonlyArray<Marked>): string =>
  fewOf(
    some.map(({ answer }) => quote(answer.name)),
    3,
  )

/** The candidate that counts, and why that choice needs a look, if it does. */
export const choose = (
  { brokenFile }: Submission,
  isShared: IsShared,
  candidates: ReadonlyArray<Marked>,
): readonly [Marked | undefined, Lines] => {
  const own = candidates.filter((one) => !isShared(one.answer) || isPerfect(one))
  const first = own[0]?.answer
  const rivals = first?.isNamed ? own.filter(({ answer }) => byRank(answer, first) === 0) : own
  const [chosen] = rivals.toSorted(
    (a, b) => scoreOf(b.marks) - scoreOf(a.marks) || hopeOf(b) - hopeOf(a),
  )
  if (chosen === undefined) return [undefined, []]
  const better = own.filter((one) => !rivals.includes(one) && hopeOf(one) > scoreOf(chosen.marks))
  const doubts = [
    rivals.length > 1 && `as the best of ${namesOf(rivals)}`,
    better.length > 0 && `by its name, but ${namesOf(better)} may do better`,
    own.length > 1 && isShared(chosen.answer) && 'though most of the class has it',
    brokenFile &&
      !first?.isNamed &&
      !isPerfect(chosen) &&
      `since ${quote(brokenFile)} does not load`,
  ]
  return [chosen, doubts.flatMap((why) => (why ? [`${namesOf([chosen])} counts ${why}`] : []))]
}
