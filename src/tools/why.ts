import * as E from 'fp-ts/Either'
import { showPlace } from '../core/errors/places'
import { printable, toJson } from '../core/errors/quoting'
import type { Span } from '../core/errors/span'
import { searchStretch, stateAt, type Timeline } from '../core/history/timeline'
import { pinned } from '../core/machine/locate'
import type { Snapshot } from '../core/run/engine'
import { isKeyed, type Event } from '../core/run/setup'
import { stopOnStep, type Stop } from '../core/run/stop'
import { brief } from '../core/state/brief'
import type { Location, State } from '../core/state/location'
import type { Value } from '../core/state/value'
import { eventMoments, momentsBetween } from './causes/moments'
import { placeJson, showEvent, showSource, valueJson } from './describe'
import { resultOf, type Inquiry } from './inquiry'
import { changeOf, differs } from './watching'

/** The step that last changed a location. */
export interface Cause {
  readonly step: number
  /** Absent if an edit or an interrupt made the change, and not the instruction. */
  readonly span: Span | undefined
  readonly event?: Event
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

/** More than a person makes. A script can make a million, and each needs a replay. */
const EDITS_CHECKED = 64

/** What changed a location last, of a step's instruction and the events after it. */
const causeAt = (timeline: Timeline, location: Readable, step: number): Cause | undefined => {
  const { setup } = timeline
  const moments =
    step === 0
      ? eventMoments(setup, { steps: 0, state: setup.initial })
      : momentsBetween(setup, stateAt(timeline, step - 1), step)
  const moment = moments.findLast(({ before, after }) => differs(location)(before, after))
  if (moment === undefined) return undefined
  const { before, event } = moment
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

/** The answer, given the step that a search found. With none, an edit at step 0 may be the cause. */
const answerWith = (
  timeline: Timeline,
  location: Location<State>,
  { state }: Snapshot,
  step: number | undefined,
): Answer => ({
  location: location.name,
  value: location.read(state),
  cause: causeAt(timeline, pinned(location, state), step ?? 0),
})

const lookBack = (
  timeline: Timeline,
  step: number,
  stop: Stop,
  conclude: (found: number | undefined) => E.Either<Inquiry<Answer>, Answer>,
): Inquiry<Answer> => ({
  step,
  carryOn: () => {
    const { found, remaining } = searchStretch(timeline, step, stop)
    return found === undefined && remaining > 0
      ? E.left(lookBack(timeline, remaining, stop, conclude))
      : conclude(found)
  },
})

/** Begins the search that `why` makes. */
export const inquire = (
  timeline: Timeline,
  location: Location<State>,
  here: Snapshot,
): Inquiry<Answer> =>
  lookBack(
    timeline,
    here.steps,
    changeOf(timeline.setup.program, pinned(location, here.state)),
    (found) => {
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
        lookBack(timeline, here.steps, stopOnStep(differs({ read })), (since) =>
          E.right(withOrigin(since)),
        ),
      )
    },
  )

/** Finds the last step, up to a point on the timeline, that changed a location. */
export const why = (timeline: Timeline, location: Location<State>, here: Snapshot): Answer =>
  resultOf(inquire(timeline, location, here))

const showCulprit = ({ span, event }: Cause): string => {
  if (event) {
    const agent = isKeyed(event) ? 'the keyboard' : 'set' in event ? 'an edit' : 'an interrupt'
    return `  by ${agent}: ${showEvent(event)}`
  }
  return span ? `  ${showPlace(span)}: ${showSource(span)}` : '  by code that no line holds'
}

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

/** An answer as JSON, with any further keys. */
export const whyJson = ({ location, value, cause, origin }: Answer, further = {}): string =>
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
