/** The instruction table again, on terms. A property test holds it to the definition. */

import type { FaultCode } from '../../../core/errors/error'
import { cellOf, withCell, type Branch, type SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import type { Dialect } from '../dialect'
import type { BinaryOperator, Instruction, Operand, Writable } from '../syntax'

/** A step faults with this code unless the condition holds. */
type Requirement = readonly [T.Truth, FaultCode]

/** The dialects differ only in whether 0 is true. */
const isTrue = (dialect: Dialect, value: T.Integer): T.Truth =>
  dialect.isTrue(0) ? T.atMost(0n, value) : T.less(0n, value)

// prettier-ignore
const operate = ({ falseValue }: Dialect, op: BinaryOperator, a: T.Integer, b: T.Integer): T.Integer => {
  switch (op) {
    case 'and': return T.ifElse(T.and(T.atMost(0n, a), T.atMost(0n, b)), 1n, BigInt(falseValue))
    case 'or':  return T.ifElse(T.or(T.atMost(0n, a), T.atMost(0n, b)), 1n, BigInt(falseValue))
    case 'mod': return T.remainder(a, b)
    case 'add': return T.wrap(32, T.add(a, b))
    case 'sub': return T.wrap(32, T.sub(a, b))
    case 'mul': return T.wrap(32, T.mul(a, b))
    case 'div': return T.wrap(32, T.quotient(a, b))
    case 'cmp': return T.ifElse(T.less(a, b), -1n, T.ifElse(T.less(b, a), 1n, 0n))
  }
}

/** Every way in which the instruction at `pc` can go from a state. */
export const branchesOf =
  (dialect: Dialect, size: number) =>
  (instruction: Instruction<number>, pc: number, state: SymbolicState): ReadonlyArray<Branch> => {
    const { registers, memory } = state

    const addressOf = (operand: Exclude<Writable, { kind: 'register' }>): T.Integer =>
      operand.kind === 'address' ? BigInt(operand.address) : registers.get(operand.register, 0n)

    const inRange = (operand: Operand): Requirement => [
      operand.kind === 'constant' ||
        operand.kind === 'register' ||
        T.between(0n, addressOf(operand), BigInt(size - 1)),
      'address-range',
    ]

    const read = (operand: Writable): T.Integer =>
      operand.kind === 'register'
        ? registers.get(operand.register, 0n)
        : cellOf(memory, addressOf(operand))

    const write = (operand: Writable, value: T.Integer): SymbolicState =>
      operand.kind === 'register'
        ? { memory, registers: registers.set(operand.register, value) }
        : { registers, memory: withCell(memory, addressOf(operand), value) }

    /** The first requirement that fails gives the fault. */
    const advance = (
      next: SymbolicState,
      ...needs: ReadonlyArray<Requirement>
    ): ReadonlyArray<Branch> => {
      const conditions = needs.map(([holds]) => holds)
      return [
        ...needs.map(([holds, code], index) => ({
          when: T.and(...conditions.slice(0, index), T.not(holds)),
          to: code,
          state,
        })),
        { when: T.all(conditions), to: pc + 1, state: next },
      ]
    }

    const jumpIf = (when: T.Truth, to: number): ReadonlyArray<Branch> => [
      { when, to, state },
      { when: T.not(when), to: pc + 1, state },
    ]

    const withValue = (
      source: Operand,
      use: (value: T.Integer) => ReadonlyArray<Branch>,
    ): ReadonlyArray<Branch> => {
      if (source.kind !== 'constant') return use(read(source))
      return typeof source.value === 'number'
        ? use(BigInt(source.value))
        : [{ when: true, to: 'not-integer', state }]
    }

    switch (instruction.op) {
      case 'nop':
      case 'label':
        return advance(state)
      case 'jmp':
        return jumpIf(true, instruction.to)
      case 'jc':
        return jumpIf(isTrue(dialect, read(instruction.tested)), instruction.to)
      case 'jeq':
        return jumpIf(T.equal(read(instruction.tested), 0n), instruction.to)
      case 'not': {
        const { target } = instruction
        return advance(write(target, T.ifElse(isTrue(dialect, read(target)), -1n, 0n)))
      }
      case 'mov': {
        const { target, source } = instruction
        return withValue(source, (value) =>
          advance(write(target, value), inRange(source), inRange(target)),
        )
      }
      default: {
        const { op, target, source } = instruction
        return withValue(source, (value) =>
          advance(write(target, operate(dialect, op, read(target), value)), inRange(source), [
            (op !== 'div' && op !== 'mod') || T.not(T.equal(value, 0n)),
            'division-by-zero',
          ]),
        )
      }
    }
  }
