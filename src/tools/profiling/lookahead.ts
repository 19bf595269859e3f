/**
 * An accelerator does not say which way it went. But over a few steps, each way that a run can take
 * ends at another address, so the address tells the way.
 */

import * as E from 'fp-ts/Either'
import { Set } from 'immutable'
import type { Program } from '../../core/machine/machine'

/** Longer stretches are hardly quicker to count, and there are more of them to tell apart. */
export const FARTHEST = 63

/** For an address, the most steps from it whose number and last address tell which they were, unless they halt. */
export const lookaheadIn = (program: Program): ((pc: number) => number) => {
  const { flowAt } = program.dataflow()
  const listed = Set(program.listing.map(({ pc }) => pc))

  /** Where one step can end, if that is known. */
  const successors = (pc: number): ReadonlyArray<number> | undefined => {
    if (!listed.has(pc))
      return E.exists(program.halted)(program.pc.write(program.initial, pc)) ? [] : undefined
    const { next, calls, isIndirect } = flowAt(pc)
    // A way with no successor halts, unless the program stops by looping there.
    const isLost = next.length === 0 && program.isHalting !== undefined
    return isIndirect || calls !== undefined || isLost ? undefined : next
  }

  /** `ends` has the last address of each way of so many steps. */
  const beyond = (ends: ReadonlyArray<number>, steps: number): number => {
    const all = ends.map(successors)
    // A step to anywhere leaves no doubt if there is only one way to it.
    if (all.includes(undefined)) return ends.length === 1 ? steps + 1 : steps
    const next = all.flatMap((some) => some ?? [])
    const meet = next.some((pc, index) => next.indexOf(pc) < index)
    if (meet || next.length === 0) return steps
    return steps + 1 < FARTHEST ? beyond(next, steps + 1) : FARTHEST
  }

  return (pc) => beyond([pc], 0)
}
