import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Pass } from '../../core/diagnostic'
import { C_COMMENTS, type Lexicon, type Statement } from '../../core/lexicon'
import { endingAfter, operand, parseStatements } from '../../core/parsing'
import { unexpected, unknownInstruction } from '../../core/parsing'
import type { Source } from '../../core/source'
import { isOneOf, quote } from '../../core/text'
import { anyOperand, labelName, register, writable } from './parse-operand'
import { BINARY_OPERATORS, MNEMONICS, type Instruction } from './syntax'

export const lexicon: Lexicon = {
  language: 'Assembly SVM',
  lineComment: '//',
  comment: C_COMMENTS,
  // A string, an address in brackets, an open comment, a word, or any other character.
  token: /"[^"]*"?|\[[^[\]]*\]|\/\*|[^\s"[\],#/]+|\S/g,
  keywords: MNEMONICS,
}

const parseInstruction = (statement: Statement): Parsed<Instruction> => {
  const { head, span } = statement
  const op = head.text.toLowerCase()
  if (isOneOf(BINARY_OPERATORS)(op)) {
    return pipe(
      E.right({ op, span }),
      E.apS('target', operand(statement, 0, register)),
      E.apS('source', operand(statement, 1, anyOperand)),
      E.flatMap(endingAfter(statement, 2)),
    )
  }
  switch (op) {
    case 'nop':
      return endingAfter(statement, 0)({ op, span })
    case '#':
      return pipe(
        E.right({ op: 'label', span } as const),
        E.apS('name', operand(statement, 0, labelName)),
        E.flatMap(endingAfter(statement, 1)),
      )
    case 'mov':
      return pipe(
        E.right({ op, span }),
        E.apS('target', operand(statement, 0, writable)),
        E.apS('source', operand(statement, 1, anyOperand)),
        E.flatMap(endingAfter(statement, 2)),
      )
    case 'not':
      return pipe(
        E.right({ op, span }),
        E.apS('target', operand(statement, 0, register)),
        E.flatMap(endingAfter(statement, 1)),
      )
    case 'jmp':
      return pipe(
        E.right({ op, span }),
        E.apS('to', operand(statement, 0, labelName)),
        E.flatMap(endingAfter(statement, 1)),
      )
    case 'jc':
    case 'jeq':
      return pipe(
        E.right({ op, span }),
        E.apS('to', operand(statement, 0, labelName)),
        E.apS('tested', operand(statement, 1, register)),
        E.flatMap(endingAfter(statement, 2)),
      )
    default:
      return unknownInstruction(head, lexicon)
  }
}

/** Catches the habits of other assembly languages, which deserve a hint of their own. */
const refuseOtherHabits = (statement: Statement): Parsed<Statement> => {
  const { head, operands } = statement
  const comma = operands.find(({ text }) => text === ',')
  const semicolon = [head, ...operands].find(({ text }) => /^[^"]*;/.test(text))
  if (head.text.endsWith(':')) {
    const label = quote(`#${head.text.slice(0, -1)}`)
    return unexpected(head, 'an instruction', `a label is written ${label}`)
  }
  if (semicolon && (comma === undefined || semicolon.span.column < comma.span.column)) {
    return unexpected(semicolon, 'no semicolon', 'a line ends a statement, and // starts a comment')
  }
  return comma ? unexpected(comma, 'a space', 'operands take no commas') : E.right(statement)
}

/** The instructions of a source, and a problem for each line that is none. */
export const parse = (source: Source): Pass<Instruction> =>
  parseStatements(lexicon, source, (statement) =>
    pipe(refuseOtherHabits(statement), E.flatMap(parseInstruction)),
  )
