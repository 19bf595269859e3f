/** The `.fml` format: a base address, then a word a line. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Problem } from '../../core/errors/problems'
import { lineSpan, type Span } from '../../core/errors/span'
import { isOneOf, type Statement } from '../../core/source/lexicon'
import { endingAfter, parseStatements, unexpected } from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { MNEMONICS } from './isa'
import { lexicon, parseNumber } from './parse'

interface Line {
  readonly word: number
  readonly span: Span
}

export interface MachineCode {
  readonly base: number
  readonly code: ReadonlyArray<Line>
  readonly problems: ReadonlyArray<Problem>
}

const WORD = 'an integer of FML machine code'

const parseLine = (statement: Statement): Parsed<Line> => {
  const { head, span } = statement
  return isOneOf(MNEMONICS)(head.text.toUpperCase())
    ? unexpected(head, WORD, 'assembly belongs in a file that ends in .asm')
    : pipe(
        parseNumber(head, WORD),
        E.map((word) => ({ word, span })),
        E.flatMap(endingAfter(statement, 0)),
      )
}

export const parseMachineCode = (source: Source): MachineCode => {
  const { items, problems } = parseStatements(lexicon, source, parseLine)
  const { word: base = -1, span = lineSpan(source.name, 1, '') } = items[0] ?? {}
  const noBase: Problem = {
    code: 'syntax',
    message: `expected a base address of 0 or more, ${items.length > 0 ? 'to start the file' : 'but the program is empty'}`,
    span,
  }
  // After a bad first line, the first number is not the base.
  const isFirst = problems.every((bad) => items[0] && (bad.span?.line ?? 0) > span.line)
  return {
    base,
    code: items.slice(1),
    problems: base < 0 && isFirst ? [noBase, ...problems] : problems,
  }
}
