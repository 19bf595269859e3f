/** Hack assembly, a line at a time. Spaces count for nothing, and letter case matters. */

import * as E from 'fp-ts/Either'
import { listed } from '../../../core/errors/wording'
import { spanText } from '../../../core/errors/places'
import type { Parsed } from '../../../core/errors/problems'
import { quote } from '../../../core/errors/quoting'
import { within, type Span } from '../../../core/errors/span'
import type { Word } from '../../../core/source/assembly'
import {
  commentsMatching,
  type Lexicon,
  type Statement,
  type Token,
} from '../../../core/source/lexicon'
import { lookalikeIn } from '../../../core/source/lookalikes'
import { syntaxError, unexpected } from '../../../core/source/parsing'
import { MAX_WORD } from '../layout'
import { hintForComputation, hintForLine, hintForNumber } from './hints'
import { COMPUTATIONS, DESTINATIONS, encode, isPredefined, JUMPS } from './isa'

export const lexicon: Lexicon = {
  language: 'Hack assembly',
  lineComment: '//',
  comments: commentsMatching(/\/\/[^\n]*/g),
  token: /@[^\s=;()@]*|\([^\s()]*\)|\/(?=\*)|[^\s=;()@]+|\S/g,
  keywords: [...COMPUTATIONS.map(({ text }) => text), ...DESTINATIONS, ...JUMPS].filter(Boolean),
}

export interface Instruction {
  readonly word: Word
  readonly span: Span
}

export type Line = Instruction | { readonly label: Token }

/** The book allows fewer characters than this, but the course's tools do not insist. */
export const isName = (text: string): boolean =>
  /^[^\s=;()@]+$/.test(text) && !/^[-+]?\d+$|\/\//.test(text)

/** The part of a statement that a group of a pattern has matched, without its spaces. */
const partOf = ({ span }: Statement, [from, to]: readonly [number, number]): Token => {
  const text = span.lineText.slice(span.column - 1 + from, span.column - 1 + to)
  const indent = text.length - text.trimStart().length
  return { text: text.replace(/\s/g, ''), span: within(span, from + indent, text.trim().length) }
}

/** Every statement has one of three shapes: `@value`, `(label)` and `dest=comp;jump`. */
const SHAPES = /^(?:@(.*)|\((.*)\)|(?:([^=;]*)=)?([^;]*)(?:;(.*))?)$/ds

export type Parts = Partial<Record<'value' | 'label' | 'dest' | 'comp' | 'jump', Token>>

export const partsOf = (statement: Statement): Parts => {
  const { lineText, column, length } = statement.span
  const [, ...groups] = SHAPES.exec(lineText.slice(column - 1, column - 1 + length))?.indices ?? []
  const [value, label, dest, comp, jump] = groups.map((group) => group && partOf(statement, group))
  return { value, label, dest, comp, jump }
}

const parseName = (token: Token, expected: string): Parsed<Token> => {
  const [lookalike] = lookalikeIn(token)
  if (lookalike) return E.left(lookalike)
  const hint = token.text.includes(';')
    ? "a jump takes a line of its own, and a comment starts with '//'"
    : undefined
  return isName(token.text) ? E.right(token) : unexpected(token, expected, hint)
}

const parseValue = (token: Token): Parsed<Word> => {
  if (!/^[-+]?\d+$/.test(token.text)) return parseName(token, "a number or a name after '@'")
  const value = Number(token.text)
  return value >= 0 && value <= MAX_WORD
    ? E.right(Math.abs(value))
    : unexpected(token, `a number from 0 to ${MAX_WORD}`, hintForNumber(value))
}

const parseLabel = (token: Token): Parsed<Token> =>
  isPredefined(token.text)
    ? syntaxError(token.span, `${quote(token.text)} is predefined, so it cannot be a label`)
    : parseName(token, 'the name of a label')

const sorted = (letters: string): string => [...letters].toSorted().join('')

/** The book's two editions write `MD` and `DM`, and students both `D+M` and `M+D`. */
const destinationOf = (text: string): number =>
  DESTINATIONS.findIndex((one) => sorted(one) === sorted(text))

const computationOf = (written: string): number | undefined => {
  const text = written.replace(/^([AM])([+&|])D$/, 'D$2$1')
  return COMPUTATIONS.find((one) => one.text === text)?.bits
}

const parseComputing = (comp: Token, { dest, jump }: Parts): Parsed<number> => {
  const [to, bits] = [destinationOf(dest?.text ?? ''), computationOf(comp.text)]
  const condition = JUMPS.indexOf(jump?.text ?? '')
  if (dest && to < 1) {
    const hint = isName(dest.text) ? `to store in it, write @${dest.text} and then M=D` : undefined
    return unexpected(dest, "some of A, D and M before '='", hint)
  }
  if (bits === undefined) {
    const expected = dest || jump ? 'a computation' : 'an instruction'
    return unexpected(comp, expected, hintForComputation(comp.text, dest?.text))
  }
  return jump && condition < 0
    ? unexpected(jump, `${listed(JUMPS.slice(1))} after ';'`)
    : E.right(encode(bits, to, condition))
}

const parseAsWritten = (statement: Statement): Parsed<Line> => {
  const { value, label, comp = statement.head, ...rest } = partsOf(statement)
  if (label) return E.map((name: Token) => ({ label: name }))(parseLabel(label))
  const word = value ? parseValue(value) : parseComputing(comp, rest)
  return E.map((made: Word) => ({ word: made, span: statement.span }))(word)
}

/** Reads a line as the course's tool does, which takes another language's comment for part of a name. */
export const parseLeniently = (statement: Statement): Parsed<Line> => {
  const parsed = parseAsWritten(statement)
  if (E.isRight(parsed)) return parsed
  const { span } = statement
  const text = [statement.head, ...statement.operands].map((token) => token.text).join('')
  const inCapitals = { ...statement, span: { ...span, lineText: span.lineText.toUpperCase() } }
  const hint = E.isRight(parseAsWritten(inCapitals))
    ? `letter case matters: write ${text.toUpperCase()}`
    : hintForLine(text)
  return E.left({ ...parsed.left, hint: hint ?? parsed.left.hint })
}

/** Another language's comment. A name may hold such symbols, as in `@ret#1`, but has no space beside them. */
const FOREIGN_COMMENT = /\/\*|^#|#(?=\s)|(?<=\s)(#|--(?!$))|(?<=\s)[%/\\](?=\s*[A-Za-z]{2})/

export const parseLine = (statement: Statement): Parsed<Line> => {
  const found = FOREIGN_COMMENT.exec(spanText(statement.span))
  return found
    ? unexpected(
        { text: found[0], span: within(statement.span, found.index, found[0].length) },
        'Hack assembly',
        "a comment starts with '//'",
      )
    : parseLeniently(statement)
}
