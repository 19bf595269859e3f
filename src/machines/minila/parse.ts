import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { grouped } from '../../core/errors/wording'
import type { Parsed, Pass } from '../../core/errors/problems'
import { commentsMatching, isOneOf, type Statement, type Token } from '../../core/source/lexicon'
import { parseList, symbol, type Brackets, type ListLexicon } from '../../core/source/list'
import {
  endingAfter,
  INTEGER_LITERAL,
  integerBetween,
  operand,
  unexpected,
  unknownInstruction,
  type OperandKind,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { fits, MAX_BITS } from './integers'
import { MNEMONICS, PLAIN_COMMANDS, type Command } from './syntax'

export const lexicon: ListLexicon = {
  language: 'Minila',
  lineComment: '#',
  comments: commentsMatching(/('[^'\n]*'|"[^"\n]*")|#[^\n]*/g),
  statement: /(?:'[^']*'|"[^"]*"|[^,'"]+|['"]){1,64}/g,
  token: /'[^']*'|"[^"]*"|[^\s()[\],'"]+|\S/g,
  keywords: MNEMONICS,
}

const integer: OperandKind<bigint> = {
  expected: 'an integer',
  parse: (token, expected) => {
    if (!INTEGER_LITERAL.test(token.text)) return unexpected(token, expected)
    // A digit is more than three bits, so a longer text need not be converted to be refused.
    const value = token.text.length > MAX_BITS / 3 ? undefined : BigInt(token.text)
    return value !== undefined && fits(value)
      ? E.right(value)
      : E.left({
          code: 'too-large',
          message: `this integer is over the limit of ${grouped(MAX_BITS)} bits`,
          span: token.span,
        })
  },
}

/** A jump may go anywhere, so long as `pc` stays an exact number. */
const distance = integerBetween(-(10 ** 15), 10 ** 15)

/** A variable's name that needs no quotes. */
export const BARE_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u

const name: OperandKind<string> = {
  expected: "a variable's name",
  parse: (token, expected) => {
    if (/^('.+'|".+")$/.test(token.text)) return E.right(token.text.slice(1, -1))
    return BARE_NAME.test(token.text) ? E.right(token.text) : unexpected(token, expected)
  },
}

/** `(argument)`, and nothing after it. */
const argument = <A>(statement: Statement, kind: OperandKind<A>): Parsed<A> =>
  pipe(
    operand(statement, 0, symbol('(', 'an argument stands in parentheses, as in push(1)')),
    E.flatMap(() => operand(statement, 1, kind)),
    E.tap(() => operand(statement, 2, symbol(')'))),
    E.flatMap(endingAfter(statement, 3)),
  )

/** What other languages call the commands. */
const OTHER_NAMES = [
  { word: /^(div|divide)$/i, hint: "Minila divides with 'quo'" },
  { word: /^mod$/i, hint: "Minila's remainder is 'rem'" },
  { word: /^neg$/i, hint: "Minila negates with 'mone'" },
  { word: /^(halt|hlt|exit|stop)$/i, hint: "Minila halts with 'quit'" },
] as const

const notACommand = (head: Token): Parsed<never> => {
  const other = OTHER_NAMES.find(({ word }) => word.test(head.text))
  return other ? unexpected(head, 'an instruction', other.hint) : unknownInstruction(head, lexicon)
}

/** One command, such as `push(1)`. */
export const parseCommand = (statement: Statement): Parsed<Command> => {
  const { head, span } = statement
  const op = head.text.toLowerCase()
  switch (op) {
    case 'push':
      return pipe(
        argument(statement, integer),
        E.map((value) => ({ op, value, span })),
      )
    case 'load':
    case 'store':
      return pipe(
        argument(statement, name),
        E.map((variable) => ({ op, name: variable, span })),
      )
    case 'jmp':
    case 'cjmp':
      return pipe(
        argument(statement, distance),
        E.map((offset) => ({ op, offset, span })),
      )
    default:
      return isOneOf(PLAIN_COMMANDS)(op)
        ? endingAfter(statement, 0)({ op, span })
        : notACommand(head)
  }
}

export const LIST: Brackets = { open: '[', close: ']' }

/** The commands of a list as the lecture prints it, or of one command a line. */
export const parse = (source: Source): Pass<Command> =>
  parseList(lexicon, LIST, source, parseCommand)
