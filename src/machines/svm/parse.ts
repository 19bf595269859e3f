import { sequenceS } from 'fp-ts/Apply'
import * as E from 'fp-ts/Either'
import type { List } from 'immutable'
import { quote } from '../../core/errors/quoting'
import { within } from '../../core/errors/span'
import type { Source } from '../../core/source/source'
import { fail, unexpected, type Result } from './errors'
import { anyOperand, labelName, register, writable, type OperandKind } from './parse-operand'
import type { Instruction, Token } from './syntax'
import { tokenize } from './tokenize'

const all = sequenceS(E.Apply)

/** The grammar: for each first word of a line, the operands that follow it. */
// prettier-ignore
export const parseLine = (head: Token, tokens: List<Token>): Result<Instruction> => {
  const last = tokens.last(head).span
  const span = within(head.span, 0, last.column + last.length - head.span.column)

  const at = <A>(index: number, { expected, parse }: OperandKind<A>): Result<A> => {
    const token = tokens.get(index)
    return token
      ? parse(token, expected)
      : fail('syntax', `expected ${expected}, found the end of the ${quote(head.text)} instruction`,
          { span: within(span, span.length, 1) })
  }

  const node = <Op extends string, A extends object>(op: Op, operands: Result<A>) =>
    E.flatMap(operands, (fields) => {
      const extra = tokens.get(Object.keys(fields).length + 1)
      return extra ? unexpected(extra, 'the end of the instruction') : E.right({ op, span, ...fields })
    })

  const op = head.text.toLowerCase()
  switch (op) {
    case 'nop': return node(op, E.right({}))
    case '#':   return node('label', all({ name: at(1, labelName) }))
    case 'mov': return node(op, all({ target: at(1, writable), source: at(2, anyOperand) }))
    case 'not': return node(op, all({ target: at(1, register) }))
    case 'and': case 'or': case 'mod': case 'add': case 'sub': case 'mul': case 'div':
    case 'cmp': return node(op, all({ target: at(1, register), source: at(2, anyOperand) }))
    case 'jmp': return node(op, all({ to: at(1, labelName) }))
    case 'jc':
    case 'jeq': return node(op, all({ to: at(1, labelName), tested: at(2, register) }))
    default:    return unexpected(head, 'an instruction')
  }
}

/** For each line that holds code, its instruction or its error. */
export const parse = (source: Source): List<Result<Instruction>> =>
  tokenize(source)
    .map((tokens) => {
      const head = tokens.first()
      return head && parseLine(head, tokens)
    })
    .filter((line) => line !== undefined)
    .toList()
