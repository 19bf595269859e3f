/**
 * Threads for the commonest work on integers, which take one call for several instructions. With
 * another type of value, or too few steps left, each goes to `otherwise`: the first one's own thread.
 */

import * as Memory from '../../../core/state/memory'
import type { SvmValue } from '../state'
import { enter, type Block, type Thread } from './blocks'

/** `add` or `sub`, with a register or a constant. */
// prettier-ignore
export const sum = (otherwise: Thread, next: Thread, adds: boolean, to: number, from: number, literal: SvmValue): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const first = to === 0 ? a : to === 1 ? b : to === 2 ? c : d
    const second = from < 0 ? literal : from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    if (left === 0 || typeof first !== 'number' || typeof second !== 'number') return otherwise(left, a, b, c, d, memory, traps)
    const x = adds === true ? (first + second) | 0 : (first - second) | 0
    return next(left - 1, to === 0 ? x : a, to === 1 ? x : b, to === 2 ? x : c, to === 3 ? x : d, memory, traps)
  }

/** The end of a counting loop: `sub reg1 1`, `jc again reg1`. It jumps on a result from `low` to `high`. */
// prettier-ignore
export const countAndBranch = (otherwise: Thread, after: Block, at: (pc: number) => Block, target: number, to: number, change: number, low: number, high: number): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const old = to === 0 ? a : to === 1 ? b : to === 2 ? c : d
    if (left < 2 || typeof old !== 'number') return otherwise(left, a, b, c, d, memory, traps)
    const x = (old + change) | 0
    return enter(x >= low && x <= high ? at(target) : after, left - 2, to === 0 ? x : a, to === 1 ? x : b, to === 2 ? x : c, to === 3 ? x : d, memory, traps)
  }

/** Counting in a cell: `mov reg2 [reg1]`, `add reg2 1`, `mov [reg1] reg2`. */
// prettier-ignore
export const countInCell = (otherwise: Thread, next: Thread, to: number, from: number, literal: SvmValue, change: number): Thread =>
  (left, a, b, c, d, memory, traps) => {
    const address = from < 0 ? literal : from === 0 ? a : from === 1 ? b : from === 2 ? c : d
    if (left < 3 || typeof address !== 'number' || address < 0 || address >= memory.size) return otherwise(left, a, b, c, d, memory, traps)
    const old = Memory.get(memory, address)
    if (typeof old !== 'number' || (traps.cells.length > 0 && traps.cells.includes(address))) return otherwise(left, a, b, c, d, memory, traps)
    const x = (old + change) | 0
    return next(left - 3, to === 0 ? x : a, to === 1 ? x : b, to === 2 ? x : c, to === 3 ? x : d, Memory.set(memory, address, x), traps)
  }
