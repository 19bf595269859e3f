import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Pass } from '../../core/diagnostic'
import { C_COMMENTS, type Lexicon, type Statement } from '../../core/lexicon'
import { endingAfter, operand, parseStatements, unknownInstruction } from '../../core/parsing'
import type { Source } from '../../core/source'
import { isOneOf } from '../../core/text'
import { anyOperand, labelName, register, writable } from './parse-operand'
import { refusePunctuation, withSlipHint } from './slips'
import { BINARY_OPERATORS, MNEMONICS, type Instruction } from './syntax'

/** How SVM text falls into comments and tokens. */
export const lexicon: Lexicon = {
  language: 'Assembly SVM',
  lineComment: '//',
  comment: C_COMMENTS,
  // A string, an address in brackets, an open comment, a word, or any other character.
  token: /"[^"]*"?|\[[^[\]]*\]|\/\*|[^\s"[\],;#/]+|\S/g,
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

const parseStatement = (statement: Statement): Parsed<Instruction> =>
  pipe(
    refusePunctuation(statement),
    E.flatMap((plain) => pipe(parseInstruction(plain), E.mapLeft(withSlipHint(plain)))),
  )

/** The instructions of a source, and a problem for each line that is none. */
export const parse = (source: Source): Pass<Instruction> =>
  parseStatements(lexicon, source, parseStatement)
