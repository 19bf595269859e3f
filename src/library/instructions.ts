/** Single SVM instructions, as data and as steps. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { fail, type Result, type VmError } from '../core/errors/error'
import type { Invalid } from '../core/errors/invalid'
import { checkTotalSize } from '../core/source/checks'
import { brief } from '../core/state/brief'
import { isFloat, showValue } from '../core/state/value'
import { explainLines } from '../machines/svm/machine/errors'
import { parse as parseLines } from '../machines/svm/parse'
import type { Register, SvmValue } from '../machines/svm/state'
import * as Tree from '../machines/svm/syntax'
import { HIDDEN, parse, toSource, type DialectOption, type Program } from './program'
import { step, type Step } from './steps'

type InRegister = { readonly kind: 'register'; readonly register: Register }

type Writable =
  | InRegister
  | { readonly kind: 'address'; readonly address: number }
  | { readonly kind: 'reference'; readonly register: Register }

/** `5`, `reg1`, `[15]` or `[reg1]`. */
export type Operand = Writable | { readonly kind: 'constant'; readonly value: SvmValue }

/** An instruction, without its place in a source: two spellings of it give equal data. */
export type Instruction =
  | { readonly op: 'nop' }
  | { readonly op: 'label'; readonly name: string }
  | { readonly op: 'mov'; readonly target: Writable; readonly source: Operand }
  | { readonly op: 'not'; readonly target: InRegister }
  | { readonly op: Tree.BinaryOperator; readonly target: InRegister; readonly source: Operand }
  | { readonly op: 'jmp'; readonly to: string }
  | { readonly op: 'jc' | 'jeq'; readonly to: string; readonly tested: InRegister }

const unplaced = <A extends Operand>(node: A): A =>
  Object.fromEntries(Object.entries(node).filter(([key]) => key !== 'span')) as A

const asData = (node: Tree.Instruction): Instruction => {
  switch (node.op) {
    case 'nop':
      return { op: node.op }
    case 'label':
      return { op: node.op, name: node.name.text }
    case 'mov':
      return { op: node.op, target: unplaced(node.target), source: unplaced(node.source) }
    case 'not':
      return { op: node.op, target: unplaced(node.target) }
    case 'jmp':
      return { op: node.op, to: node.to.text }
    case 'jc':
    case 'jeq':
      return { op: node.op, to: node.to.text, tested: unplaced(node.tested) }
    default:
      return { op: node.op, target: unplaced(node.target), source: unplaced(node.source) }
  }
}

const notOne = (count: number): Result<never> =>
  fail('usage', `expected one instruction, found ${count}`, {
    hint: count > 1 ? 'join instructions with compose' : undefined,
  })

/** The one instruction in a text. */
export const parseInstruction = (text: string): E.Either<VmError, Instruction> =>
  pipe(
    toSource(['program', text]),
    E.tap((source) => checkTotalSize([source])),
    E.flatMap((source) => {
      const lines = parseLines(source)
      const [error] = explainLines(source)(lines.filter(E.isLeft).map(({ left }) => left)).errors
      if (error) return E.left(error)
      const only = lines.first()
      return only && lines.size === 1 ? E.map(asData)(only) : notOne(lines.size)
    }),
  )

/** An operand as source text. */
const printOperand = (operand: Operand): string => {
  switch (operand.kind) {
    case 'constant':
      return typeof operand.value === 'string' ? `"${operand.value}"` : showValue(operand.value)
    case 'register':
      return operand.register
    case 'address':
      return `[${operand.address}]`
    case 'reference':
      return `[${operand.register}]`
  }
}

/** An instruction's canonical text. Parsing it gives the instruction back. */
export const printInstruction = (instruction: Instruction): string => {
  switch (instruction.op) {
    case 'nop':
      return 'nop'
    case 'label':
      return `#${instruction.name}`
    case 'not':
      return `not ${printOperand(instruction.target)}`
    case 'jmp':
      return `jmp ${instruction.to}`
    case 'jc':
    case 'jeq':
      return `${instruction.op} ${instruction.to} ${printOperand(instruction.tested)}`
    default:
      return `${instruction.op} ${printOperand(instruction.target)} ${printOperand(instruction.source)}`
  }
}

const whyNotAnInstruction = ({ errors: [error] }: Invalid): Result<never> =>
  error === undefined || error.code === 'undefined-label'
    ? fail('usage', 'a jump needs its label, so it cannot run alone', {
        hint: 'parse the whole program, and use asStep, step or run',
      })
    : E.left(error)

const onlyStepOf = (program: Program): Result<Step> => {
  const count = program[HIDDEN].program.listing.length
  return count === 1 ? E.right(step(program)) : notOne(count)
}

/** What `texts.map(instruction)` passes in place of options. It is ignored. */
type Index = number

/** One SVM instruction, such as `add reg1 5`, wherever `pc` is. A bad text gives its error when applied. */
export const instruction = (text: string, options: DialectOption | Index = {}): Step => {
  const parsed = pipe(
    parse(text, typeof options === 'number' ? {} : options),
    E.match(whyNotAnInstruction, onlyStepOf),
  )
  return (state) =>
    pipe(
      parsed,
      E.flatMap((only) => only(state.set('pc', 0))),
      E.map((next) => next.set('pc', state.pc + 1)),
    )
}

/** A literal has no escapes and no name for NaN or an infinity, so some values cannot be constants. */
const hasLiteral = (value: SvmValue): boolean =>
  typeof value === 'string'
    ? !/["\r\n]/.test(value)
    : Number.isFinite(isFloat(value) ? value.float : value)

/** The meaning of an instruction. */
export const execute = (data: Instruction, options: DialectOption | Index = {}): Step => {
  const constant = 'source' in data && 'value' in data.source ? data.source.value : undefined
  return constant === undefined || hasLiteral(constant)
    ? instruction(printInstruction(data), options)
    : () =>
        fail('usage', `${brief(constant)} cannot be written as a constant`, {
          hint: 'put the value in the state, and name its register or cell',
        })
}
