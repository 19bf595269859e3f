/**
 * A block is the instructions from some address up to the next jump or label. It is run whole or
 * not at all, so the step count and the traps are tested once for all of its instructions.
 */

import type { Sprinted } from '../../../core/machine/accelerator'
import { isAmong, NO_TRAPS, type Armed } from '../../../core/run/threading'
import * as Memory from '../../../core/state/memory'
import { sameValue } from '../../../core/state/value'
import type { SvmValue } from '../state'
import type { Packed } from './packed'

export type Cells = Memory.Memory<SvmValue>

/**
 * Runs from one instruction on. `left` is the steps that it may still take, and `a` to `d` are the
 * registers. It gives nothing if it may have run through a mark.
 */
export type Thread = (
  left: number,
  a: SvmValue,
  b: SvmValue,
  c: SvmValue,
  d: SvmValue,
  memory: Cells,
  traps: Armed<Packed>,
) => Sprinted<Packed> | undefined

export interface Block {
  readonly pc: number
  readonly length: number
  /** The bits of its addresses. */
  readonly bits: number
  /** 1 if it starts with a label, whose step needs no call, and else 0. */
  readonly label: number
  /** The thread of the first instruction after that label. */
  readonly thread: Thread
}

/** Ends before the instruction at `pc`. */
// prettier-ignore
export const end = (pc: number, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): Sprinted<Packed> =>
  ({ state: { reg1: a, reg2: b, reg3: c, reg4: d, memory, pc }, left })

/** The run compares in full, so equal digests are enough here. */
// prettier-ignore
const mayBe = (state: Packed | undefined, pc: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells): boolean =>
  state !== undefined && state.pc === pc && state.memory.digest === memory.digest &&
  sameValue(a, state.reg1) && sameValue(b, state.reg2) && sameValue(c, state.reg3) && sameValue(d, state.reg4)

/** Whether a trap's condition holds, `offset` or more steps into a block. Trying those steps changes nothing. */
// prettier-ignore
const stopsWithin = (block: Block, offset: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells, traps: Armed<Packed>): boolean => {
  if (offset === block.length) return false
  if (traps.addresses.includes(block.pc + offset)) {
    const there = offset === 0 ? end(block.pc, 0, a, b, c, d, memory) : block.thread(offset - block.label, a, b, c, d, memory, NO_TRAPS)
    if (there === undefined || traps.holds === undefined || traps.holds(there.state)) return true
  }
  return stopsWithin(block, offset + 1, a, b, c, d, memory, traps)
}

/** `near` and `far` are the marks as they are at the end of their blocks. */
// prettier-ignore
const enterAtTrap = (block: Block, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells, traps: Armed<Packed>): ReturnType<Thread> => {
  const { pc, length } = block
  if (mayBe(traps.near, pc, a, b, c, d, memory) || mayBe(traps.far, pc, a, b, c, d, memory)) return undefined
  return left < length || (isAmong(traps.addresses, pc, length) && stopsWithin(block, 0, a, b, c, d, memory, traps))
    ? end(pc, left, a, b, c, d, memory)
    : block.thread(left - block.label, a, b, c, d, memory, traps)
}

/** Whether the first registers or the memory show at a glance that a state is not a mark. */
const differs = (mark: Packed | undefined, a: SvmValue, b: SvmValue, memory: Cells): boolean =>
  mark === undefined ||
  (typeof a === 'number' && a !== mark.reg1) ||
  (typeof b === 'number' && b !== mark.reg2) ||
  mark.memory.digest !== memory.digest

/** Runs a block, unless the steps left or a trap forbid it. */
// prettier-ignore
export const enter = (block: Block, left: number, a: SvmValue, b: SvmValue, c: SvmValue, d: SvmValue, memory: Cells, traps: Armed<Packed>): ReturnType<Thread> =>
  left >= block.length &&
  ((traps.mask & block.bits) === 0 ||
    (traps.addresses.length === 0 && differs(traps.near, a, b, memory) && differs(traps.far, a, b, memory)))
    ? block.thread(left - block.label, a, b, c, d, memory, traps)
    : enterAtTrap(block, left, a, b, c, d, memory, traps)
