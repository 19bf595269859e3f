/**
 * Threaded code: each instruction is a closure that takes the machine as its arguments and calls
 * the next one. Nothing is allocated until a cell is written or the thread ends.
 *
 * `to` and `from` are registers, 0 to 3; where `from` is -1, the operand is `literal`. Choosing a
 * register is spelt out each time, because even an inlined helper costs a tenth of a step.
 */

import * as Memory from '../../../core/state/memory'
import type { Dialect } from '../dialect'
import type { SvmValue } from '../state'
import { end, enter, type Block, type Cells, type Thread } from './blocks'
import { numberIn, onFloats, onIntegers } from './operators'

const cellAt = (memory: Cells, address: SvmValue): SvmValue | undefined =>
  typeof address === 'number' && address >= 0 && address < memory.size
    ? Memory.get(memory, address)
    : undefined

// prettier-ignore
export const skip = (pc: number, next: Thread): Thread => (left, a, b, c, d, memory, traps) =>
  left === 0 ? end(pc, left, a, b, c, d, memory) : next(left - 1, a, b, c, d, memory, traps)

/** A `mov` to a register. */
// prettier-ignore
export const load = (pc: number, next: Thread, to: number, from: number, literal: SvmValue, isCell: boolean): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const inner = from < 0 ? literal : from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    const x = isCell ? cellAt(memory, inner) : inner
    return x === undefined || left === 0
      ? end(pc, left, a, b, c, d, memory)
      : next(left - 1, to === 0 ? x : a, to === 1 ? x : b, to === 2 ? x : c, to === 3 ? x : d, memory, traps)
  }

/** A `mov` to a cell: the one that register `to` points at, or else `fixed`. */
// prettier-ignore
export const store = (pc: number, next: Thread, to: number, fixed: SvmValue, from: number, literal: SvmValue, isCell: boolean): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const address = to < 0 ? fixed : to === 0 ? a : to === 1 ? b : to === 2 ? c : d
    const inner = from < 0 ? literal : from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    const x = isCell ? cellAt(memory, inner) : inner
    return x === undefined || left === 0 || typeof address !== 'number' || address < 0 || address >= memory.size ||
      (traps.cells.length > 0 && traps.cells.includes(address))
      ? end(pc, left, a, b, c, d, memory)
      : next(left - 1, a, b, c, d, Memory.set(memory, address, x), traps)
  }

/** Any operator. */
// prettier-ignore
export const update = (pc: number, next: Thread, code: number, to: number, from: number, literal: SvmValue, isCell: boolean, dialect: Dialect): Thread =>
  (left, a, b, c, d, memory, traps) => {
    if (left === 0) return end(pc, left, a, b, c, d, memory)
    const first = to === 0 ? a : to === 1 ? b : to === 2 ? c : d
    const inner = from < 0 ? literal : from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    const second = isCell ? cellAt(memory, inner) : inner
    const x = typeof first === 'number' && typeof second === 'number'
      ? onIntegers(code, first, second, dialect)
      : onFloats(code, first, second)
    return x === undefined
      ? end(pc, left, a, b, c, d, memory)
      : next(left - 1, to === 0 ? x : a, to === 1 ? x : b, to === 2 ? x : c, to === 3 ? x : d, memory, traps)
  }

// prettier-ignore
export const jump = (pc: number, at: (pc: number) => Block, target: number): Thread => (left, a, b, c, d, memory, traps) =>
  left === 0 ? end(pc, left, a, b, c, d, memory) : enter(at(target), left - 1, a, b, c, d, memory, traps)

/** Jumps by the sign of the number that it tests, and never on NaN. */
// prettier-ignore
export const branch = (pc: number, at: (pc: number) => Block, target: number, from: number, onPositive: boolean, onZero: boolean): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const tested = from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    const x = typeof tested === 'number' ? tested : numberIn(tested)
    if (x === undefined || left === 0) return end(pc, left, a, b, c, d, memory)
    const isTaken = x > 0 ? onPositive === true : x === 0 && onZero === true
    return enter(at(isTaken ? target : pc + 1), left - 1, a, b, c, d, memory, traps)
  }
