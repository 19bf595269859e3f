import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Set } from 'immutable'
import { listed } from '../../../core/errors/wording'
import type { Parsed } from '../../../core/errors/problems'
import { didYouMean } from '../../../core/errors/spelling'
import {
  commentsMatching,
  isOneOf,
  type Lexicon,
  type Statement,
  type Token,
} from '../../../core/source/lexicon'
import {
  endingAfter,
  integerBetween,
  operand,
  parseStatements,
  unexpected,
  unknownInstruction,
  type OperandKind,
} from '../../../core/source/parsing'
import type { Source } from '../../../core/source/source'
import { MAX_WORD, sizeOf, STATICS, TEMP } from '../layout'
import {
  MNEMONICS,
  OPERATORS,
  SEGMENTS,
  type Line,
  type Segment,
  type Stored,
  type Unit,
} from './syntax'

export const lexicon: Lexicon = {
  language: "the Hack VM's language",
  lineComment: '//',
  comments: commentsMatching(/\/\/[^\n]*|\/\*[^]*?\*\/|(\/\*)[^]*/g),
  token: /\/\*|\S+?(?=\s|\/\*|$)/g,
  keywords: MNEMONICS,
}

const name: OperandKind<Token> = {
  expected: 'a name',
  parse: (token, expected) => (token.text === '/*' ? unexpected(token, expected) : E.right(token)),
}

const count = integerBetween(0, MAX_WORD)

const anySegment: OperandKind<Segment> = {
  expected: 'a segment',
  parse: (token, expected) => {
    const segment = token.text.toLowerCase()
    return isOneOf(SEGMENTS)(segment)
      ? E.right(segment)
      : unexpected(
          token,
          expected,
          didYouMean(segment, SEGMENTS) ?? `the segments are ${listed(SEGMENTS, 'and')}`,
        )
  },
}

const storedSegment: OperandKind<Stored> = {
  expected: 'a segment',
  parse: (token, expected) =>
    E.flatMap(anySegment.parse(token, expected), (segment) =>
      segment === 'constant'
        ? unexpected(token, 'a segment that can be written', "'pop temp 0' discards a value")
        : E.right(segment),
    ),
}

const constant: OperandKind<number> = {
  expected: 'an integer',
  parse: (token, expected) =>
    /^-[1-9]\d*$/.test(token.text)
      ? unexpected(
          token,
          `an integer from 0 to ${MAX_WORD}`,
          "push it without the minus, then 'neg'",
        )
      : count.parse(token, expected),
}

const indexIn = (segment: Segment): OperandKind<number> => {
  if (segment === 'constant') return constant
  if (segment === 'pointer') return integerBetween(0, 1)
  if (segment === 'temp') return integerBetween(0, sizeOf(TEMP) - 1)
  return segment === 'static' ? integerBetween(0, sizeOf(STATICS) - 1) : count
}

const parseCell = <S extends Segment>(
  statement: Statement,
  kind: OperandKind<S>,
): Parsed<{ readonly segment: S; readonly index: number }> =>
  pipe(
    operand(statement, 0, kind),
    E.flatMap((segment) =>
      pipe(
        operand(statement, 1, indexIn(segment)),
        E.map((index) => ({ segment, index })),
      ),
    ),
    E.flatMap(endingAfter(statement, 2)),
  )

/** First words that belong to the course's other languages, or to other machines. */
const STRANGERS = [
  { word: /^(mul|mult|multiply)$/i, hint: "the OS multiplies: 'call Math.multiply 2'" },
  { word: /^(div|divide)$/i, hint: "the OS divides: 'call Math.divide 2'" },
  { word: /^\(.+\)$|.:$/, hint: "a label is written 'label NAME'" },
  {
    word: /^(@|[AMD]{1,3}=|[AMD0];J)/,
    hint: 'this looks like Hack assembly; svm expected VM code',
  },
  { word: /^(class|let|do|var)$/, hint: 'this looks like Jack, whose files end in .jack' },
] as const

const notACommand = (head: Token): Parsed<never> => {
  const stranger = STRANGERS.find(({ word }) => word.test(head.text))
  return stranger
    ? unexpected(head, 'an instruction', stranger.hint)
    : unknownInstruction(head, lexicon)
}

export const parseLine = (statement: Statement): Parsed<Line> => {
  const { head, span } = statement
  const op = head.text.toLowerCase()
  switch (op) {
    case 'push':
      return pipe(
        parseCell(statement, anySegment),
        E.map(({ segment, index }) => ({ op, segment, index, span })),
      )
    case 'pop':
      return pipe(
        parseCell(statement, storedSegment),
        E.map(({ segment, index }) => ({ op, segment, index, span })),
      )
    case 'label':
      return pipe(
        operand(statement, 0, name),
        E.map((label): Line => ({ op, name: label, span })),
        E.flatMap(endingAfter(statement, 1)),
      )
    case 'goto':
    case 'if-goto':
      return pipe(
        operand(statement, 0, name),
        E.map((to): Line => ({ op, to, span })),
        E.flatMap(endingAfter(statement, 1)),
      )
    case 'function':
      return pipe(
        E.right({ op, span }),
        E.apS('name', operand(statement, 0, name)),
        E.apS('count', operand(statement, 1, { ...count, expected: 'the number of locals' })),
        E.flatMap(endingAfter(statement, 2)),
      )
    case 'call':
      return pipe(
        E.right({ op, span }),
        E.apS('to', operand(statement, 0, name)),
        E.apS('count', operand(statement, 1, { ...count, expected: 'the number of arguments' })),
        E.flatMap(endingAfter(statement, 2)),
      )
    default:
      return op === 'return' || isOneOf(OPERATORS)(op)
        ? endingAfter(statement, 0)({ op, span })
        : notACommand(head)
  }
}

const parseHeading = ({ head, operands: [named], span }: Statement): Parsed<ReadonlyArray<Line>> =>
  E.right(
    head.text.toLowerCase() === 'function' && named
      ? [{ op: 'function', name: named, count: MAX_WORD, span }]
      : [],
  )

/** A `function` line with a bad count still opens its function, or one slip would cause many errors. */
export const parse = (source: Source): Unit => {
  const file = source.name
  const { items, problems } = parseStatements(lexicon, source, parseLine)
  if (problems.length === 0) return { file, items, problems }
  const badLines = Set(problems.map(({ span }) => span?.line))
  const salvaged = parseStatements(lexicon, source, parseHeading)
    .items.flat()
    .filter(({ span }) => badLines.has(span.line))
  return {
    file,
    items: [...items, ...salvaged].toSorted((a, b) => a.span.line - b.span.line),
    problems,
  }
}
