/** A file for each student, which holds nothing of anyone else's, and nothing of a hidden case. */

import type { Lines } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import { isOptions } from '../testing/directives'
import type { Mark } from './marks'
import { failuresText, pendingText, WITHHELD } from './report'
import type { Rubric, RubricCase } from './rubric'
import type { Scored } from './score'

/** A comparison with the model answer names the rest of its start itself. */
const inputOf = ({ directives }: RubricCase): Lines =>
  directives.filter(isOptions).map(({ word, rest }) => printable(`${word} ${rest.trim()}`))

const feedbackOn = (rubric: Rubric, result: Scored): Lines => {
  const { student, score, outOf, answer } = result
  const marks = result.marks.map((mark, index): Mark => {
    const one = rubric.cases[index]
    return {
      ...mark,
      feedback: one?.isHidden === false ? [...inputOf(one), ...mark.ownFeedback] : WITHHELD,
    }
  })
  return [
    printable(`${student}: ${score}/${outOf}${answer ? `, for ${answer.name}` : ''}`),
    ...pendingText(result),
    '',
    ...marks.map(({ name, points, passed, doubt }, index) =>
      printable(`case ${index + 1}: ${name}: ${passed ? points : doubt ? '?' : 0}/${points}`),
    ),
    ...(marks.every(({ passed }) => passed) ? [] : ['', ...failuresText(marks)]),
  ]
}

/** In characters, of which a file system may count up to four bytes each. */
const LONGEST_NAME = 50

/** Windows takes these for devices, whatever their extension. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)\d)$/i

/** One plain name, which cannot be a path. */
const stemFor = ({ student, id }: Scored): string => {
  const plain = student.normalize().replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
  const stem = [[...plain].slice(0, LONGEST_NAME).join(''), id?.slice(0, 20)]
    .filter(Boolean)
    .join('_')
  return DEVICE.test(stem) ? `${stem}_` : stem
}

/** The name and text of each file. No two names are alike, even where letter case does not count. */
export const feedbackFiles = (
  rubric: Rubric,
  results: ReadonlyArray<Scored>,
): ReadonlyArray<readonly [name: string, text: string]> => {
  const stems = results.map((result) => stemFor(result).toUpperCase())
  return results.map((result, index) => {
    const earlier = stems.slice(0, index).filter((stem) => stem === stems[index]).length
    const name = `${stemFor(result)}${earlier > 0 ? `-${earlier + 1}` : ''}.txt`
    return [name, `${feedbackOn(rubric, result).join('\n')}\n`]
  })
}
