/**
 * Runs blocks, each of which calls the next. The machine is in the arguments, with the registers as
 * `a` to `d`, so nothing is allocated until a cell is written. `undefined` stands for a fault, or for
 * anything else that is left to the definition. A block runs whole or not at all.
 */

import type { Reached } from '../machine/accelerator'
import type { Armed } from '../run/threading'
import * as Memory from '../state/memory'
import type { Block, Stores } from './blocks'
import { Sign } from './compose'
import { Kind, type Node } from './nodes'

type Cells = Memory.Memory<number>

/** The accelerator's form of a state: the machine's two registers, and two promoted cells. */
export interface Packed {
  readonly a: number
  readonly b: number
  readonly c: number
  readonly d: number
  readonly memory: Cells
  readonly pc: number
}

/** What stays the same throughout a fast-forward. */
export interface Context {
  readonly blocks: ReadonlyArray<Block | undefined>
  readonly shift: number
  /** The addresses of the cells that are kept in `c` and `d`, or else -1. */
  readonly inC: number
  readonly inD: number
  readonly barriers: Armed<Packed>
  /** Whether a barrier's condition holds before any of some steps from a state. */
  readonly stopsWithin: (state: Packed, steps: number) => boolean
}

// prettier-ignore
const plain = ({ register, literal }: Node, a: number, b: number, c: number, d: number): number =>
  register < 0 ? literal : register === 0 ? a : register === 1 ? b : register === 2 ? c : d

/** Blocks take it that no pointer leads to a promoted cell. */
const mayUse = ({ inC, inD }: Context, memory: Cells, address: number): boolean =>
  Memory.has(memory, address) && address !== inC && address !== inD

// prettier-ignore
const compute = (context: Context, { kind, literal, left, right }: Node, a: number, b: number, c: number, d: number, memory: Cells): number | undefined => {
  const x = left === undefined ? undefined : valueOf(context, left, a, b, c, d, memory)
  const y = right === undefined ? literal : valueOf(context, right, a, b, c, d, memory)
  if (x === undefined || y === undefined) return undefined
  switch (kind) {
    case Kind.Cell:     return mayUse(context, memory, x + y) ? Memory.get(memory, x + y) : undefined
    case Kind.Add:      return ((x + y) << context.shift) >> context.shift
    case Kind.Subtract: return ((x - y) << context.shift) >> context.shift
    case Kind.And:      return x & y
    default:            return x | y
  }
}

/** It is short, so that V8 puts it in place, and a plain value costs no call. */
// prettier-ignore
const valueOf = (context: Context, one: Node, a: number, b: number, c: number, d: number, memory: Cells): number | undefined =>
  one.kind === Kind.Plain ? plain(one, a, b, c, d) : compute(context, one, a, b, c, d, memory)

/** Makes some stores to `after`, of what is worked out from `before`. */
// prettier-ignore
const stored = (context: Context, { cell, value, next }: Stores, main: Node, known: number, a: number, b: number, c: number, d: number, before: Cells, after: Cells): Cells | undefined => {
  const { cells: watched } = context.barriers
  const base = valueOf(context, cell.left ?? cell, a, b, c, d, before)
  const address = base === undefined ? -1 : base + cell.literal
  const x = value === main ? known : valueOf(context, value, a, b, c, d, before)
  if (x === undefined || !mayUse(context, before, address)) return undefined
  if (watched.length > 0 && watched.includes(address)) return undefined
  const memory = Memory.set(after, address, x)
  return next === undefined ? memory : stored(context, next, main, known, a, b, c, d, before, memory)
}

const signOf = (x: number): Sign => (x > 0 ? Sign.Positive : x === 0 ? Sign.Zero : Sign.Negative)

/** The engine compares in full, so equal digests are enough here. */
// prettier-ignore
const mayBe = (saved: Packed | undefined, pc: number, a: number, b: number, c: number, d: number, memory: Cells): boolean =>
  saved !== undefined && saved.pc === pc && saved.memory.digest === memory.digest &&
  saved.a === a && saved.b === b && saved.c === c && saved.d === d

// prettier-ignore
const end = (pc: number, left: number, a: number, b: number, c: number, d: number, memory: Cells): Reached<Packed> =>
  ({ state: { a, b, c, d, memory, pc }, left })

/**
 * Takes up to `left` steps from the block at `pc`. A saved state can lie within a block, so `near`
 * and `far` are those states as they are after their blocks. A block that leads to one is not taken.
 */
// prettier-ignore
export const run = (context: Context, pc: number, left: number, a: number, b: number, c: number, d: number, memory: Cells): Reached<Packed> => {
  const block = context.blocks[pc]
  const { near, far, mask, addresses } = context.barriers
  const mayRun = block !== undefined && block.length <= left &&
    (addresses.length === 0 || (mask & block.bits) === 0 || !context.stopsWithin({ a, b, c, d, memory, pc }, block.length))
  const value = mayRun ? valueOf(context, block.main, a, b, c, d, memory) : undefined
  if (block === undefined || value === undefined) return end(pc, left, a, b, c, d, memory)

  const { main, target } = block
  const newA = block.a === undefined ? a : block.a === main ? value : valueOf(context, block.a, a, b, c, d, memory)
  const newB = block.b === undefined ? b : block.b === main ? value : valueOf(context, block.b, a, b, c, d, memory)
  const newC = block.c === undefined ? c : block.c === main ? value : valueOf(context, block.c, a, b, c, d, memory)
  const newD = block.d === undefined ? d : block.d === main ? value : valueOf(context, block.d, a, b, c, d, memory)
  const newMemory = block.stores === undefined ? memory : stored(context, block.stores, main, value, a, b, c, d, memory, memory)
  const tested = block.tested === undefined || block.tested === main ? value : valueOf(context, block.tested, a, b, c, d, memory)
  if (newA === undefined || newB === undefined || newC === undefined || newD === undefined || newMemory === undefined || tested === undefined)
    return end(pc, left, a, b, c, d, memory)

  const to = target === undefined || (signOf(tested) & block.signs) === 0 ? block.onward : valueOf(context, target, a, b, c, d, memory)
  return to === undefined || to < 0 || mayBe(near, to, newA, newB, newC, newD, newMemory) || mayBe(far, to, newA, newB, newC, newD, newMemory)
    ? end(pc, left, a, b, c, d, memory)
    : run(context, to, left - block.length, newA, newB, newC, newD, newMemory)
}
