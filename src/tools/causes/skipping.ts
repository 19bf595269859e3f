/** Tells, as cheaply as it can, whether a stretch of a run has a step that a pass backward wants. */

import { List, type Map } from 'immutable'
import type { Dataflow, Slot } from '../../core/machine/dataflow'
import type { Snapshot } from '../../core/run/engine'
import { hasEvents, runUntil } from '../../core/run/events'
import type { Setup } from '../../core/run/setup'
import { stopOnArrival, stopOnStep, type Stop } from '../../core/run/stop'
import { stopAtWriters } from '../../core/run/watching'
import { indexAfter } from '../../core/state/bisect'
import type { State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { bearingOf, decides, type Decisions } from './decisions'
import { keptBy, type Way } from './ways'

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

/** A stretch of a run, and the addresses that it can have passed. */
interface Part {
  readonly from: Snapshot
  readonly to: Snapshot
  readonly mayPass: (pc: number) => boolean
  readonly isHit: (stop: Stop) => boolean
}

/** Whether it is quicker to look at each step than at the slots and the instructions. */
const isShort = ({ program }: Setup, wanted: Map<Slot, unknown>, { from, to }: Part): boolean =>
  wanted.size > FEW || program.listing.length > to.steps - from.steps

const mayWrite = (setup: Setup, wanted: Map<Slot, unknown>, part: Part): boolean => {
  const { footprint, holderOf, writersOf } = setup.program.dataflow()
  const { from, to, mayPass, isHit } = part
  const writes = (state: State): boolean =>
    footprint(state).writes.some(({ slot }) => wanted.has(slot))
  if (isShort(setup, wanted, part)) return isHit(stopOnStep(writes))
  const isKept = (slot: Slot): boolean => {
    const holder = holderOf?.(slot, from.state)
    return holder !== undefined && holder === holderOf?.(slot, to.state)
  }
  const writers = Array.from(wanted.keys())
    .filter((slot) => !isKept(slot))
    .map((slot) => writersOf?.(slot))
    .map((one) => one && { ...one, addresses: one.addresses.filter(mayPass) })
    .filter((one) => one?.addresses.length !== 0)
  const addresses = writers.flatMap((one) => one?.addresses ?? [])
  const test =
    writers.includes(undefined) || addresses.length > FEW
      ? writes
      : (state: State): boolean => addresses.includes(state.pc) && writes(state)
  return writers.length > 0 && isHit(stopAtWriters(test, writers))
}

/** Whether the stretch has made one of the calls in which a step is still undecided. */
const mayCall = <Want>(
  { program: { calls }, undecided }: Decisions<Want>,
  { from, to }: Part,
): boolean =>
  calls !== undefined &&
  (undecided.keySeq().max() ?? 0) >
    Stack.sharedSize(calls.inProgress(from.state), calls.inProgress(to.state))

/** Whether a way that has led to a state could bear on the findings. */
const mayBear = <Want>(
  { ways, undecided, heeds }: Decisions<Want>,
  wanted: Map<Slot, Want>,
  way: Way,
  after: State,
): boolean =>
  undecided.some((own) => own.keySeq().some((pc) => decides(ways, way, pc))) ||
  keptBy(way, wanted, after).some(([slot]) => heeds(wanted.get(slot) as Want, way))

/** The ways that could bear on the findings, if the stretch takes them. */
const waysThatMatter = <Want>(
  decisions: Decisions<Want>,
  wanted: Map<Slot, Want>,
  { to, mayPass }: Part,
): ReadonlyArray<Way> => {
  const { program, ways, heeds } = decisions
  const stacked = wanted.filter((_, slot) => program.dataflow().isStacked(slot))
  // What a way would write in its own call is known only once it is taken. Only a compiled one can reach beyond the stack.
  const mayReach = (way: Way): boolean =>
    way.avoided().relative.length > 0 &&
    (program.sourceLevel ? wanted : stacked).some((want) => heeds(want, way))
  return [...ways.from.values()]
    .flat()
    .filter(
      (way) => mayPass(way.pc) && (mayBear(decisions, wanted, way, to.state) || mayReach(way)),
    )
}

const mayDecide = <Want>(
  setup: Setup,
  wanted: Map<Slot, Want>,
  decisions: Decisions<Want>,
  part: Part,
): boolean => {
  const bears: Stop['test'] = (before, after) =>
    bearingOf(decisions, wanted, before, after) !== undefined
  if (isShort(setup, wanted, part)) return part.isHit(stopOnStep(bears))
  const ways = waysThatMatter(decisions, wanted, part)
  if (ways.length > FEW) return part.isHit(stopOnStep(bears))
  const [jumps, ends] = [ways.map(({ pc }) => pc), ways.map(({ to }) => to)]
  // A loop's jump is passed at every round, but a run can fast-forward until its way out is reached.
  const arrival = stopOnArrival(
    (state) => ways.some((way) => way.to === state.pc && mayBear(decisions, wanted, way, state)),
    { addresses: ends, saved: undefined },
  )
  const isOfInterest: Stop['test'] = (before, after) =>
    ways.some(({ pc, to }) => pc === before.pc && to === after.pc) && bears(before, after)
  return ways.length > 0 && part.isHit(arrival) && part.isHit(stopOnStep(isOfInterest, jumps))
}

type MayMatter = <Want>(
  wanted: Map<Slot, Want>,
  decisions: Decisions<Want> | undefined,
  from: Snapshot,
  to: Snapshot,
) => boolean

export const skipping = (setup: Setup, { jumps }: Dataflow<State>): MayMatter => {
  const loops = jumps && loopsOf(jumps)
  return (wanted, decisions, from, to) => {
    // A run cannot go back past the loop that it starts in, nor come back from beyond the one that it ends in.
    const first = loops ? loopAround(loops, from.state.pc)[0] : -Infinity
    const last = loops ? loopAround(loops, to.state.pc)[1] : Infinity
    const part: Part = {
      from,
      to,
      mayPass: (pc) => pc >= first && pc <= last,
      isHit: (stop) => runUntil(setup, from, to.steps, stop).status === 'stopped',
    }
    return (
      hasEvents(setup, from.steps, to.steps) ||
      (decisions !== undefined && mayCall(decisions, part)) ||
      mayWrite(setup, wanted, part) ||
      (decisions !== undefined && mayDecide(setup, wanted, decisions, part))
    )
  }
}
