import { sequenceS } from 'fp-ts/Apply'
import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Pass } from '../../core/errors/problems'
import { C_COMMENTS, isOneOf, type Lexicon, type Statement } from '../../core/source/lexicon'
import {
  endingAfter,
  operand,
  parseStatements,
  unknownInstruction,
  type OperandKind,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { anyOperand, labelName, register, writable } from './parse-operand'
import { refusePunctuation, withSlipHint } from './slips'
import { BINARY_OPERATORS, MNEMONICS, type Instruction } from './syntax'

/** How SVM text falls into comments and tokens. */
export const lexicon: Lexicon = {
  language: 'Assembly SVM',
  lineComment: '//',
  comments: C_COMMENTS,
  // A string, an address in brackets, an open comment, a word, or any other character.
  token: /"[^"]*"?|\[[^[\]]*\]|\/\*|[^\s"[\],;#/]+|\S/g,
  keywords: MNEMONICS,
}

const all = sequenceS(E.Apply)

/** The grammar: for each first word, the operands that follow it. */
// prettier-ignore
const parseInstruction = (statement: Statement): Parsed<Instruction> => {
  const op = statement.head.text.toLowerCase()
  const at = <A>(index: number, kind: OperandKind<A>): Parsed<A> => operand(statement, index, kind)
  const node = <Op extends string, A extends object>(name: Op, operands: Parsed<A>) =>
    E.flatMap(operands, (fields) =>
      endingAfter(statement, Object.keys(fields).length)({ op: name, span: statement.span, ...fields }))
  switch (op) {
    case 'nop': return node(op, E.right({}))
    case '#':   return node('label', all({ name: at(0, labelName) }))
    case 'mov': return node(op, all({ target: at(0, writable), source: at(1, anyOperand) }))
    case 'not': return node(op, all({ target: at(0, register) }))
    case 'jmp': return node(op, all({ to: at(0, labelName) }))
    case 'jc':
    case 'jeq': return node(op, all({ to: at(0, labelName), tested: at(1, register) }))
    default:    return isOneOf(BINARY_OPERATORS)(op)
                  ? node(op, all({ target: at(0, register), source: at(1, anyOperand) }))
                  : unknownInstruction(statement.head, lexicon)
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
