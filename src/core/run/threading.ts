/** What accelerators share. Each runs threaded code: pieces of a program that call the next directly. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { FastForward, Reached, Barriers } from '../machine/accelerator'
import type { State } from '../state/location'

/** An address as one of 32 bits, so that an instruction rules out every barrier with a single test. */
export const bitOf = (address: number): number => 1 << (address & 31)

/** Barriers, in the form that a thread tests. */
export interface Armed<S> extends Omit<Barriers<S>, 'saved'> {
  /** The bits of all the addresses at which a thread may have to end. */
  readonly mask: number
  readonly cells: ReadonlyArray<number>
  readonly near: S | undefined
  readonly far: S | undefined
}

/** `prepare` gives a saved state the accelerator's form. */
export const arm = <A, S extends A & State>(
  { addresses, holds, cells = [], saved }: Barriers<A>,
  prepare: (state: A) => S,
): Armed<S> => {
  const states = saved?.map(prepare) ?? []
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
const STEPS_PER_BOUNCE = 256

/**
 * Joins bounces of threaded code into a fast-forward. A bounce that may have run through a saved state gives
 * nothing, and then the fast-forward ends where that bounce began.
 */
export const trampolined =
  <S>(bounce: (state: S, count: number) => Reached<S> | undefined): FastForward<S> =>
  (first, count) =>
    tailRec({ state: first, left: count }, (here: Reached<S>) => {
      const allowed = Math.min(here.left, STEPS_PER_BOUNCE)
      const end = bounce(here.state, allowed)
      if (end === undefined) return E.right(here)
      const rest = { state: end.state, left: here.left - allowed + end.left }
      return allowed < here.left && end.left < LONGEST_PIECE ? E.left(rest) : E.right(rest)
    })
