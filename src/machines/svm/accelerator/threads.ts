/**
 * Threaded code: each instruction is a closure that takes the machine as its arguments and calls
 * the next one. Nothing is allocated until a cell is written or the thread ends.
 */

import { scanRight } from 'fp-ts/ReadonlyArray'
import type { Sprinted } from '../../../core/machine/accelerator'
import { bitOf, type Armed } from '../../../core/run/threading'
import * as Memory from '../../../core/state/memory'
import { sameValue } from '../../../core/state/value'
import type { Dialect } from '../dialect'
import { REGISTERS, type SvmValue } from '../state'
import type { InRegister, Instruction, Operand, Writable } from '../syntax'
import { CODES, numberIn, onFloats, onIntegers } from './operators'
import type { Packed } from './packed'

type Cells = Memory.Memory<SvmValue>

/** `left` is the steps that it may still take, and `a` to `d` are the registers. */
export type Thread = (
  left: number,
  a: SvmValue,
  b: SvmValue,
  c: SvmValue,
  d: SvmValue,
  memory: Cells,
  traps: Armed<Packed>,
) => Sprinted<Packed>

/** Ends before the instruction at `pc`. */
// prettier-ignore
const end = (pc: number, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): Sprinted<Packed> =>
  ({ state: { reg1: a, reg2: b, reg3: c, reg4: d, memory, pc }, left })

/** The run compares in full, so equal digests are enough here. */
// prettier-ignore
const mayBe = (mark: Packed | undefined, pc: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): boolean =>
  mark !== undefined && mark.pc === pc && mark.memory.digest === memory.digest &&
  sameValue(a, mark.reg1) && sameValue(b, mark.reg2) && sameValue(c, mark.reg3) && sameValue(d, mark.reg4)

// prettier-ignore
const isTrapped = (traps: Armed<Packed>, pc: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): boolean =>
  mayBe(traps.near, pc, a, b, c, d, memory) ||
  mayBe(traps.far, pc, a, b, c, d, memory) ||
  (traps.addresses.length > 0 && traps.addresses.includes(pc))

/** An operand as numbers. A register is 0 to 3, and -1 stands for `value`. */
interface Decoded {
  readonly register: number
  readonly value: SvmValue
  readonly isCell: boolean
}

const decode = (operand: Operand): Decoded => ({
  register: 'register' in operand ? REGISTERS.indexOf(operand.register) : -1,
  value: 'value' in operand ? operand.value : 'address' in operand ? operand.address : 0,
  isCell: operand.kind === 'address' || operand.kind === 'reference',
})

// prettier-ignore
const pick = (register: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue): SvmValue =>
  register < 2 ? (register === 0 ? a : b) : (register === 2 ? c : d)

const cellAt = (memory: Cells, address: SvmValue): SvmValue | undefined =>
  typeof address === 'number' && Memory.has(memory, address)
    ? Memory.get(memory, address)
    : undefined

const halt =
  (pc: number): Thread =>
  (left, a, b, c, d, memory) =>
    end(pc, left, a, b, c, d, memory)

// prettier-ignore
const skip = (pc: number, next: Thread): Thread => {
  const bit = bitOf(pc)
  return (left, a, b, c, d, memory, traps) =>
    left === 0 || ((traps.mask & bit) !== 0 && isTrapped(traps, pc, a, b, c, d, memory))
      ? end(pc, left, a, b, c, d, memory)
      : next(left - 1, a, b, c, d, memory, traps)
}

/** The codes of the two instructions that write a register and are no binary operator. */
const MOV = -1
const NOT = -2

/** Any instruction that writes a register. */
// prettier-ignore
const assign = (pc: number, next: Thread, code: number, target: InRegister, source: Operand, { falseValue, isTrue }: Dialect): Thread => {
  const bit = bitOf(pc)
  const to = decode(target).register
  const { register, value, isCell } = decode(source)
  return (left, a, b, c, d, memory, traps) => {
    if (left === 0 || ((traps.mask & bit) !== 0 && isTrapped(traps, pc, a, b, c, d, memory))) return end(pc, left, a, b, c, d, memory)
    const x = pick(to, a, b, c, d)
    const inner = register < 0 ? value : pick(register, a, b, c, d)
    const y = isCell ? cellAt(memory, inner) : inner
    const result =
      y === undefined || code === MOV ? y
      : typeof x !== 'number' || typeof y !== 'number' ? onFloats(code, x, y)
      : code === NOT ? (isTrue(x) ? -1 : 0)
      : onIntegers(code, x, y, falseValue)
    return result === undefined
      ? end(pc, left, a, b, c, d, memory)
      : next(left - 1, to === 0 ? result : a, to === 1 ? result : b, to === 2 ? result : c, to === 3 ? result : d, memory, traps)
  }
}

/** A `mov` to a cell. */
// prettier-ignore
const store = (pc: number, next: Thread, target: Writable, source: Operand): Thread => {
  const bit = bitOf(pc)
  const { register: pointer, value: fixed } = decode(target)
  const { register, value, isCell } = decode(source)
  return (left, a, b, c, d, memory, traps) => {
    if (left === 0 || ((traps.mask & bit) !== 0 && isTrapped(traps, pc, a, b, c, d, memory))) return end(pc, left, a, b, c, d, memory)
    const address = pointer < 0 ? fixed : pick(pointer, a, b, c, d)
    const inner = register < 0 ? value : pick(register, a, b, c, d)
    const stored = isCell ? cellAt(memory, inner) : inner
    return stored !== undefined && typeof address === 'number' && Memory.has(memory, address)
      ? next(left - 1, a, b, c, d, Memory.set(memory, address, stored), traps)
      : end(pc, left, a, b, c, d, memory)
  }
}

/** Whether a jump is taken, by the sign of the number that it tests. None is taken on NaN. */
interface Signs {
  readonly onPositive: boolean
  readonly onZero: boolean
}

/** A conditional jump. */
// prettier-ignore
const branch = (pc: number, next: Thread, target: () => Thread, tested: InRegister, { onPositive, onZero }: Signs): Thread => {
  const bit = bitOf(pc)
  const { register } = decode(tested)
  return (left, a, b, c, d, memory, traps) => {
    const x = numberIn(pick(register, a, b, c, d))
    if (x === undefined || left === 0 || ((traps.mask & bit) !== 0 && isTrapped(traps, pc, a, b, c, d, memory))) return end(pc, left, a, b, c, d, memory)
    return ((x > 0 ? onPositive : x === 0 && onZero) ? target() : next)(left - 1, a, b, c, d, memory, traps)
  }
}

/** A thread for each instruction, and one more for the end. */
export const threadsOf = (
  instructions: ReadonlyArray<Instruction<number>>,
  dialect: Dialect,
): ((pc: number) => Thread) => {
  const at = (pc: number): Thread => threads[pc] ?? halt(pc)
  // prettier-ignore
  const threadOf = ([pc, instruction]: readonly [number, Instruction<number>], next: Thread): Thread => {
    switch (instruction.op) {
      case 'nop':
      case 'label': return skip(pc, next)
      case 'mov':   return instruction.target.kind === 'register'
                      ? assign(pc, next, MOV, instruction.target, instruction.source, dialect)
                      : store(pc, next, instruction.target, instruction.source)
      case 'not':   return assign(pc, next, NOT, instruction.target, instruction.target, dialect)
      case 'jmp':   return skip(pc, (left, a, b, c, d, memory, traps) => at(instruction.to)(left, a, b, c, d, memory, traps))
      case 'jc':    return branch(pc, next, () => at(instruction.to), instruction.tested, { onPositive: true, onZero: dialect.isTrue(0) })
      case 'jeq':   return branch(pc, next, () => at(instruction.to), instruction.tested, { onPositive: false, onZero: true })
      default:      return assign(pc, next, CODES[instruction.op], instruction.target, instruction.source, dialect)
    }
  }
  const threads = scanRight(halt(instructions.length), threadOf)([...instructions.entries()])
  return at
}
