import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Dialect } from './dialect'
import type { Result } from './errors'
import { asNumber, read, write } from './operands'
import * as Op from './operators'
import type { Svm } from './state'
import type { InRegister, Instruction, Operand, Writable } from './syntax'

/** The meaning of an instruction: `State -> Either<SvmError, State>`. */
export type Step = (state: Svm) => Result<Svm>

/** The instruction table. */
// prettier-ignore
export const meaning = (dialect: Dialect) => (instruction: Instruction<number>): Step => {
  switch (instruction.op) {
    case 'nop':   return skip
    case 'label': return skip
    case 'mov':   return copy(instruction.target, instruction.source)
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
    case 'jeq':   return jumpIf(instruction.tested, (value) => value === 0, instruction.to)
  }
}

const advance = (state: Svm): Svm => state.set('pc', state.pc + 1)

const skip: Step = (state) => E.right(advance(state))

/** `target := source` */
const copy =
  (target: Writable, source: Operand): Step =>
  (state) =>
    pipe(
      read(source, state),
      E.flatMap(({ value }) => write(target, state)(value)),
      E.map(advance),
    )

/** `target := target operator source` */
const update =
  (target: InRegister, source: Operand, operator: Op.Operator): Step =>
  (state) =>
    pipe(
      E.Do,
      E.apS('first', read(target, state)),
      E.apS('second', read(source, state)),
      E.flatMap(({ first, second }) => operator(first, second)),
      E.flatMap(write(target, state)),
      E.map(advance),
    )

/** `target := operator target` */
const modify =
  (target: InRegister, operator: Op.UnaryOperator): Step =>
  (state) =>
    pipe(read(target, state), E.flatMap(operator), E.flatMap(write(target, state)), E.map(advance))

const jump =
  (address: number): Step =>
  (state) =>
    E.right(state.set('pc', address))

const jumpIf =
  (tested: InRegister, holds: (value: number) => boolean, address: number): Step =>
  (state) =>
    pipe(
      read(tested, state),
      E.flatMap(asNumber('expected a number to test, found a string')),
      E.flatMap((value) => (holds(value) ? jump(address) : skip)(state)),
    )
