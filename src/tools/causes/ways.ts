/**
 * The two ways of each conditional jump. They join again at the jump's post-dominator: the first
 * instruction that every path from it must pass. Until then, what is sure to run on one way is
 * control dependent on it (Ferrante, Ottenstein and Warren, 1987), and what the other way could
 * write is kept from being written.
 */

import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { Map, type Seq } from 'immutable'
import type { Slot } from '../../core/machine/dataflow'
import type { Program } from '../../core/machine/machine'
import { lazily } from '../../core/state/lazily'
import type { State } from '../../core/state/location'
import { END, postDominatorsOf } from './graph'
import { writesBetween, writtenAmong, type Writes } from './writes'

/** The jump at `pc`, going to `to`. */
export interface Way {
  readonly pc: number
  readonly to: number
  readonly isTaken: boolean
  /** What the other way may write, before the two join. */
  readonly avoided: () => Writes
}

type ByAddress = Map<number, ReadonlyArray<Way>>

export interface Ways {
  /** By the address of their jump. */
  readonly from: ByAddress
  /** By the address of each instruction that is control dependent on them. */
  readonly deciding: ByAddress
}

const byAddress = (
  ways: ReadonlyArray<Way>,
  addressesOf: (way: Way) => ReadonlyArray<number>,
): ByAddress =>
  ways
    .flatMap((way) => addressesOf(way).map((pc) => ({ pc, way })))
    .reduce<ByAddress>((groups, { pc, way }) => groups.set(pc, [...groups.get(pc, []), way]), Map())

/** The ways of all of a program's conditional jumps. */
export const waysOf = (program: Program): Ways => {
  const dataflow = program.dataflow()
  const flows = Map(program.listing.map(({ pc }) => [pc, dataflow.flowAt(pc)]))
  const orEnd = (pc: number): number => (flows.has(pc) ? pc : END)
  const postDominatorOf = postDominatorsOf(
    flows.map(({ next }) => (next.length > 0 ? next.map(orEnd) : [END])),
  )
  const writesOf = writesBetween(dataflow, flows)

  const ways = [...flows].flatMap(
    ([
      pc,
      {
        next: [notTaken, taken],
      },
    ]) => {
      if (notTaken === undefined || taken === undefined || notTaken === taken) return []
      const way = (to: number, other: number): Way => ({
        pc,
        to,
        isTaken: to === taken,
        avoided: lazily(() => writesOf(other, postDominatorOf(pc))),
      })
      return [way(notTaken, taken), way(taken, notTaken)]
    },
  )
  const dependentOn = (way: Way): ReadonlyArray<number> =>
    unfold(orEnd(way.to), (pc) =>
      pc === END || pc === postDominatorOf(way.pc) ? O.none : O.some([pc, postDominatorOf(pc)]),
    )
  return { from: byAddress(ways, ({ pc }) => [pc]), deciding: byAddress(ways, dependentOn) }
}

/** The way that a step took, if it was a conditional jump's. */
export const wayOf = ({ from }: Ways, before: State, after: State): Way | undefined =>
  from.get(before.pc)?.find(({ to }) => to === after.pc)

/** Those of some slots that a way keeps from being written, each with the writer's address. */
export const keptBy = (
  way: Way,
  wanted: Map<Slot, unknown>,
  after: State,
): Seq.Indexed<readonly [Slot, number]> => writtenAmong(way.avoided(), wanted, after)
