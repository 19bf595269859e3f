/** A part of a run, and what its two ends tell of it without a replay. */

import { List } from 'immutable'
import type { Snapshot } from '../../core/run/engine'
import { runUntil } from '../../core/run/events'
import type { Setup } from '../../core/run/setup'
import type { Stop } from '../../core/run/stop'
import { indexAfter } from '../../core/state/bisect'

export interface Part {
  readonly from: Snapshot
  readonly to: Snapshot
  /** False for an address that it cannot have passed. */
  readonly mayPass: (pc: number) => boolean
  /** Replays it, to see whether it sets a stop off. */
  readonly isHit: (stop: Stop) => boolean
}

/** The code that a jump goes back over. */
interface Loop {
  readonly first: number
  readonly last: number
}

/** A program's loops in order, joined where they overlap. */
const loopsOf = (jumps: ReadonlyArray<readonly [number, number]>): List<Loop> =>
  jumps
    .map(([from, to]) => ({ first: to, last: from }))
    .filter(({ first, last }) => first <= last)
    .toSorted((a, b) => a.first - b.first)
    .reduce((loops, loop) => {
      const latest = loops.last()
      return latest && loop.first <= latest.last
        ? loops.set(-1, { first: latest.first, last: Math.max(latest.last, loop.last) })
        : loops.push(loop)
    }, List<Loop>())

const loopAround = (loops: List<Loop>, pc: number): Loop => {
  const index = indexAfter((at) => loops.get(at)?.first, loops.size, pc) - 1
  const loop = index < 0 ? undefined : loops.get(index)
  return loop && pc <= loop.last ? loop : { first: pc, last: pc }
}

/** A run cannot go back past the loop that it starts in, nor come back from beyond the one that it ends in. */
export const partsOf = (setup: Setup): ((from: Snapshot, to: Snapshot) => Part) => {
  const { jumps } = setup.program.dataflow()
  const loops = jumps && loopsOf(jumps)
  return (from, to) => {
    const first = loops ? loopAround(loops, from.state.pc).first : -Infinity
    const last = loops ? loopAround(loops, to.state.pc).last : Infinity
    return {
      from,
      to,
      mayPass: (pc) => pc >= first && pc <= last,
      isHit: (stop) => runUntil(setup, from, to.steps, stop).status === 'stopped',
    }
  }
}
