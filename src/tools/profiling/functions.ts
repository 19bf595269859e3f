/** How often each function is called, and the steps that it takes with the functions that it calls. */

import type { Calls } from '../../core/machine/machine'
import type { Snapshot } from '../../core/run/engine'
import type { State } from '../../core/state/location'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'

/** A call in progress. A function is known by its first address. */
interface Entered {
  readonly address: number
  readonly step: number
  readonly depth: number
}

export interface CallCounts {
  readonly entered: Stack.Stack<Entered>
  /** Two cells for each address: the calls that have returned, and their steps. A `Map` would be slower than the run. */
  readonly sums: Memory.Memory<number>
}

/** For a program of some size, whose run may start within a function. */
export const noCalls = (size: number, address: number | undefined): CallCounts => ({
  entered:
    address === undefined ? Stack.empty : Stack.push(Stack.empty, { address, step: 0, depth: 0 }),
  sums: Memory.make(2 * size),
})

const isWithin = (entered: Stack.Stack<Entered>, address: number): boolean =>
  entered !== undefined && (entered.top.address === address || isWithin(entered.rest, address))

const adding = (sums: CallCounts['sums'], cell: number, more: number): CallCounts['sums'] =>
  more > 0 && Memory.has(sums, cell) ? Memory.set(sums, cell, Memory.get(sums, cell) + more) : sums

/** Ends the calls beyond a depth. A step within a recursive function counts once, for its outermost call. */
export const returning = (counts: CallCounts, depth: number, now: number): CallCounts => {
  const { entered, sums } = counts
  if (entered === undefined || entered.top.depth <= depth) return counts
  const { address, step } = entered.top
  const steps = isWithin(entered.rest, address) ? 0 : now - step
  const added = adding(adding(sums, 2 * address, 1), 2 * address + 1, steps)
  return returning({ entered: entered.rest, sums: added }, depth, now)
}

/** Follows the calls and returns of the last step. The step that calls is the caller's. */
export const following =
  (calls: Calls<State>) =>
  (
    counts: CallCounts,
    { before, steps, state }: Snapshot & { readonly before: State },
  ): CallCounts => {
    const was = calls.inProgress(before)
    const now = calls.inProgress(state)
    if (was === now) return counts
    const isNested = was?.rest === now || now?.rest === was
    const depth = Stack.size(now)
    const kept = isNested ? Math.min(Stack.size(was), depth) : Stack.sharedSize(was, now)
    const { entered, sums } = returning(counts, kept, steps)
    return {
      entered:
        depth > kept ? Stack.push(entered, { address: state.pc, step: steps, depth }) : entered,
      sums,
    }
  }

/** The calls of the function at an address that have returned, and their steps. */
export const callsAt = ({ sums }: CallCounts, address: number): readonly [number, number] =>
  Memory.has(sums, 2 * address)
    ? [Memory.get(sums, 2 * address), Memory.get(sums, 2 * address + 1)]
    : [0, 0]
