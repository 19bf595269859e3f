/** The instruction table once more, as effects on words. A law holds it to the definition. */

import * as L from '../../../core/lifted/form'
import type { Dialect } from '../dialect'
import type { Linked } from '../link'
import { REGISTERS, type Register } from '../state'
import type { BinaryOperator, Instruction, Operand, Writable } from '../syntax'
import type { Access } from './view'

const register = (name: Register): L.Register => L.register(REGISTERS.indexOf(name))

const place = (operand: Writable): L.Place => {
  if (operand.kind === 'register') return register(operand.register)
  return L.cell(
    operand.kind === 'address' ? L.constant(operand.address) : register(operand.register),
  )
}

const value = (operand: Operand): L.Expression =>
  operand.kind === 'constant' ? L.constant(operand.value) : place(operand)

/** The dialects differ only in whether 0 is true. */
const isTrue = (dialect: Dialect, operand: Operand): L.Condition =>
  L.is(value(operand), dialect.isTrue(0) ? '>=' : '>', 0)

// prettier-ignore
const operate = ({ falseValue }: Dialect, op: BinaryOperator, a: L.Expression, b: L.Expression): L.Expression => {
  switch (op) {
    case 'and': return L.choose(L.is(a, '>=', 0), L.choose(L.is(b, '>=', 0), 1, falseValue), falseValue)
    case 'or':  return L.choose(L.is(a, '>=', 0), 1, L.choose(L.is(b, '>=', 0), 1, falseValue))
    case 'mod': return L.operate('remainder', a, b)
    case 'add': return L.operate('add', a, b)
    case 'sub': return L.operate('subtract', a, b)
    case 'mul': return L.operate('multiply', a, b)
    case 'div': return L.operate('quotient', a, b)
    case 'cmp': return L.operate('compare', a, b)
  }
}

const set = (target: Writable, to: L.Expression): L.Lifted => ({
  writes: [L.assign(place(target), to)],
})

// prettier-ignore
const lift = (dialect: Dialect, one: Instruction<number>): L.Lifted => {
  switch (one.op) {
    case 'nop':
    case 'label': return {}
    case 'mov':   return set(one.target, value(one.source))
    case 'not':   return set(one.target, L.choose(isTrue(dialect, one.target), -1, 0))
    case 'jmp':   return { jump: { to: one.to } }
    case 'jc':    return { jump: { to: one.to, when: isTrue(dialect, one.tested) } }
    case 'jeq':   return { jump: { to: one.to, when: L.is(value(one.tested), '=', 0) } }
    default:      return set(one.target, operate(dialect, one.op, value(one.target), value(one.source)))
  }
}

export const liftingOf = <S>(
  access: Access<S>,
  { instructions }: Linked,
  dialect: Dialect,
  size: number,
): L.Lifting<S> => {
  const registers = REGISTERS.toArray().map((name) => access.register(name).get)
  return {
    length: instructions.size,
    at: (pc) => {
      const instruction = instructions.get(pc)
      return instruction && lift(dialect, instruction)
    },
    wordSize: 32,
    names: REGISTERS.toArray(),
    named: (state, index) => registers[index]?.(state),
    memory: { size, get: access.memory.get },
  }
}
