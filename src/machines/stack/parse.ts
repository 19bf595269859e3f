import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { spanText } from '../../core/errors/places'
import type { Parsed, Pass } from '../../core/errors/problems'
import type { Span } from '../../core/errors/span'
import type { Word } from '../../core/source/assembly'
import { isOneOf, type Statement, type Token } from '../../core/source/lexicon'
import {
  isListIn,
  parseList,
  symbol,
  type Brackets,
  type ListLexicon,
} from '../../core/source/list'
import {
  endingAfter,
  int32,
  INTEGER_LITERAL,
  operand,
  STRING_LITERAL,
  syntaxError,
  unexpected,
  unknownInstruction,
  type OperandKind,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { comments } from './comments'
import { MNEMONICS, OPCODES, takesInteger, takesLabel } from './opcodes'

/** A statement as the words that it stands for. A label's name stands for its address. */
export interface Item {
  readonly words: ReadonlyArray<Word>
  readonly defines?: Token
  readonly span: Span
}

export const lexicon: ListLexicon = {
  language: "the stack machine's assembly",
  lineComment: '//',
  comments,
  statement: /(?:"[^"]*"?|[^;"]+){1,64}/g,
  token: /"[^"]*"?|\(\*|[^\s()[\],;"]+|\S/g,
  keywords: [...MNEMONICS, 'ILAB', 'IWORD'],
}

const label: OperandKind<Token> = {
  expected: 'a label in double quotes',
  parse: (token, expected) =>
    STRING_LITERAL.test(token.text)
      ? E.right({ ...token, text: token.text.slice(1, -1) })
      : unexpected(token, expected),
}

export const mnemonicIn = ({ text }: Token): string => text.toUpperCase().replace(/^ASM\./, '')

const ending =
  <A>(statement: Statement, count: number) =>
  (parsed: A): Parsed<A> => {
    const extra = statement.operands[count]
    return extra && (extra.text === ',' || isOneOf(lexicon.keywords)(mnemonicIn(extra)))
      ? unexpected(extra, "';'", "an F# list has ';' between its items")
      : endingAfter(statement, count)(parsed)
  }

/** The one operand, which may stand in parentheses as F# allows. */
const argument = <A>(statement: Statement, kind: OperandKind<A>): Parsed<A> =>
  statement.operands[0]?.text === '('
    ? pipe(
        operand(statement, 1, kind),
        E.tap(() => operand(statement, 2, symbol(')'))),
        E.flatMap(ending(statement, 3)),
      )
    : pipe(operand(statement, 0, kind), E.flatMap(ending(statement, 1)))

/** The start of the F# that stands around a program in the course. */
const F_SHARP = /^(>|let|open|#r|(Asm\.)?asm|(VM\.)?exec)$/

const notAnInstruction = (head: Token): Parsed<never> => {
  if (INTEGER_LITERAL.test(head.text))
    return unexpected(head, 'an instruction', 'machine code stands between [| and |]')
  return F_SHARP.test(head.text)
    ? unexpected(head, 'an instruction', 'a file holds just the list, without the F# around it')
    : unknownInstruction(head, lexicon)
}

const parseInstruction = (statement: Statement): Parsed<Item> => {
  const { head, span } = statement
  const op = mnemonicIn(head)
  if (op === 'ILAB')
    return pipe(
      argument(statement, label),
      E.map((defines) => ({ words: [], defines, span })),
    )
  if (op === 'IWORD')
    return pipe(
      argument(statement, int32),
      E.map((word) => ({ words: [word], span })),
    )
  if (!isOneOf(MNEMONICS)(op)) return notAnInstruction(head)
  if (!takesInteger(op) && !takesLabel(op))
    return ending<Item>(statement, 0)({ words: [OPCODES[op]], span })
  return pipe(
    argument<Word>(statement, takesLabel(op) ? label : int32),
    E.map((word) => ({ words: [OPCODES[op], word], span })),
  )
}

const machineWord = (token: Token): Parsed<number> =>
  isOneOf(lexicon.keywords)(mnemonicIn(token))
    ? unexpected(
        token,
        'a word of machine code',
        'instructions stand between [ and ], with no bars',
      )
    : int32.parse(token, 'a word of machine code')

const parseWord = (statement: Statement): Parsed<Item> =>
  pipe(
    machineWord(statement.head),
    E.map((word): Item => ({ words: [word], span: statement.span })),
    E.flatMap(ending(statement, 0)),
  )

/** What F# Interactive prints before and after a value: its name and type, and the next prompt. */
const INTERACTIVE = { before: /^[\s>]*val\s[^:=]*:[^=]*=/, after: /^(\s*;;)?[\s>]*/ }

export const LIST: Brackets = { open: '[', close: ']', ...INTERACTIVE }
export const ARRAY: Brackets = { open: '[|', close: '|]', ...INTERACTIVE }

const CUT_SHORT = "F# Interactive cut this list short with '...', so the rest is missing"

const DOTS = /^(\.\.\.|…)$/

const unlessCutShort =
  (parseItem: (statement: Statement) => Parsed<Item>) =>
  (statement: Statement): Parsed<Item> => {
    const dots = [statement.head, ...statement.operands].find(({ text }) => DOTS.test(text))
    return dots
      ? syntaxError(dots.span, CUT_SHORT, {
          hint: "to print all of it, first enter 'fsi.PrintLength <- 1000000;; fsi.PrintSize <- 1000000;;'",
        })
      : parseItem(statement)
  }

/** Reads an F# list, one instruction a line, or an F# array of machine code. */
export const parse = (source: Source): Pass<Item> => {
  const { items, problems } = isListIn(lexicon, ARRAY, source)
    ? parseList(lexicon, ARRAY, source, unlessCutShort(parseWord))
    : parseList(lexicon, LIST, source, unlessCutShort(parseInstruction))
  // The missing part may define labels, so no jump can be called wrong.
  const isCutShort = problems.some(({ span }) => span && DOTS.test(spanText(span)))
  return { items: isCutShort ? [] : items, problems }
}
