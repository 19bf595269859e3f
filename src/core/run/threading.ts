/** What accelerators share. Each runs threaded code: pieces of a program that call the next directly. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Sprint, Sprinted, Traps } from '../machine/accelerator'
import type { State } from '../state/location'

/** An address as one of 32 bits, so that an instruction rules out every trap with a single test. */
export const bitOf = (address: number): number => 1 << (address & 31)

/** Traps, in the form that a thread tests. */
export interface Armed<S> extends Omit<Traps<S>, 'marks'> {
  /** The bits of all the addresses at which a thread may have to end. */
  readonly mask: number
  readonly cells: ReadonlyArray<number>
  readonly near: S | undefined
  readonly far: S | undefined
}

/** `prepare` gives a mark the accelerator's form. */
export const arm = <A, S extends A & State>(
  { addresses, holds, cells = [], marks }: Traps<A>,
  prepare: (state: A) => S,
): Armed<S> => {
  const states = marks?.map(prepare) ?? []
  const mask = [...addresses, ...states.map(({ pc }) => pc)].reduce((all, pc) => all | bitOf(pc), 0)
  return { mask, addresses, holds, cells, near: states[0], far: states[1] }
}

/** Whether any of some addresses is one of the `length` that start at `pc`. `some` would allocate. */
export const isAmong = (addresses: ReadonlyArray<number>, pc: number, length: number): boolean =>
  addresses.length > 0 &&
  length > 0 &&
  (addresses.includes(pc) || isAmong(addresses, pc + 1, length - 1))

/** The most steps that an accelerator may take as one piece. */
export const LONGEST_PIECE = 32

/** JavaScript has no tail calls, so a thread must return after this many steps. */
const BURST = 256

/**
 * Joins bursts of threaded code into a sprint. A burst that may have run through a mark gives
 * nothing, and then the sprint ends where that burst began.
 */
export const trampolined =
  <S>(burst: (state: S, count: number) => Sprinted<S> | undefined): Sprint<S> =>
  (first, count) =>
    tailRec({ state: first, left: count }, (here: Sprinted<S>) => {
      const allowed = Math.min(here.left, BURST)
      const end = burst(here.state, allowed)
      if (end === undefined) return E.right(here)
      const rest = { state: end.state, left: here.left - allowed + end.left }
      return allowed < here.left && end.left < LONGEST_PIECE ? E.left(rest) : E.right(rest)
    })
