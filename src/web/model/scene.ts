import * as E from 'fp-ts/Either'
import { NO_LINE } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import { branch, stateAt, type Timeline } from '../../core/history/timeline'
import { locate, pinned } from '../../core/machine/locate'
import { eventsAt } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import type { Setup } from '../../core/run/setup'
import type { Change, Location, Region, State } from '../../core/state/location'
import type { Value } from '../../core/state/value'
import { statementBefore, type Ran } from '../../tools/debugger/arrival'
import { inFrame, isBusy } from '../../tools/debugger/state'
import { reportStep, showLine, type StepReport } from '../../tools/report/describe'
import { openedLevel } from '../../tools/report/statements'
import { outcomeOf, type Session } from './session'

/** The state at the cursor, with the step that led to it. */
export interface Scene {
  readonly setup: Setup
  readonly outcome: Outcome
  /** At step 0, and while a command is under way, there is no last step and this is the state itself. */
  readonly before: State
  /** What the instruction did, and then all that has changed, also by a value that was set after it. */
  readonly last: StepReport | undefined
  readonly changes: ReadonlyArray<Change>
  /** Present if that step was part of a program that was opened as source. */
  readonly statement?: Ran
  /** The number of the chosen call, and the state as that call reads it. */
  readonly frame: number
  readonly inFrame: State
}

const withoutEventsAt = (timeline: Timeline, step: number): Timeline => {
  const { setup } = timeline
  if (eventsAt(setup, step).isEmpty()) return timeline
  return branch(timeline, step, { ...setup, events: setup.events.filter((one) => one.step < step) })
}

export const sceneOf = (session: Session): Scene => {
  const { timeline, here, frame = 0 } = session.debug
  const { setup } = timeline
  const present = { setup, outcome: outcomeOf(session), frame, inFrame: inFrame(session.debug) }
  if (here.steps === 0 || isBusy(session.debug)) {
    return { ...present, before: here.state, last: undefined, changes: [] }
  }
  const before = stateAt(timeline, here.steps - 1)
  const bare = withoutEventsAt(timeline, here.steps)
  const last = reportStep(
    setup.program,
    before,
    bare === timeline ? here : stateAt(bare, here.steps),
  )
  return {
    ...present,
    before: before.state,
    last,
    changes: bare === timeline ? last.changes : reportStep(setup.program, before, here).changes,
    statement:
      openedLevel(setup.program)?.partAt(before.state) && statementBefore(bare, here.steps),
  }
}

export const changesIn = ({ changes }: Scene, { name }: Region<State>): ReadonlyArray<Change> =>
  changes.filter(({ region }) => region === name)

/** `line 7`, or in a program of several files, `Main.vm:7`. */
export const placeOf = ({ setup }: Scene, span: Span): string => {
  if (span.line === NO_LINE) return 'code in memory'
  return setup.sources.length > 1 ? showLine(setup, span) : `line ${span.line}`
}

/** The location of a name. A variable may have a name that could not be typed as a location. */
export const locationOf = ({ program }: Setup, name: string): E.Either<string, Location<State>> =>
  openedLevel(program)?.locate(name) ??
  program.regions.map((region) => region.locate({ name })).find(Boolean) ??
  locate(program, name)

/** What a named cell held before the last step, wherever its pointer has moved since. */
export const heldBefore = ({ setup, outcome, before }: Scene, name: string): Value | undefined => {
  const location = locationOf(setup, name)
  return E.isRight(location) ? pinned(location.right, outcome.state).read(before) : undefined
}
