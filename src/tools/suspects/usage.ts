/** What the runs of a program use. A fix that passes by luck often reads or writes cells for nothing. */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import { targetOf } from '../../core/machine/assignment'
import { cellIn, readsOf, type Footprint, type Slot } from '../../core/machine/dataflow'
import { locatedAll, pinned } from '../../core/machine/locate'
import type { Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'
import { sameValue } from '../../core/state/value'
import type { Tried } from './cases'

interface Step extends Footprint {
  readonly pc: number
  /** It only gave a location the value that it has read there, as `add reg1 0` does. */
  readonly isIdle: boolean
}

export interface Usage {
  readonly steps: ReadonlyArray<Step>
  readonly read: Set<Slot>
  readonly written: Set<Slot>
}

/** A run shows in this many steps what it uses. */
const STEPS_EXAMINED = 2000

/** Only where a state is just registers and memory, since a stack or a heap has uses of its own. */
export const usageOf = ({ program, initial }: Setup): Usage => {
  const { footprint, held } = program.dataflow()
  const stepOf = (before: State, after: State): Step => {
    const { alsoReads, writes } = footprint(before)
    const isIdle = writes.every(
      ({ slot, reads }) =>
        reads.includes(slot) && sameValue(held(slot, before).value, held(slot, after).value),
    )
    return { pc: before.pc, alsoReads, writes, isIdle: isIdle && writes.length > 0 }
  }
  const steps = unfold(
    [initial, program.namedCells ? STEPS_EXAMINED : 0],
    ([state, left]: readonly [State, number]) => {
      const next = left > 0 && !program.halted(state) ? program.step(state) : undefined
      return next && E.isRight(next)
        ? O.some([stepOf(state, next.right), [next.right, left - 1]] as const)
        : O.none
    },
  )
  return {
    steps,
    read: Set(steps.flatMap(({ alsoReads, writes }) => [...alsoReads, ...writes.flatMap(readsOf)])),
    written: Set(steps.flatMap(({ writes }) => writes.map(({ slot }) => slot))),
  }
}

const isCell = (slot: Slot): boolean => cellIn(slot) !== undefined

const slotsOf = ({ program, initial }: Setup, names: ReadonlyArray<string>): Set<Slot> =>
  Set(
    (program.namedCells ? names : [])
      .flatMap((name) => locatedAll(program, name))
      .flatMap((one) => program.dataflow().slotOf(pinned(one, initial).name)(initial) ?? []),
  )

/** The locations of which a case expects something. */
export const observedBy = ({ expectations }: Tried): ReadonlyArray<Location<State>> =>
  expectations
    .flatMap((one) => (one.kind === 'compared' ? one.pairs : []))
    .flatMap(([measure]) => (typeof measure === 'string' ? [] : [measure]))

/** What the program as it is has a use for: it or a case names it, or a run of it comes to it. */
export const inUse = (cases: ReadonlyArray<Tried>): Set<Slot> =>
  Set.union(
    cases.flatMap(({ setup, names }) => {
      const { read, written } = usageOf(setup)
      const given = (setup.options.set ?? []).map(targetOf)
      const named = (setup.program.namedCells?.() ?? []).map((address) => `[${address}]`)
      return [read, written, slotsOf(setup, [...names, ...given, ...named])]
    }),
  )

const allOf = (runs: ReadonlyArray<Usage>, key: 'read' | 'written'): Set<Slot> =>
  Set.union(runs.map((one) => one[key]))

/** The cells that some runs only read, or only write. */
export const halfUsed = (runs: ReadonlyArray<Usage>): Set<Slot> => {
  const [read, written] = [allOf(runs, 'read'), allOf(runs, 'written')]
  return read.union(written).subtract(read.intersect(written)).filter(isCell)
}

/**
 * A count of what serves no purpose in the runs of some cases: the cells that are written and not
 * expected, and the instructions that never run, never change anything, or write what nothing reads.
 */
export const wasteIn = (cases: ReadonlyArray<Tried>, runs: ReadonlyArray<Usage>): number => {
  const expected = cases.map((one) =>
    slotsOf(
      one.setup,
      one.start === undefined ? observedBy(one).map(({ name }) => name) : one.names,
    ),
  )
  const wanted = allOf(runs, 'read').union(...expected)
  const useful = Set(
    runs
      .flatMap(({ steps }) => steps)
      .filter(
        ({ isIdle, writes }) =>
          !isIdle && (writes.length === 0 || writes.some(({ slot }) => wanted.has(slot))),
      )
      .map(({ pc }) => pc),
  )
  const { listing = [], namedCells } = cases[0]?.setup.program ?? {}
  const unexpected = expected.map(
    (slots, at) => runs[at]?.written.subtract(slots).count(isCell) ?? 0,
  )
  return namedCells ? Math.max(0, ...unexpected) + listing.length - useful.size : 0
}
