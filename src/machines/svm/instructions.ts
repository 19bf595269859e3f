import * as E from 'fp-ts/Either'
import { fail, type Result } from '../../core/diagnostic'
import type { Dialect } from './dialect'
import { blame, noSuchCell, read, write, writeRegister } from './operands'
import * as Op from './operators'
import { valueIn, type Svm } from './state'
import type { InRegister, Instruction, Operand, Writable } from './syntax'

/**
 * The meaning of an instruction: `State -> Either<VmError, State>`. It is written on the fields of
 * the state's `Record`, so that a run need not build a `Record` at every step: see core/fold.ts.
 */
export type Step = (state: Svm) => Result<Svm>

/** The instruction table. Each instruction becomes its step once, at load. */
// prettier-ignore
export const meaning = (dialect: Dialect) => (instruction: Instruction<number>): Step => {
  switch (instruction.op) {
    case 'nop':   return next
    case 'label': return next
    case 'mov':   return copy(instruction.source, instruction.target)
    case 'and':   return update(instruction.target, instruction.source, Op.and(dialect))
    case 'or':    return update(instruction.target, instruction.source, Op.or(dialect))
    case 'not':   return modify(instruction.target, Op.not(dialect))
    case 'mod':   return update(instruction.target, instruction.source, Op.mod)
    case 'add':   return update(instruction.target, instruction.source, Op.add)
    case 'sub':   return update(instruction.target, instruction.source, Op.sub)
    case 'mul':   return update(instruction.target, instruction.source, Op.mul)
    case 'div':   return update(instruction.target, instruction.source, Op.div)
    case 'cmp':   return update(instruction.target, instruction.source, Op.cmp)
    case 'jmp':   return jump(instruction.to)
    case 'jc':    return jumpIf(instruction.tested, dialect.isTrue, instruction.to)
    case 'jeq':   return jumpIf(instruction.tested, isZero, instruction.to)
  }
}

const isZero = (value: number): boolean => value === 0

const goTo = ({ memory, registers }: Svm, pc: number): Result<Svm> =>
  E.right({ memory, registers, pc })

const next: Step = (state) => goTo(state, state.pc + 1)

const jump =
  (address: number): Step =>
  (state) =>
    goTo(state, address)

const jumpIf =
  (tested: InRegister, holds: (value: number) => boolean, address: number): Step =>
  (state) => {
    const value = valueIn(state.registers, tested.register)
    const number = Op.asNumber(value)
    return number === undefined
      ? fail(
          'type-mismatch',
          'expected a number to test, found a string',
          blame(tested, value, state),
        )
      : goTo(state, holds(number) ? address : state.pc + 1)
  }

const copy =
  (source: Operand, target: Writable): Step =>
  (state) => {
    const value = read(source, state)
    return value === undefined ? noSuchCell(source, state) : write(target, value, state)
  }

/** `target := target operator source` */
const update =
  (target: InRegister, source: Operand, operator: Op.Operator): Step =>
  (state) => {
    const first = valueIn(state.registers, target.register)
    const second = read(source, state)
    if (second === undefined) return noSuchCell(source, state)
    const result = operator(first, second)
    if (E.isRight(result)) return writeRegister(target, result.right, state)
    const { code, message, side } = result.left
    return fail(
      code,
      message,
      side === 'first' ? blame(target, first, state) : blame(source, second, state),
    )
  }

/** `target := operator target` */
const modify =
  (target: InRegister, operator: Op.UnaryOperator): Step =>
  (state) => {
    const value = valueIn(state.registers, target.register)
    const result = operator(value)
    return E.isRight(result)
      ? writeRegister(target, result.right, state)
      : fail(result.left.code, result.left.message, blame(target, value, state))
  }
