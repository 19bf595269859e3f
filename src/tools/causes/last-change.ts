import { showPlace } from '../../core/errors/places'
import { printable, toJson } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import { searchStretch, stateAt, type Timeline } from '../../core/history/timeline'
import { pinned } from '../../core/machine/locate'
import { originOf, unpinned } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import { isKeyed, type Event } from '../../core/run/setup'
import { stopOnStep, type Stop } from '../../core/run/stop'
import { changeOf, differs } from '../../core/run/watching'
import * as W from '../../core/run/work'
import { brief } from '../../core/state/brief'
import type { Location, State } from '../../core/state/location'
import type { Value } from '../../core/state/value'
import { placeJson, showEvent, showSource, valueJson } from '../report/describe'
import { searchingAt } from './backward'
import { eventTransitions, transitionsBetween } from './transitions'

/** The step that last changed a location. */
export interface Cause {
  readonly step: number
  /** Absent if an edit or an interrupt made the change, and not the instruction. */
  readonly span: Span | undefined
  readonly event?: Event
  readonly from: Value | undefined
}

/** Why a location holds its value. It has no cause if it never changed. */
export interface LastChange {
  readonly location: string
  readonly value: Value | undefined
  readonly cause: Cause | undefined
  /** A push or a pop changes what `stack[1]` means. This step gave that entry its value. */
  readonly origin?: Cause
}

type Readable = Pick<Location<State>, 'read'>

/** More than a person makes. A script can make a million, and each needs a replay. */
const EDITS_CHECKED = 64

/** What changed a location last, of a step's instruction and the events after it. */
const causeAt = (timeline: Timeline, location: Readable, step: number): Cause | undefined => {
  const { setup } = timeline
  const transitions =
    step === 0
      ? eventTransitions(setup, { steps: 0, state: setup.initial })
      : transitionsBetween(setup, stateAt(timeline, step - 1), step)
  const transition = transitions.findLast(({ before, after }) => differs(location)(before, after))
  if (transition === undefined) return undefined
  const { before, event } = transition
  const from = location.read(before)
  return event
    ? { step, span: undefined, event, from }
    : { step, span: setup.program.spanAt(before), from }
}

/** A search sees a step and its edits as one, and so misses an edit that put the old value back. */
const undoingEdit = (
  timeline: Timeline,
  location: Readable,
  after: number,
  until: number,
): number | undefined =>
  timeline.setup.events
    .map(({ step }) => step)
    .filter((step) => step > after && step <= until)
    .takeLast(EDITS_CHECKED)
    .findLast((step) => causeAt(timeline, location, step)?.event !== undefined)

/** The last step, up to this one, that sets a stop off. */
const lookBack = (timeline: Timeline, step: number, stop: Stop): W.Work<number | undefined> =>
  searchingAt(step, () => {
    const { found, remaining } = searchStretch(timeline, step, stop)
    return found === undefined && remaining > 0
      ? lookBack(timeline, remaining, stop)
      : W.done(found)
  })

/** Finds the last step, up to a point on the timeline, that changed a location. */
export const findLastChange = (
  timeline: Timeline,
  location: Location<State>,
  { steps, state }: Snapshot,
): W.Work<LastChange> => {
  const cell = pinned(location, state)
  const value = location.read(state)
  return W.andThen(lookBack(timeline, steps, changeOf(timeline.setup.program, [cell])), (found) => {
    const step = undoingEdit(timeline, cell, found ?? 0, steps) ?? found
    // If the search found no step, an edit at step 0 may be the cause.
    const change = {
      location: unpinned(location.name),
      value,
      cause: causeAt(timeline, cell, step ?? 0),
    }
    const read = value === undefined ? undefined : location.entry?.(state)
    if (read === undefined) return W.done(change)
    return W.map(lookBack(timeline, steps, stopOnStep(differs({ read }))), (since) =>
      since === undefined || since === step
        ? change
        : { ...change, origin: causeAt(timeline, { read }, since) },
    )
  })
}

const showCulprit = ({ span, event }: Cause): ReadonlyArray<string> => {
  if (event) {
    const agent = isKeyed(event) ? 'the keyboard' : 'set' in event ? 'an edit' : 'an interrupt'
    return [`  by ${agent}: ${showEvent(event)}`]
  }
  if (span === undefined) return ['  by code that no line holds']
  return [originOf(span), span].flatMap((one) =>
    one ? [`  ${showPlace(one)}: ${showSource(one)}`] : [],
  )
}

/** A last change as lines of text. */
export const whyText = ({ location, value, cause, origin }: LastChange): ReadonlyArray<string> => {
  const name = printable(location)
  if (cause === undefined)
    return [`${name} never changed: it has held ${brief(value)} from the start`]
  return [
    `${name} last changed at step ${cause.step}, from ${brief(cause.from)} to ${brief(value)}`,
    ...showCulprit(cause),
    ...(origin
      ? [`the entry that is there now got its value at step ${origin.step}`, ...showCulprit(origin)]
      : []),
  ]
}

/** A last change as JSON, with any further keys. */
export const whyJson = ({ location, value, cause, origin }: LastChange, further = {}): string =>
  toJson({
    version: 1,
    location,
    step: cause?.step ?? null,
    ...placeJson(cause?.span),
    from: valueJson(cause?.from),
    to: valueJson(value),
    origin: origin && { step: origin.step, ...placeJson(origin.span) },
    ...further,
  })
