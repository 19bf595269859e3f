/**
 * Tells whether a pass backward may skip a part of a run. It may not if a step there writes a
 * wanted slot, or takes a way that bears on the findings.
 *
 * A replay that tests every step always answers that, but slowly. So each question is first narrowed
 * to the few instructions that could matter. If none is left, there is no replay. Otherwise they are
 * its barriers, and it fast-forwards between them.
 */

import type { Map } from 'immutable'
import type { Slot, Writers } from '../../core/machine/dataflow'
import type { Program } from '../../core/machine/machine'
import { hasEvents } from '../../core/run/events'
import type { Setup } from '../../core/run/setup'
import { stopOnArrival, stopOnStep, type Stop } from '../../core/run/stop'
import { stopAtWriters } from '../../core/run/watching'
import type { State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { bearingOf, decides, type Decisions } from './decisions'
import type { Part } from './parts'
import { keptBy, type Way } from './ways'

/** With more slots or addresses than this, looking at each costs more than it saves. */
const FEW = 64

/** Whether looking at the slots and the instructions is quicker than testing every step. */
const isWorthNarrowing = (
  { listing }: Program,
  wanted: Map<Slot, unknown>,
  { from, to }: Part,
): boolean => wanted.size <= FEW && listing.length <= to.steps - from.steps

/** For each wanted slot that a part may have written, its writers there, if they are known. */
const writersIn = (
  program: Program,
  wanted: Map<Slot, unknown>,
  { from, to, mayPass }: Part,
): ReadonlyArray<Writers | undefined> => {
  const { holderOf, writersOf } = program.dataflow()
  const isUntouched = (slot: Slot): boolean => {
    const holder = holderOf?.(slot, from.state)
    return holder !== undefined && holder === holderOf?.(slot, to.state)
  }
  return [...wanted.keys()]
    .filter((slot) => !isUntouched(slot))
    .map((slot) => writersOf?.(slot))
    .map((writers) => writers && { ...writers, addresses: writers.addresses.filter(mayPass) })
    .filter((writers) => writers?.addresses.length !== 0)
}

const mayWrite = (program: Program, wanted: Map<Slot, unknown>, part: Part): boolean => {
  const { footprint } = program.dataflow()
  const writes = (state: State): boolean =>
    footprint(state).writes.some(({ slot }) => wanted.has(slot))
  if (!isWorthNarrowing(program, wanted, part)) return part.isHit(stopOnStep(writes))
  const writers = writersIn(program, wanted, part)
  const addresses = writers.flatMap((one) => one?.addresses ?? [])
  const writesThere = (state: State): boolean => addresses.includes(state.pc) && writes(state)
  const areFew = !writers.includes(undefined) && addresses.length <= FEW
  return writers.length > 0 && part.isHit(stopAtWriters(areFew ? writesThere : writes, writers))
}

/** Whether a part has made one of the calls in which a step is still undecided. */
const mayCall = <Want>(
  { program: { calls }, undecided }: Decisions<Want>,
  { from, to }: Part,
): boolean => {
  if (calls === undefined) return false
  const olderCalls = Stack.sharedSize(calls.inProgress(from.state), calls.inProgress(to.state))
  return undecided.some((_, depth) => depth > olderCalls)
}

/** Whether a way that has led to a state could bear on the findings. */
const mayBear = <Want>(
  { ways, undecided, heeds }: Decisions<Want>,
  wanted: Map<Slot, Want>,
  way: Way,
  after: State,
): boolean =>
  undecided.some((own) => own.keySeq().some((pc) => decides(ways, way, pc))) ||
  keptBy(way, wanted, after).some(([slot]) => heeds(wanted.get(slot) as Want, way))

/** The ways that could bear on the findings, if a part takes them. */
const waysIn = <Want>(
  decisions: Decisions<Want>,
  wanted: Map<Slot, Want>,
  { to, mayPass }: Part,
): ReadonlyArray<Way> => {
  const { program, ways, heeds } = decisions
  // Where a relative target lies is known only once its way is taken. It is on the stack, unless the code was compiled.
  const inReach = program.sourceLevel
    ? wanted
    : wanted.filter((_, slot) => program.dataflow().isStacked(slot))
  const mayReach = (way: Way): boolean =>
    way.avoided().relative.length > 0 && inReach.some((want) => heeds(want, way))
  return [...ways.from.values()]
    .flat()
    .filter((way) => mayPass(way.pc))
    .filter((way) => mayBear(decisions, wanted, way, to.state) || mayReach(way))
}

const mayDecide = <Want>(
  decisions: Decisions<Want>,
  wanted: Map<Slot, Want>,
  part: Part,
): boolean => {
  const bears: Stop['test'] = (before, after) =>
    bearingOf(decisions, wanted, before, after) !== undefined
  const ways = isWorthNarrowing(decisions.program, wanted, part) && waysIn(decisions, wanted, part)
  if (!ways || ways.length > FEW) return part.isHit(stopOnStep(bears))
  // A loop's jump is passed at every round, but its way out only once. So the ways' ends are tried first.
  const atEnd = stopOnArrival(
    (state) => ways.some((way) => way.to === state.pc && mayBear(decisions, wanted, way, state)),
    { addresses: ways.map(({ to }) => to), saved: undefined },
  )
  const atJump = stopOnStep(
    (before, after) =>
      ways.some(({ pc, to }) => pc === before.pc && to === after.pc) && bears(before, after),
    ways.map(({ pc }) => pc),
  )
  return ways.length > 0 && part.isHit(atEnd) && part.isHit(atJump)
}

/** False only if no step of a part is of use to the pass. The cheaper questions come first. */
export const mayMatter = <Want>(
  setup: Setup,
  wanted: Map<Slot, Want>,
  decisions: Decisions<Want> | undefined,
  part: Part,
): boolean =>
  hasEvents(setup, part.from.steps, part.to.steps) ||
  (decisions !== undefined && mayCall(decisions, part)) ||
  mayWrite(setup.program, wanted, part) ||
  (decisions !== undefined && mayDecide(decisions, wanted, part))
