import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { showPlace } from '../core/errors/places'
import { printable, toJson } from '../core/errors/quoting'
import type { Span } from '../core/errors/span'
import { searchStretch, stateAt, type Timeline } from '../core/history/timeline'
import { pinned } from '../core/machine/locate'
import type { Snapshot } from '../core/run/engine'
import { eventsAt, runUntil } from '../core/run/events'
import { stopOnStep, type Stop } from '../core/run/stop'
import type { Location, State } from '../core/state/location'
import { brief, sameValue, type Value } from '../core/state/value'
import { placeJson, showSource, valueJson } from './describe'

/** The step that last changed a location. */
export interface Cause {
  readonly step: number
  /** Absent if an edit or an interrupt made the change, and not the instruction. */
  readonly span: Span | undefined
  readonly from: Value | undefined
}

/** Why a location holds its value. It has no cause if it never changed. */
export interface Answer {
  readonly location: string
  readonly value: Value | undefined
  readonly cause: Cause | undefined
  /** A push or a pop changes what `stack[1]` means. This step gave that entry its value. */
  readonly origin?: Cause
}

type Readable = Pick<Location<State>, 'read'>

/** Holds for a step that changes a location. */
export const changeOf = ({ read }: Readable): Stop =>
  stopOnStep((before, after) => !sameValue(read(before), read(after)))

/** More than a person makes. A script can make a million, and each needs a replay. */
const EDITS_CHECKED = 64

const causeAt = (timeline: Timeline, location: Readable, step: number): Cause => {
  const { setup } = timeline
  const before = stateAt(timeline, step - 1).state
  const instruction = { step, span: setup.program.spanAt(before), from: location.read(before) }
  if (eventsAt(setup, step).isEmpty()) return instruction
  const bare = { ...setup, events: setup.events.clear() }
  const unedited = runUntil(bare, { steps: step - 1, state: before }, step).state
  return changeOf(location).test(unedited, stateAt(timeline, step).state)
    ? { step, span: undefined, from: location.read(unedited) }
    : instruction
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
    .findLast((step) => causeAt(timeline, location, step).span === undefined)

/** The answer, given the step that a search found. */
const answerWith = (
  timeline: Timeline,
  location: Location<State>,
  { state }: Snapshot,
  step: number | undefined,
): Answer => ({
  location: location.name,
  value: location.read(state),
  cause: step === undefined ? undefined : causeAt(timeline, pinned(location, state), step),
})

/** A search of the past, in slices, so that a shell can interrupt it. */
export interface Inquiry {
  /** The steps up to this one are still to be searched. */
  readonly step: number
  readonly carryOn: () => E.Either<Inquiry, Answer>
}

const lookBack = (
  timeline: Timeline,
  step: number,
  stop: Stop,
  conclude: (found: number | undefined) => E.Either<Inquiry, Answer>,
): Inquiry => ({
  step,
  carryOn: () => {
    const { found, remaining } = searchStretch(timeline, step, stop)
    return found === undefined && remaining > 0
      ? E.left(lookBack(timeline, remaining, stop, conclude))
      : conclude(found)
  },
})

/** Begins the search that `why` makes. */
export const inquire = (timeline: Timeline, location: Location<State>, here: Snapshot): Inquiry =>
  lookBack(timeline, here.steps, changeOf(pinned(location, here.state)), (found) => {
    const step =
      undoingEdit(timeline, pinned(location, here.state), found ?? 0, here.steps) ?? found
    const answer = answerWith(timeline, location, here, step)
    const read = answer.value === undefined ? undefined : location.entry?.(here.state)
    if (read === undefined) return E.right(answer)
    const withOrigin = (since: number | undefined): Answer =>
      since === undefined || since === step
        ? answer
        : { ...answer, origin: causeAt(timeline, { read }, since) }
    return E.left(
      lookBack(timeline, here.steps, changeOf({ read }), (since) => E.right(withOrigin(since))),
    )
  })

/** Finds the last step, up to a point on the timeline, that changed a location. */
export const why = (timeline: Timeline, location: Location<State>, here: Snapshot): Answer =>
  tailRec(inquire(timeline, location, here), ({ carryOn }: Inquiry) => carryOn())

const showCulprit = ({ span }: Cause): string =>
  span ? `  ${showPlace(span)}: ${showSource(span)}` : '  by an edit or an interrupt'

/** An answer as lines of text. */
export const whyText = ({ location, value, cause, origin }: Answer): ReadonlyArray<string> => {
  const name = printable(location)
  if (cause === undefined)
    return [`${name} never changed: it has held ${brief(value)} from the start`]
  return [
    `${name} last changed at step ${cause.step}, from ${brief(cause.from)} to ${brief(value)}`,
    showCulprit(cause),
    ...(origin
      ? [`the entry that is there now got its value at step ${origin.step}`, showCulprit(origin)]
      : []),
  ]
}

/** An answer as JSON. */
export const whyJson = ({ location, value, cause, origin }: Answer): string =>
  toJson({
    version: 1,
    location,
    step: cause?.step ?? null,
    ...placeJson(cause?.span),
    from: valueJson(cause?.from),
    to: valueJson(value),
    origin: origin && { step: origin.step, ...placeJson(origin.span) },
  })
