/** What a piece of code may write, whatever the values are. It is worked out from flows alone. */

import { identity } from 'fp-ts/function'
import { List, Map, Seq, Set } from 'immutable'
import type { Dataflow, Flow, Slot, SlotAt, Target } from '../../core/machine/dataflow'
import { lazily } from '../../core/state/lazily'
import type { State } from '../../core/state/location'
import { END, reach } from './graph'

/** The flow of the instruction at each address. */
export type Flows = Map<number, Flow<State>>

/** Something that may be written, and the address of the writer, or of a call that leads to it. */
type Written<A> = readonly [A, pc: number]

/** The targets of a piece of code, by how they are looked up. */
export interface Writes {
  readonly slots: Map<Slot, number>
  readonly kinds: Map<(slot: Slot) => boolean, number>
  /** These are found in the state in which the code starts. */
  readonly relative: ReadonlyArray<Written<SlotAt<State>>>
}

/** An instruction, and how much higher the stack is there than where the code starts. */
interface Passed {
  readonly pc: number
  readonly growth: number
}

/** The instructions that can run from an address on, before another. */
const between = (flows: Flows, first: number, end: number): ReadonlyArray<Passed> => {
  const isInside = ({ pc }: Passed): boolean => pc !== end && flows.has(pc)
  const onward = (here: Passed): ReadonlyArray<Passed> => {
    const { next = [], growth = 0 } = flows.get(here.pc) ?? {}
    return next.map((pc) => ({ pc, growth: here.growth + growth })).filter(isInside)
  }
  return reach([{ pc: first, growth: 0 }].filter(isInside), ({ pc }) => pc, onward)
}

const calleesOf = (code: Iterable<Flow<State> | undefined>): Set<number> =>
  Set(List(code).flatMap((flow) => (flow?.calls === undefined ? [] : [flow.calls])))

/** A function's target, as its caller sees it. What lies in the function's own frame is gone by then. */
const seenByCaller = (target: Target<State>): ReadonlyArray<Target<State>> => {
  if (typeof target === 'number' || 'any' in target) return [target]
  return 'at' in target && target.beyond ? [target.beyond] : []
}

/** For each function by its address, what it and all those that it calls may write. */
const effectsOfCalls = (flows: Flows): Map<number, () => Set<Target<State>>> => {
  const bodyAt = (entry: number) => {
    const body = between(flows, entry, END).map(({ pc }) => flows.get(pc))
    const targets = body.flatMap((flow) => flow?.writes ?? []).flatMap(seenByCaller)
    return { callees: calleesOf(body).toArray(), targets: Set(targets) }
  }
  const bodies = calleesOf(flows.values())
    .toMap()
    .map((entry) => lazily(() => bodyAt(entry)))
  const effectsOf = (entry: number): Set<Target<State>> => {
    const called = reach([entry], identity, (pc) => bodies.get(pc)?.().callees ?? [])
    return Set.union(called.map((pc) => bodies.get(pc)?.().targets ?? []))
  }
  return bodies.map((_, entry) => lazily(() => effectsOf(entry)))
}

const summarise = (
  { slotOf }: Dataflow<State>,
  all: ReadonlyArray<Passed & { readonly target: Target<State> }>,
): Writes => {
  const pick = <A>(
    partOf: (one: (typeof all)[number]) => A | undefined,
  ): ReadonlyArray<Written<A>> =>
    all.flatMap((one) => {
      const part = partOf(one)
      return part === undefined ? [] : [[part, one.pc] as const]
    })
  const slots = pick(({ target }) => (typeof target === 'number' ? target : undefined))
  const kinds = pick(({ target }) =>
    typeof target === 'object' && 'any' in target ? target.any : undefined,
  )
  const relative = pick(({ target, growth }) => {
    if (typeof target === 'number' || 'any' in target) return undefined
    if ('at' in target) return target.at
    return target.depth >= growth ? slotOf(`stack[${target.depth - growth}]`) : undefined
  })
  // A map keeps the last entry for a key, and of several writers the first is to be named.
  return { slots: Map(slots.toReversed()), kinds: Map(kinds.toReversed()), relative }
}

/** What a program may write from an address on, before it comes to another. */
export const writesBetween = (
  dataflow: Dataflow<State>,
  flows: Flows,
): ((first: number, end: number) => Writes) => {
  const effects = effectsOfCalls(flows)
  const targetsAt = (pc: number): ReadonlyArray<Target<State>> => {
    const { writes = [], calls = END } = flows.get(pc) ?? {}
    return [...writes, ...(effects.get(calls)?.() ?? [])]
  }
  return (first, end) =>
    summarise(
      dataflow,
      between(flows, first, end).flatMap((at) =>
        targetsAt(at.pc).map((target) => ({ ...at, target })),
      ),
    )
}

/** Those of some slots that code may write if it starts in a state. They are found as they are asked for. */
export const writtenAmong = (
  { slots, kinds, relative }: Writes,
  wanted: Map<Slot, unknown>,
  state: State,
): Seq.Indexed<Written<Slot>> => {
  const ifWanted = (
    slot: Slot | undefined,
    pc: number | undefined,
  ): ReadonlyArray<Written<Slot>> =>
    slot !== undefined && pc !== undefined && wanted.has(slot) ? [[slot, pc]] : []
  const fewer = slots.size < wanted.size ? slots.keySeq() : wanted.keySeq()
  return fewer
    .flatMap((slot) => ifWanted(slot, slots.get(slot)))
    .concat(
      Seq(relative).flatMap(([slotAt, pc]) => ifWanted(slotAt(state), pc)),
      kinds.entrySeq().flatMap(([isOne, pc]) =>
        wanted
          .keySeq()
          .filter(isOne)
          .map((slot): Written<Slot> => [slot, pc]),
      ),
    )
}
