/** The result for Gradescope, which a student sees at once, and may try for again and again. */

import { toJson } from '../../core/errors/quoting'
import { passedOverNote, type PassedOver } from '../loading/notes'
import { earned, pendingText, WITHHELD } from './report'
import type { Scored } from './score'

/** Without the hidden cases, and the doubts that their marks may have raised. */
const visiblePart = (result: Scored): Scored =>
  result.marks.some(({ isHidden }) => isHidden)
    ? {
        ...result,
        marks: result.marks.filter(({ isHidden }) => !isHidden),
        doubts: result.doubtsOnFiles,
      }
    : result

/** Gradescope's `results.json`. Every text is declared plain, so that none is read as HTML. */
export const resultGradescope = (result: Scored, passedOver: ReadonlyArray<PassedOver>): string =>
  toJson({
    score: result.score,
    output: [...pendingText(visiblePart(result)), ...passedOver.map(passedOverNote)].join('\n'),
    output_format: 'text',
    test_output_format: 'text',
    test_name_format: 'text',
    tests: result.marks.map((mark, index) => ({
      name: mark.name,
      number: String(index + 1),
      score: earned(mark),
      max_score: mark.points,
      status: mark.passed ? 'passed' : 'failed',
      output: (mark.isHidden && !mark.passed ? WITHHELD : mark.feedback).join('\n'),
      tags: mark.doubt ? ['needs attention'] : [],
      // Gradescope's `hidden` is for tests without points: it leaves the total in sight.
      visibility: mark.isHidden ? 'after_published' : undefined,
    })),
  })
