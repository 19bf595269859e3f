/** What accelerators share. Each runs threaded code: closures that call the next one directly. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import type { Sprint, Sprinted, Traps } from '../machine/accelerator'
import type { State } from '../state/location'

/** An address as one of 32 bits, so that an instruction rules out every trap with a single test. */
export const bitOf = (address: number): number => 1 << (address & 31)

/** Traps, in the form that a thread tests. */
export interface Armed<S> {
  /** The bits of all the addresses at which a thread may have to end. */
  readonly mask: number
  readonly addresses: ReadonlyArray<number>
  readonly near: S | undefined
  readonly far: S | undefined
}

/** `handOver` gives a mark the accelerator's form. */
export const arm = <A, S extends State>(
  { addresses, marks }: Traps<A>,
  handOver: (state: A) => S,
): Armed<S> => {
  const states = marks?.map(handOver) ?? []
  const mask = [...addresses, ...states.map(({ pc }) => pc)].reduce((all, pc) => all | bitOf(pc), 0)
  return { mask, addresses, near: states[0], far: states[1] }
}

/** JavaScript has no tail calls, so a thread must return. Measured: a longer or shorter burst is slower. */
const CALLS_IN_A_BURST = 48

/** Joins bursts of threaded code into a sprint. One call of a thread takes up to `longest` steps. */
export const trampolined =
  <S>(burst: Sprint<S>, longest: number): Sprint<S> =>
  (first, count) =>
    tailRec({ state: first, left: count }, ({ state, left }: Sprinted<S>) => {
      const allowed = Math.min(left, CALLS_IN_A_BURST * longest)
      const end = burst(state, allowed)
      const rest = { state: end.state, left: left - allowed + end.left }
      return allowed < left && end.left < longest ? E.left(rest) : E.right(rest)
    })
