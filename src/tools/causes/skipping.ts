/** Tells, as cheaply as it can, whether a stretch of a run writes any of some slots. */

import { List, type Map } from 'immutable'
import type { Dataflow, Slot, Writers } from '../../core/machine/dataflow'
import { indexAfter } from '../../core/run/bisect'
import type { Snapshot } from '../../core/run/engine'
import { hasEvents, runUntil } from '../../core/run/events'
import type { Setup } from '../../core/run/setup'
import { stopOnStep, type Stop } from '../../core/run/stop'
import { stopAtWriters } from '../../core/run/watching'
import type { State } from '../../core/state/location'

type Addresses = readonly [first: number, last: number]

/** The stretches of code that jumps go back over, joined where they overlap, in order. */
const loopsOf = (jumps: ReadonlyArray<readonly [number, number]>): List<Addresses> =>
  jumps
    .filter(([from, to]) => to <= from)
    .toSorted(([, a], [, b]) => a - b)
    .reduce((loops, [from, to]) => {
      const [first, last] = loops.last() ?? [0, -Infinity]
      return to <= last ? loops.set(-1, [first, Math.max(last, from)]) : loops.push([to, from])
    }, List<Addresses>())

const loopAround = (loops: List<Addresses>, pc: number): Addresses => {
  const index = indexAfter((at) => loops.get(at)?.[0], loops.size, pc) - 1
  const loop = index < 0 ? undefined : loops.get(index)
  return loop && pc <= loop[1] ? loop : [pc, pc]
}

/** With more slots or addresses than this, looking at each costs more than it saves. */
const FEW = 64

export type MayWrite = (wanted: Map<Slot, unknown>, from: Snapshot, to: Snapshot) => boolean

export const mayWrite = (setup: Setup, dataflow: Dataflow<State>): MayWrite => {
  const { footprint, holderOf, writersOf, jumps } = dataflow
  const loops = jumps && loopsOf(jumps)

  const isKept = (slot: Slot, from: Snapshot, to: Snapshot): boolean => {
    const holder = holderOf?.(slot, from.state)
    return holder !== undefined && holder === holderOf?.(slot, to.state)
  }

  /** A run cannot go back past the loop that it starts in, nor come back from beyond the one that it ends in. */
  const writersBetween = (slot: Slot, from: Snapshot, to: Snapshot): Writers | undefined => {
    const writers = writersOf?.(slot)
    if (writers === undefined || loops === undefined) return writers
    const [[first], [, last]] = [loopAround(loops, from.state.pc), loopAround(loops, to.state.pc)]
    return { ...writers, addresses: writers.addresses.filter((pc) => pc >= first && pc <= last) }
  }

  return (wanted, from, to) => {
    if (hasEvents(setup, from.steps, to.steps)) return true
    const writes = (state: State): boolean =>
      footprint(state).writes.some(({ slot }) => wanted.has(slot))
    const isHit = (stop: Stop): boolean =>
      runUntil(setup, from, to.steps, stop).status === 'stopped'
    if (wanted.size > FEW || setup.program.listing.length > to.steps - from.steps) {
      return isHit(stopOnStep(writes))
    }
    const writers = Array.from(wanted.keys())
      .filter((slot) => !isKept(slot, from, to))
      .map((slot) => writersBetween(slot, from, to))
      .filter((one) => one?.addresses.length !== 0)
    const addresses = writers.flatMap((one) => one?.addresses ?? [])
    const test =
      writers.includes(undefined) || addresses.length > FEW
        ? writes
        : (state: State): boolean => addresses.includes(state.pc) && writes(state)
    return writers.length > 0 && isHit(stopAtWriters(test, writers))
  }
}
