/**
 * One pass over a run, from a step back to the start, with no log. A run can only be replayed
 * forward, so a stretch between two checkpoints is cut until its parts are short enough to keep.
 */

import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { Map } from 'immutable'
import { grouped } from '../../core/errors/wording'
import type { Span } from '../../core/errors/span'
import { storedAt, type Timeline } from '../../core/history/timeline'
import type { Dataflow, Slot, Write } from '../../core/machine/dataflow'
import { weight } from '../../core/machine/inspect'
import { originOf, type Account, type SourceLevel } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import { runUntil } from '../../core/run/events'
import type { Setup } from '../../core/run/setup'
import { slotIn } from '../../core/run/watching'
import * as W from '../../core/run/work'
import type { Location, State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { openedLevel } from '../report/statements'
import { bearingOf, beforeCall, withDecided, type Bearing, type Decisions } from './decisions'
import { partsOf } from './parts'
import { mayMatter } from './skipping'
import { eventTransitions, transitionsBetween, writesOf, type Transition } from './transitions'

/** A slicing criterion: the location to explain, at one step of a timeline. */
export interface Criterion {
  readonly timeline: Timeline
  readonly here: Snapshot
  readonly location: Location<State>
  readonly dataflow: Dataflow<State>
  /** Absent if the location is no place now, as `stack[0]` is on an empty stack. */
  readonly slot: Slot | undefined
  /** Present if the causes are to be told in the terms of the source, with no temporaries. */
  readonly level?: SourceLevel<State>
}

export const criterionOf = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
  level = openedLevel(timeline.setup.program),
): Criterion => {
  const { program } = timeline.setup
  const dataflow = program.dataflow()
  return {
    timeline,
    here,
    location,
    dataflow,
    level,
    slot: slotIn(program, location)(here.state),
  }
}

/** A write as a criterion tells it. Without a level, every one has a name. */
export const accountOf = (
  { level, dataflow }: Criterion,
  write: Write,
  { before, after, event }: Transition,
): Account =>
  level && !event
    ? level.account(write, before, after)
    : { ...write, name: (level ?? dataflow).held(write.slot, after).location }

/** The span of a step, which with a level is its statement's. */
export const placeOf = ({ level }: Criterion, span: Span | undefined): Span | undefined =>
  (level && originOf(span)) ?? span

/** What a pass has found so far. It goes on while it wants the last write of some slot, or a decision. */
export interface Findings<Want> {
  readonly wanted: Map<Slot, Want>
  /** Absent if the pass follows only values. */
  readonly decisions?: Decisions<Want>
}

/** How the steps that a pass finds are added to its findings. */
export interface Follower<A, Want> {
  /** With those of the step's writes that were wanted. */
  readonly write: (findings: A, transition: Transition, writes: ReadonlyArray<Write>) => A
  /** With the slots that the jump tested. */
  readonly jump?: (
    findings: A,
    transition: Transition,
    bearing: Bearing<Want>,
    tested: ReadonlyArray<Slot>,
  ) => A
}

/** The states of this many steps die young, which costs the garbage collector nothing. */
const SHORT = 512

/** Each cut replays its stretch once, so few cuts into many parts are quickest. */
const PARTS = 64

/** Large states are cut into fewer parts, as they may share nothing. */
const MAX_BYTES_KEPT = 32 * 2 ** 20

/** The states at which the parts of a stretch begin, but for the first. */
const cutsOf = (
  setup: Setup,
  from: Snapshot,
  to: Snapshot,
  short: number,
): ReadonlyArray<Snapshot> => {
  const parts = Math.max(2, Math.min(PARTS, MAX_BYTES_KEPT / weight(setup.program, to.state)))
  const length = Math.max(short, Math.ceil((to.steps - from.steps) / parts))
  return unfold(from, (here: Snapshot) => {
    if (here.steps + length >= to.steps) return O.none
    const next: Snapshot = runUntil(setup, here, here.steps + length)
    return O.some([next, next] as const)
  })
}

/** A pause in a search, which has still to look at the steps up to this one. */
export const searchingAt = <A>(step: number, resume: () => W.Work<A>): W.Work<A> =>
  W.pause(`back to step ${grouped(step)}`, resume)

const isOver = <Want>({ wanted, decisions }: Findings<Want>): boolean =>
  wanted.isEmpty() && (decisions?.undecided.isEmpty() ?? true)

export const passBackward = <Want, A extends Findings<Want>>(
  { timeline, here }: Pick<Criterion, 'timeline' | 'here'>,
  first: A & Findings<Want>,
  { write, jump }: Follower<A, Want>,
): W.Work<A> => {
  const { setup } = timeline
  const dataflow = setup.program.dataflow()
  const partBetween = partsOf(setup)

  const takeJump = (findings: A, transition: Transition): A => {
    const { before, after, event } = transition
    if (findings.decisions === undefined || jump === undefined) return findings
    const decisions = beforeCall(findings.decisions, transition)
    const bearing = event ? undefined : bearingOf(decisions, findings.wanted, before, after)
    const tested = bearing && dataflow.footprint(before).tested
    if (bearing === undefined || tested === undefined)
      return decisions === findings.decisions ? findings : { ...findings, decisions }
    return jump(
      { ...findings, decisions: withDecided(decisions, before, bearing) },
      transition,
      bearing,
      tested,
    )
  }

  const takeAll = (transitions: ReadonlyArray<Transition>, latest: A): A =>
    transitions.reduceRight((later, transition) => {
      const writes = writesOf(setup, dataflow, transition).filter(({ slot }) =>
        later.wanted.has(slot),
      )
      const findings = takeJump(later, transition)
      return writes.length === 0 ? findings : write(findings, transition, writes)
    }, latest)

  const backFrom = (to: Snapshot, cuts: Stack.Stack<Snapshot>, findings: A): W.Work<A> =>
    searchingAt(to.steps, () => {
      if (isOver(findings)) return W.done(findings)
      if (to.steps === 0) {
        return W.done(
          takeAll(eventTransitions(setup, { steps: 0, state: setup.initial }), findings),
        )
      }
      const { top: from, rest } = cuts ?? Stack.push(cuts, storedAt(timeline, to.steps - 1))
      if (!mayMatter(setup, findings.wanted, findings.decisions, partBetween(from, to)))
        return backFrom(from, rest, findings)
      const short = Math.min(SHORT, setup.program.timeSlice?.(to.state) ?? SHORT)
      return to.steps - from.steps <= short
        ? backFrom(from, rest, takeAll(transitionsBetween(setup, from, to.steps), findings))
        : backFrom(to, Stack.pushAll(rest, [from, ...cutsOf(setup, from, to, short)]), findings)
    })
  return backFrom(here, Stack.empty, first)
}
