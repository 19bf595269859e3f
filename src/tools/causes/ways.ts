/** The two ways of each conditional jump: what runs only on one, and what only the other could write. */

import { identity } from 'fp-ts/function'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { List, Map, Seq, Set } from 'immutable'
import type { Dataflow, Flow, Slot, SlotAt, Target } from '../../core/machine/dataflow'
import type { Program } from '../../core/machine/machine'
import { lazily } from '../../core/state/lazily'
import type { State } from '../../core/state/location'
import { END, meetingsOf, reach } from './graph'

/** Each target with the address of an instruction that may write it, or of a call that leads to one. */
interface Writes {
  readonly slots: Map<Slot, number>
  readonly kinds: ReadonlyArray<readonly [(slot: Slot) => boolean, number]>
  /** These are found in the state that the jump leaves. */
  readonly relative: ReadonlyArray<readonly [SlotAt<State>, number]>
}

export interface Way {
  readonly pc: number
  readonly to: number
  readonly isTaken: boolean
  /** What the other way may write, before the two meet again. */
  readonly avoided: () => Writes
}

export interface Ways {
  /** By the address of their jump. */
  readonly from: Map<number, ReadonlyArray<Way>>
  /** By the address of an instruction that is sure to run on that way, and not on the other. */
  readonly deciding: Map<number, ReadonlyArray<Way>>
}

/** An instruction on a way, and how much higher the stack is there than just after the jump. */
interface Passed {
  readonly pc: number
  readonly growth: number
}

/** The instructions that can run from an address on, before another. */
const between = (
  flows: Map<number, Flow<State>>,
  first: Passed,
  end: number,
): ReadonlyArray<Passed> => {
  const isInside = ({ pc }: Passed): boolean => pc !== end && flows.has(pc)
  return reach(
    [first].filter(isInside),
    ({ pc }) => pc,
    (here) => {
      const { next = [], growth = 0 } = flows.get(here.pc) ?? {}
      return next.map((pc) => ({ pc, growth: here.growth + growth })).filter(isInside)
    },
  )
}

/** For each function, what it and those that it calls may write, beyond their own frames. */
const effectsOfCalls = (
  flows: Map<number, Flow<State>>,
): ((entry: number) => Iterable<Target<State>>) => {
  const entries = flows
    .valueSeq()
    .flatMap(({ calls }) => (calls === undefined ? [] : [calls]))
    .toSet()
  const bodies = entries.toMap().map((pc) =>
    lazily(() => {
      const body = List(between(flows, { pc, growth: 0 }, END)).flatMap((one) => [
        flows.get(one.pc),
      ])
      return {
        callees: body
          .flatMap((flow) => (flow?.calls === undefined ? [] : [flow.calls]))
          .toSet()
          .toArray(),
        targets: body
          .flatMap((flow) => flow?.writes ?? [])
          .flatMap((one) =>
            typeof one === 'number' || 'any' in one
              ? [one]
              : 'at' in one && one.beyond
                ? [one.beyond]
                : [],
          )
          .toSet(),
      }
    }),
  )
  const effects = bodies.map((_, entry) =>
    lazily(() =>
      Set.union<Target<State>>(
        reach([entry], identity, (pc) => bodies.get(pc)?.().callees ?? []).map(
          (pc) => bodies.get(pc)?.().targets ?? [],
        ),
      ),
    ),
  )
  return (entry) => effects.get(entry)?.() ?? []
}

const summarise = (
  { slotOf }: Dataflow<State>,
  writes: ReadonlyArray<readonly [Target<State>, Passed]>,
): Writes => {
  // Of several writers of one target, the first on the way is named.
  const lastFirst = writes.toReversed()
  const relative = (target: Target<State>, { growth }: Passed): ReadonlyArray<SlotAt<State>> => {
    if (typeof target === 'number' || 'any' in target) return []
    if ('at' in target) return [target.at]
    return target.depth >= growth ? [slotOf(`stack[${target.depth - growth}]`)] : []
  }
  return {
    slots: Map(
      lastFirst.flatMap(([one, { pc }]) => (typeof one === 'number' ? [[one, pc] as const] : [])),
    ),
    kinds: [
      ...Map(
        lastFirst.flatMap(([one, { pc }]) =>
          typeof one === 'object' && 'any' in one ? [[one.any, pc] as const] : [],
        ),
      ),
    ],
    relative: writes.flatMap(([one, at]) =>
      relative(one, at).map((slotAt) => [slotAt, at.pc] as const),
    ),
  }
}

const byAddress = (all: ReadonlyArray<readonly [number, Way]>): Map<number, ReadonlyArray<Way>> =>
  all.reduce(
    (groups, [pc, way]) => groups.set(pc, [...groups.get(pc, []), way]),
    Map<number, ReadonlyArray<Way>>(),
  )

export const waysOf = (program: Program): Ways => {
  const dataflow = program.dataflow()
  const flows = Map(program.listing.map(({ pc }) => [pc, dataflow.flowAt(pc)]))
  const node = (pc: number): number => (flows.has(pc) ? pc : END)
  const meetingOf = meetingsOf(flows.map(({ next }) => (next.length > 0 ? next.map(node) : [END])))
  const effectsOf = effectsOfCalls(flows)
  const writesOf = (at: Passed): ReadonlyArray<readonly [Target<State>, Passed]> => {
    const { writes = [], calls } = flows.get(at.pc) ?? {}
    return [...writes, ...(calls === undefined ? [] : effectsOf(calls))].map((one) => [one, at])
  }
  const ways = [...flows].flatMap(([pc, { next }]) =>
    next.length < 2 || next[0] === next[1]
      ? []
      : next.map((to, index): Way => {
          const other = { pc: next[1 - index] ?? END, growth: 0 }
          const avoided = (): Writes =>
            summarise(dataflow, between(flows, other, meetingOf(pc)).flatMap(writesOf))
          return { pc, to, isTaken: index === 1, avoided: lazily(avoided) }
        }),
  )
  const decidedBy = (way: Way): ReadonlyArray<readonly [number, Way]> =>
    unfold(node(way.to), (pc) =>
      pc === END || pc === meetingOf(way.pc) ? O.none : O.some([[pc, way] as const, meetingOf(pc)]),
    )
  return {
    from: byAddress(ways.map((way) => [way.pc, way])),
    deciding: byAddress(ways.flatMap(decidedBy)),
  }
}

/** The way that a step took, if it was a conditional jump's. */
export const wayOf = ({ from }: Ways, before: State, after: State): Way | undefined =>
  from.get(before.pc)?.find(({ to }) => to === after.pc)

/** Those of some slots that a way keeps from being written, each with the writer's address. Lazily. */
export const keptBy = (
  way: Way,
  wanted: Map<Slot, unknown>,
  after: State,
): Seq.Indexed<readonly [Slot, number]> => {
  const { slots, kinds, relative } = way.avoided()
  const known = slots.size < wanted.size ? slots.keySeq() : wanted.keySeq()
  return known
    .map((slot) => [slot, slots.get(slot)] as const)
    .concat(
      Seq(relative).map(([slotAt, pc]) => [slotAt(after), pc] as const),
      Seq(kinds).flatMap(([isOne, pc]) =>
        wanted
          .keySeq()
          .filter(isOne)
          .map((slot) => [slot, pc] as const),
      ),
    )
    .filter(
      (kept): kept is readonly [Slot, number] =>
        kept[1] !== undefined && wanted.has(kept[0] ?? NaN),
    )
}
