/** Counts the steps of a run. The profile, the coverage and the suspects all read this. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import type { Span } from '../../core/errors/span'
import type { Accelerator } from '../../core/machine/accelerator'
import type { Program } from '../../core/machine/machine'
import type { Snapshot } from '../../core/run/engine'
import { afterEvent, fedProgram, start } from '../../core/run/events'
import { atSavedState } from '../../core/run/loops'
import { runFindingLoops, type Run } from '../../core/run/run'
import { nextSave } from '../../core/run/saved-states'
import type { Setup } from '../../core/run/setup'
import { neverStop, type Stop } from '../../core/run/stop'
import type { State } from '../../core/state/location'
import * as Memory from '../../core/state/memory'
import { following, noCalls, type CallCounts } from './functions'
import { FARTHEST, lookaheadIn } from './lookahead'

export interface Step {
  /** Absent for a step that comes before the instruction, and is no run of it. */
  readonly pc: number | undefined
  readonly span: Span | undefined
  /** The address at which it ends. */
  readonly to: number
}

/** Some steps in a row, and how often the run took them. */
export interface Path {
  readonly steps: ReadonlyArray<Step>
  readonly times: number
  /** Of the function that they are in, where the source has functions. */
  readonly name: string | undefined
}

export interface Counts {
  readonly paths: Map<number, Path>
  readonly calls: CallCounts
  /** How many steps may be taken at once from each address that the run has been at. */
  readonly lookaheads: Memory.Memory<number>
  readonly lookaheadAt: (pc: number) => number
}

const acceleratorOf = ({ program, options }: Setup): Accelerator<State> | undefined =>
  options.engine === 'definition' ? undefined : program.accelerator

/** Whether the next step only calls the program's first function, and so is in none. */
const isBooting = ({ isEarly, step, calls }: Program, state: State): boolean =>
  isEarly?.(state) === true &&
  E.exists((next: State) => calls?.depth(next) !== calls?.depth(state))(step(state))

/** The counts of a run that has taken no step. */
export const noCounts = (setup: Setup): Counts => {
  const { state } = start(setup)
  const size = (setup.program.listing.at(-1)?.pc ?? 0) + 1
  return {
    paths: Map(),
    calls: noCalls(size, isBooting(setup.program, state) ? undefined : state.pc),
    lookaheads: Memory.make(size),
    lookaheadAt: acceleratorOf(setup) ? lookaheadIn(setup.program) : () => 0,
  }
}

/** Steps that were taken at once, and the snapshot after them. */
interface Traversal extends Snapshot {
  readonly before: State
  readonly length: number
  /** How many came before it at once. */
  readonly index: number
}

/** Few enough that their states are still young when the collector meets them. */
const TRAVERSALS_AT_ONCE = 2048

const traversalsFrom = (
  setup: Setup,
  lookaheads: Counts['lookaheads'],
  from: Snapshot,
  until: number,
  { test, barriers }: Stop,
): ReadonlyArray<Traversal> => {
  const { step, halted, isEarly } = fedProgram(setup)
  const fastForward = barriers && acceleratorOf(setup)?.fastForward(barriers)
  const traversalAfter = ({
    steps,
    state: before,
    index: last,
  }: Traversal): Traversal | undefined => {
    const index = last + 1
    if (index === TRAVERSALS_AT_ONCE || steps >= until || halted(before)) return undefined
    const isKnown = Memory.has(lookaheads, before.pc) && !isEarly?.(before)
    const count = isKnown ? Math.min(Memory.get(lookaheads, before.pc), until - steps) | 0 : 0
    const reached = count > 0 ? fastForward?.(before, count) : undefined
    const length = reached ? count - reached.left : 0
    if (reached && length > 0 && !halted(reached.state))
      return { steps: steps + length, state: reached.state, before, length, index }
    const next = step(before)
    return E.isRight(next)
      ? { steps: steps + 1, state: next.right, before, length: 1, index }
      : undefined
  }
  return unfold(
    { steps: from.steps, state: from.state, before: from.state, length: 0, index: -1 },
    (last: Traversal) => {
      const traversal = traversalAfter(last)
      return traversal && !test(traversal.before, traversal.state)
        ? O.some([traversal, traversal] as const)
        : O.none
    },
  )
}

/** Traversals with one key took the same steps. It is kept small, since V8 boxes a large number. */
const keyOf = (
  { isEarly }: Program,
  size: number,
  { before, length, state }: Traversal,
): number => {
  const end = Math.max(-1, Math.min(state.pc, size + 1))
  return (before.pc * (size + 3) + end) * (FARTHEST + 1) + (isEarly?.(before) ? 0 : length)
}

/** Each key with its number, found as quicksort would. Counting in a `Map` is several times slower. */
const tally = (keys: ReadonlyArray<number>): ReadonlyArray<readonly [number, number]> => {
  const pivot = keys[keys.length >> 1]
  if (pivot === undefined) return []
  const [below, above] = [keys.filter((key) => key < pivot), keys.filter((key) => key > pivot)]
  return [...tally(below), [pivot, keys.length - below.length - above.length], ...tally(above)]
}

const stepsFrom = (program: Program, state: State, length: number): ReadonlyArray<Step> => {
  const next = length > 0 ? program.step(state) : undefined
  if (next === undefined || E.isLeft(next)) return []
  const pc = program.isEarly?.(state) ? undefined : state.pc
  const step = { pc, span: program.spanAt(state), to: next.right.pc }
  return [step, ...stepsFrom(program, next.right, length - 1)]
}

/** A path that is new is taken again, step by step. */
const pathOf = (program: Program, { before, length }: Traversal): Path => {
  const { calls } = program
  const isInFunction = calls?.hasFunctions && !isBooting(program, before)
  const name = isInFunction ? calls.frames(before, 1)[0]?.name : undefined
  return { steps: stepsFrom(program, before, length), times: 0, name }
}

const withLookahead = ({ lookaheads, lookaheadAt }: Counts, pc: number): Counts['lookaheads'] =>
  Memory.has(lookaheads, pc) && Memory.get(lookaheads, pc) === 0
    ? Memory.set(lookaheads, pc, lookaheadAt(pc))
    : lookaheads

const withTraversals = (
  program: Program,
  first: Counts,
  traversals: ReadonlyArray<Traversal>,
): Counts => {
  const keys = traversals.map((traversal) => keyOf(program, first.lookaheads.size, traversal))
  const counted = tally(keys).reduce((counts, [key, more]) => {
    const known = counts.paths.get(key)
    const traversal = (): Traversal => traversals[keys.indexOf(key)] as Traversal
    const { steps, times, name } = known ?? pathOf(program, traversal())
    return {
      ...counts,
      paths: counts.paths.set(key, { steps, times: times + more, name }),
      lookaheads: known ? counts.lookaheads : withLookahead(counts, traversal().before.pc),
    }
  }, first)
  const { calls } = program
  return calls?.hasFunctions
    ? { ...counted, calls: traversals.reduce(following(calls), first.calls) }
    : counted
}

type Counted = readonly [Counts, Snapshot]

const countSteps = (setup: Setup, first: Counted, until: number, stop: Stop): Counted =>
  tailRec(first, ([counts, here]: Counted): E.Either<Counted, Counted> => {
    const traversals = traversalsFrom(setup, counts.lookaheads, here, until, stop)
    const next = [
      withTraversals(fedProgram(setup), counts, traversals),
      traversals.at(-1) ?? here,
    ] as const
    return traversals.length === TRAVERSALS_AT_ONCE ? E.left(next) : E.right(next)
  })

/** Counts steps until so many are done in all. It takes none that faults, or that sets the stop off. */
const countUntil = (
  setup: Setup,
  [counts, from]: Counted,
  until: number,
  stop = neverStop,
): Counted => {
  const state = acceleratorOf(setup)?.handOver(from.state) ?? from.state
  const afterEvents = setup.events
    .filter(({ step }) => step > from.steps && step <= until)
    .reduce(
      (here: Counted, event): Counted => {
        const [known, there] = countSteps(setup, here, event.step, stop)
        const { steps } = there
        return [
          known,
          steps < event.step ? there : { steps, state: afterEvent(setup, there.state, event) },
        ]
      },
      [counts, { steps: from.steps, state }],
    )
  return countSteps(setup, afterEvents, until, stop)
}

/** The counts of a run's first steps. */
export const countsAt = (setup: Setup, steps: number): Counts =>
  countUntil(setup, [noCounts(setup), start(setup)], steps)[0]

/**
 * Continues a run as `runFindingLoops` does, though it may pause sooner, and counts its steps.
 * The last of them are left to that function, so that it alone says how the run stands.
 */
export const runCounting = (
  setup: Setup,
  counts: Counts,
  { outcome, saved }: Run,
  until: number,
): readonly [Counts, Run] => {
  const lastEvent = setup.events.last()?.step ?? 0
  const [goal, stop] =
    saved === undefined
      ? [until, neverStop]
      : outcome.steps < lastEvent
        ? [Math.min(until, lastEvent), neverStop]
        : [Math.min(until, nextSave(saved)), atSavedState(setup.program, saved)]
  const ahead = countUntil(setup, [counts, outcome], Math.min(goal, setup.maxSteps) - 1, stop)
  const { steps, state } = ahead[1]
  const run = runFindingLoops(setup, { outcome: { steps, state, status: 'paused' }, saved }, goal)
  return [countUntil(setup, ahead, run.outcome.steps)[0], run]
}
