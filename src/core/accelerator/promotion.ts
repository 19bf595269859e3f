/**
 * Register promotion. Writing a cell is slow, so two spare registers hold the cells that a run is
 * likely to write most often. Only the speed depends on which they are.
 */

import { Seq } from 'immutable'
import * as Memory from '../state/memory'
import type { Packed } from './run'

/** A jump further back than this is mostly a call. */
const LONGEST_LOOP = 256

/**
 * `written` and `targets` give, for each instruction, the address that it writes or jumps to, or
 * else -1. A write counts for more, the shorter a loop it is in.
 */
export const promotedOf = (
  written: ReadonlyArray<number>,
  targets: ReadonlyArray<number>,
  size: number,
): ReadonlyArray<number> => {
  const loops = targets.flatMap((to, pc) =>
    to >= 0 && to <= pc && pc - to < LONGEST_LOOP ? [written.slice(to, pc + 1)] : [],
  )
  return Seq([written, ...loops])
    .flatMap((part) =>
      part.filter((cell) => cell >= 0 && cell < size).map((cell) => [cell, part.length] as const),
    )
    .groupBy(([cell]) => cell)
    .map((writes) => writes.reduce((score, [, length]) => score + 1 / length, 0))
    .sort((x, y) => y - x)
    .keySeq()
    .take(2)
    .toArray()
}

/** The parts of a state. The registers are in the order of the lifting's names. */
export type Parts = Omit<Packed, 'c' | 'd'>

/** Swaps the promoted cells with two values. They hold 0 while they are in registers. */
export const swap = (
  inC: number,
  inD: number,
  { a, b, memory, pc }: Parts,
  c = 0,
  d = 0,
): Packed => {
  const withC = inC < 0 ? memory : Memory.set(memory, inC, c)
  return {
    a,
    b,
    c: inC < 0 ? 0 : Memory.get(memory, inC),
    d: inD < 0 ? 0 : Memory.get(memory, inD),
    memory: inD < 0 ? withC : Memory.set(withC, inD, d),
    pc,
  }
}
