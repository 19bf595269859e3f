/**
 * Runs blocks, each of which calls the next. The machine is in the arguments, with the registers as
 * `a` to `d`, so nothing is allocated until a cell is written. `undefined` stands for a fault, or for
 * anything else that is left to the definition. A block runs whole or not at all.
 */

import type { Reached } from '../machine/accelerator'
import type { Armed } from '../run/threading'
import * as Memory from '../state/memory'
import { sameValue, type Value } from '../state/value'
import type { Block, Stores } from './blocks'
import { Kind, type Node } from './nodes'
import { numberIn, onFloats, onIntegers, signOf } from './operators'

/** The accelerator's form of a state. The registers are in the order of the lifting's names. */
export interface Packed<V extends Value = Value> {
  readonly a: V
  readonly b: V
  readonly c: V
  readonly d: V
  readonly memory: Memory.Memory<V>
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
const plain = ({ register, literal }: Node, a: Value, b: Value, c: Value, d: Value): Value =>
  register < 0 ? literal : register === 0 ? a : register === 1 ? b : register === 2 ? c : d

/** A cell's address, or -1. Blocks take it that no pointer leads to a promoted cell. */
// prettier-ignore
const addressAt = ({ inC, inD }: Context, base: Value | undefined, offset: number, memory: Memory.Memory): number => {
  const address = typeof base === 'number' ? base + offset : -1
  return address < memory.size && address !== inC && address !== inD ? address : -1
}

// prettier-ignore
const load = (context: Context, base: Value | undefined, offset: number, memory: Memory.Memory): Value | undefined => {
  const address = addressAt(context, base, offset, memory)
  return address < 0 ? undefined : Memory.get(memory, address)
}

/** `valueOf`, which takes no call for a plain value, or for the cell that one points at. */
// prettier-ignore
const operand = (context: Context, one: Node, a: Value, b: Value, c: Value, d: Value, memory: Memory.Memory): Value | undefined => {
  if (one.kind === Kind.Plain) return plain(one, a, b, c, d)
  return one.kind === Kind.Cell && one.cost === 1
    ? load(context, plain(one.left as Node, a, b, c, d), one.offset, memory)
    : valueOf(context, one, a, b, c, d, memory)
}

// prettier-ignore
const valueOf = (context: Context, one: Node, a: Value, b: Value, c: Value, d: Value, memory: Memory.Memory): Value | undefined => {
  const { kind, left, right } = one
  if (left === undefined) return kind === Kind.Plain ? plain(one, a, b, c, d) : undefined
  const x = operand(context, left, a, b, c, d, memory)
  if (right === undefined) return load(context, x, one.offset, memory)
  const y = operand(context, right, a, b, c, d, memory)
  if (typeof x !== 'number' || typeof y !== 'number') return onFloats(kind, x, y)
  if (one.otherwise === undefined) return onIntegers(kind, x, y, context.shift)
  const z = valueOf(context, one.otherwise, a, b, c, d, memory)
  return z !== undefined && (signOf(x) & one.signs) !== 0 ? y : z
}

/** Makes some stores to `after`, of what is worked out from `before`. */
// prettier-ignore
const stored = (context: Context, { cell, value, next }: Stores, main: Node, known: Value, a: Value, b: Value, c: Value, d: Value, before: Memory.Memory, after: Memory.Memory): Memory.Memory | undefined => {
  const { cells } = context.barriers
  const base = cell.left ?? cell
  const from = base.kind === Kind.Plain ? plain(base, a, b, c, d) : valueOf(context, base, a, b, c, d, before)
  const address = addressAt(context, from, cell.offset, before)
  const x = value === main ? known : valueOf(context, value, a, b, c, d, before)
  if (x === undefined || address < 0 || (cells.length > 0 && cells.includes(address))) return undefined
  const memory = Memory.set(after, address, x)
  return next === undefined ? memory : stored(context, next, main, known, a, b, c, d, before, memory)
}

/** The engine compares in full, so equal digests are enough here. */
// prettier-ignore
const mayBe = (saved: Packed, a: Value, b: Value, c: Value, d: Value, memory: Memory.Memory): boolean =>
  saved.memory.digest === memory.digest &&
  sameValue(a, saved.a) && sameValue(b, saved.b) && sameValue(c, saved.c) && sameValue(d, saved.d)

// prettier-ignore
const end = (pc: number, left: number, a: Value, b: Value, c: Value, d: Value, memory: Memory.Memory): Reached<Packed> =>
  ({ state: { a, b, c, d, memory, pc }, left })

/**
 * Takes up to `left` steps from the block at `pc`. A saved state can lie within a block, so `near`
 * and `far` are those states as they are after their blocks. A block that leads to one is not taken.
 */
// prettier-ignore
export const run = (context: Context, pc: number, left: number, a: Value, b: Value, c: Value, d: Value, memory: Memory.Memory): Reached<Packed> => {
  const block = context.blocks[pc]
  if (block === undefined || block.length > left) return end(pc, left, a, b, c, d, memory)
  const { near, far, mask, addresses } = context.barriers
  if (addresses.length > 0 && (mask & block.bits) !== 0 && context.stopsWithin({ a, b, c, d, memory, pc }, block.length))
    return end(pc, left, a, b, c, d, memory)

  const { main } = block
  const value = valueOf(context, main, a, b, c, d, memory)
  if (value === undefined) return end(pc, left, a, b, c, d, memory)
  const newA = block.a === undefined ? a : block.a === main ? value : valueOf(context, block.a, a, b, c, d, memory)
  const newB = block.b === undefined ? b : block.b === main ? value : valueOf(context, block.b, a, b, c, d, memory)
  const newC = block.c === undefined ? c : block.c === main ? value : valueOf(context, block.c, a, b, c, d, memory)
  const newD = block.d === undefined ? d : block.d === main ? value : valueOf(context, block.d, a, b, c, d, memory)
  const newMemory = block.stores === undefined ? memory : stored(context, block.stores, main, value, a, b, c, d, memory, memory)
  const tested = block.tested === undefined ? 0 : numberIn(block.tested === main ? value : valueOf(context, block.tested, a, b, c, d, memory))
  if (newA === undefined || newB === undefined || newC === undefined || newD === undefined || newMemory === undefined || tested === undefined)
    return end(pc, left, a, b, c, d, memory)

  const { target } = block
  const to = target === undefined || (signOf(tested) & block.signs) === 0 ? block.onward : target.kind === Kind.Plain ? plain(target, a, b, c, d) : valueOf(context, target, a, b, c, d, memory)
  return typeof to !== 'number' || to < 0 ||
    (near !== undefined && near.pc === to && mayBe(near, newA, newB, newC, newD, newMemory)) ||
    (far !== undefined && far.pc === to && mayBe(far, newA, newB, newC, newD, newMemory))
    ? end(pc, left, a, b, c, d, memory)
    : run(context, to, left - block.length, newA, newB, newC, newD, newMemory)
}
