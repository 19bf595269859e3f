/** Saving and restoring a debugger. A recording holds what decides a run, not its states. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List } from 'immutable'
import { invalid, type Invalid, type Loaded } from '../../core/errors/invalid'
import { quote } from '../../core/errors/quoting'
import { runTimeSlice, stateAt } from '../../core/history/timeline'
import { targetOf } from '../../core/machine/assignment'
import { locatedAll } from '../../core/machine/locate'
import type { Machines } from '../../core/machine/machine'
import { runUntil } from '../../core/run/events'
import { loopAt } from '../../core/run/loops'
import { savedAt } from '../../core/run/saved-states'
import { endOfLoop, runFrom, type Outcome } from '../../core/run/run'
import { applyEvent, setUp, withEvents, type Event, type Setup } from '../../core/run/setup'
import { makeSource } from '../../core/source/source'
import type { Location, State } from '../../core/state/location'
import { arrive } from './arrival'
import { makeBreakpoint, type Breakpoint } from './breakpoints'
import { isEdit } from './edits'
import { damaged, decode, encode, type Recording, type SavedBreakpoint } from './format'
import { shownAt } from './output'
import { framed, makeDebugger, paused, postpone, type Action, type Debugger } from './state'

const saveBreakpoint = ({ id, condition, ignore, ...one }: Breakpoint): SavedBreakpoint =>
  'at' in one
    ? { id, pc: one.at.pc, if: condition, once: one.once, ignore }
    : { id, watch: one.watch, if: condition, on: one.on, ignore }

/** A debugger as the text of a recording. */
export const record = ({
  timeline,
  here,
  breakpoints,
  nextBreakpoint,
  displays,
}: Debugger): string => {
  const { machine, sources, options, tape, events } = timeline.setup
  return encode({
    version: machine.formats?.lowest(sources, options.dialect) ?? 1,
    machine: machine.name,
    sources: sources.map(({ name, text }) => ({ name, text })),
    options,
    input: tape.lines.toArray(),
    inputEnded: tape.closed,
    edits: events.filter(isEdit).toArray(),
    breakpoints: breakpoints.map(saveBreakpoint).toArray(),
    nextBreakpoint,
    cursor: here.steps,
    ended: here.status !== 'paused' && here.status !== 'stopped',
    loopsSince: 'loop' in here ? here.loop.since : undefined,
    displays: displays.isEmpty() ? undefined : displays.toArray(),
  })
}

const restoreBreakpoint =
  (setup: Setup) =>
  ({ id, if: condition, ignore, ...saved }: SavedBreakpoint): E.Either<string, Breakpoint> =>
    makeBreakpoint(setup, id, {
      ...('pc' in saved ? { at: { pc: saved.pc }, once: saved.once } : saved),
      condition,
      ignore,
    })

/** Tries an edit on the first state, unless its location needs a later one, as a stack's does. */
const checkEdit =
  ({ program, initial }: Setup) =>
  (edit: Event): E.Either<string, unknown> => {
    const isLater = ({ pin, read }: Location<State>): boolean =>
      pin !== undefined || read(initial) === undefined
    return 'set' in edit && locatedAll(program, targetOf(edit.set)).some(isLater)
      ? E.right(edit)
      : applyEvent(program, initial, edit)
  }

/** A fault takes no step, so only trying the next one finds it again. A loop is proven again. */
const endingAt = (
  { timeline, here }: Debugger,
  { ended = true, loopsSince }: Recording,
): Outcome => {
  const { steps } = here
  const lastEvent = timeline.setup.events.last()?.step ?? 0
  const loop =
    loopsSince !== undefined && loopsSince >= lastEvent && loopsSince < steps
      ? loopAt(timeline.setup, savedAt(stateAt(timeline, loopsSince)), here)
      : undefined
  if (loop) return endOfLoop(timeline.setup, here, loop)
  const ahead = ended ? runUntil(timeline.setup, here, steps + 1) : here
  return ahead.steps === steps ? ahead : here
}

/** Replays to the cursor in silence, since that output was seen when it was recorded. */
const replayTo =
  (recording: Recording): Action =>
  (debug) => {
    const { cursor } = recording
    const { setup } = debug.timeline
    const run = runFrom(debug.here, { findLoops: false })
    const [timeline, { outcome: here }] = runTimeSlice(debug.timeline, run, cursor)
    const moved = { ...debug, timeline, here, shown: shownAt(setup.program, here.state) }
    if (here.status === 'paused' && here.steps < cursor) return postpone(moved, replayTo(recording))
    const message = `the recording was saved at step ${cursor}, but its run stops at step ${here.steps}`
    return framed(
      [],
      arrive({ ...moved, here: endingAt(moved, recording) }, true),
      here.steps < cursor ? [{ kind: 'refused', message }] : [],
    )
  }

const rebuild = (recording: Recording, loaded: Setup): E.Either<string, Debugger> => {
  const { input, inputEnded = loaded.tape.closed, edits, nextBreakpoint } = recording
  const tape = { lines: List(input), skipped: 0, closed: inputEnded }
  const setup = withEvents({ ...loaded, tape }, edits)
  return pipe(
    E.traverseArray(checkEdit(setup))(edits),
    E.flatMap(() => E.traverseArray(restoreBreakpoint(setup))(recording.breakpoints)),
    E.map((breakpoints) => ({
      ...makeDebugger(setup),
      breakpoints: List(breakpoints),
      nextBreakpoint,
      displays: List(recording.displays),
      pending: paused(0, replayTo(recording)),
    })),
    E.mapLeft(damaged),
  )
}

const load = (machines: Machines, recording: Recording): E.Either<string, Setup> => {
  const machine = machines.find(({ name }) => name === recording.machine)
  const [first, ...rest] = recording.sources.map(({ name, text }) => makeSource(name, text))
  if (machine === undefined) {
    return E.left(
      `this recording is damaged, or from a newer svm: no machine is named ${quote(recording.machine)}`,
    )
  }
  if (first === undefined) return E.left(damaged('it holds no source'))
  const sources = [first, ...rest] as const
  const { version, options } = recording
  const { formats } = machine
  // A program that would run otherwise today keeps the rules by which it was recorded.
  const ranOtherwise = formats && version < formats.lowest(sources, options.dialect)
  const dialect = ranOtherwise && formats.dialectIn(version, options.dialect)
  return pipe(
    setUp(machine, sources, dialect ? { ...options, dialect } : options),
    E.mapLeft(({ errors: [error] }: Invalid) =>
      damaged(`its program does not load: ${error?.message}`),
    ),
  )
}

/**
 * The debugger of a recording, with its own step limit unless another is given. It is busy until
 * it has replayed to its cursor.
 */
export const restore = (
  machines: Machines,
  file: string,
  text: string,
  maxSteps?: number,
): Loaded<Debugger> =>
  pipe(
    decode(machines, text),
    E.map((saved) =>
      maxSteps === undefined ? saved : { ...saved, options: { ...saved.options, maxSteps } },
    ),
    E.flatMap((recording) =>
      E.flatMap(load(machines, recording), (setup) => rebuild(recording, setup)),
    ),
    E.mapLeft((message) => invalid({ code: 'unreadable', message, file })),
  )
