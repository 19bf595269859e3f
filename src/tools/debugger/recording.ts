import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import * as Json from 'fp-ts/Json'
import { List } from 'immutable'
import * as t from 'io-ts'
import { invalid, type Invalid, type Loaded } from '../../core/diagnostic'
import { locate, outputCount } from '../../core/inspect'
import type { Machines } from '../../core/machine'
import { AssignmentText, firstError, Options, wholeNumber } from '../../core/options'
import { runFrom, sliceOf } from '../../core/run'
import { applyEvent, setUp, withEvents, type Event, type Setup } from '../../core/setup'
import { makeSource } from '../../core/source'
import { quote } from '../../core/text'
import { explore } from '../../core/timeline'
import { advance } from '../../core/advance'
import { arrive } from './arrival'
import { makeBreakpoint, type Breakpoint } from './breakpoints'
import { isEdit } from './edits'
import { findPlace } from './places'
import { makeDebugger, postpone, type Action, type Debugger } from './state'

/** A recording holds what decides a run, not its states. docs/recordings.md gives the format. */

const FORMAT = 'svm-recording'
const VERSION = 1

const Edit = t.union([
  t.strict({ step: wholeNumber(0), set: AssignmentText }),
  t.strict({ step: wholeNumber(0), irq: wholeNumber(1) }),
])

const SavedBreakpoint = t.union([
  t.strict({ id: wholeNumber(1), pc: wholeNumber(0), if: t.union([t.string, t.undefined]) }),
  t.strict({ id: wholeNumber(1), watch: t.string }),
])

const Header = t.type({ format: t.literal(FORMAT), version: t.unknown })

const Recording = t.type({
  version: t.literal(VERSION),
  machine: t.string,
  sources: t.readonlyArray(
    t.type({ name: t.string, text: t.string }, 'a name and a text'),
    'a list',
  ),
  options: Options,
  input: t.readonlyArray(t.string, 'a list'),
  edits: t.readonlyArray(Edit, 'a list'),
  breakpoints: t.readonlyArray(SavedBreakpoint, 'a list'),
  nextBreakpoint: wholeNumber(1),
  cursor: wholeNumber(0),
})

type Recording = t.TypeOf<typeof Recording>
type SavedBreakpoint = t.TypeOf<typeof SavedBreakpoint>

const saveBreakpoint = (breakpoint: Breakpoint): SavedBreakpoint =>
  breakpoint.kind === 'break'
    ? { id: breakpoint.id, pc: breakpoint.place.pc, if: breakpoint.condition }
    : { id: breakpoint.id, watch: breakpoint.location.name }

/** A debugger as the text of a recording. */
export const record = ({
  timeline: { setup },
  here,
  breakpoints,
  nextBreakpoint,
}: Debugger): string => {
  const recording: Recording = {
    version: VERSION,
    machine: setup.machine.name,
    sources: setup.sources.map(({ name, text }) => ({ name, text })),
    options: setup.options,
    input: setup.tape.lines.toArray(),
    edits: setup.events.filter(isEdit).toArray(),
    breakpoints: breakpoints.map(saveBreakpoint).toArray(),
    nextBreakpoint,
    cursor: here.steps,
  }
  return `${JSON.stringify({ format: FORMAT, ...recording }, undefined, 2)}\n`
}

const damaged = (detail: string): string => `this recording is damaged: ${detail}`

const decode = (text: string): E.Either<string, Recording> => {
  const json = Json.parse(text)
  if (E.isLeft(json)) return E.left(damaged('it is not whole, valid JSON'))
  if (!Header.is(json.right)) {
    return E.left(`this is not a recording, or a damaged one: it lacks "format": "${FORMAT}"`)
  }
  const { version } = json.right
  if (typeof version === 'number' && version > VERSION) {
    return E.left(
      `this recording has format version ${version}, from a newer svm; this one reads version ${VERSION}, so upgrade it`,
    )
  }
  return pipe(
    Recording.decode(json.right),
    E.mapLeft(firstError),
    E.mapLeft(({ path, message }) => damaged(`${path.slice(0, 2).join('.')}: ${message}`)),
  )
}

const restoreBreakpoint =
  (setup: Setup) =>
  (saved: SavedBreakpoint): E.Either<string, Breakpoint> =>
    'watch' in saved
      ? pipe(
          locate(setup.program, saved.watch),
          E.map((location) => ({ kind: 'watch', id: saved.id, location })),
        )
      : E.flatMap(findPlace(setup, '', `*${saved.pc}`), (place) =>
          makeBreakpoint(setup, saved.id, place, saved.if),
        )

/** An edit may need the state of its step, such as a deep stack, so only its name is checked here. */
const checkEdit =
  ({ program, initial }: Setup) =>
  (edit: Event): E.Either<string, unknown> =>
    'set' in edit
      ? locate(program, edit.set.slice(0, edit.set.indexOf('=')))
      : applyEvent(program, initial, edit)

/** Replays to the cursor in silence, since that output was seen when it was recorded. */
const replayTo =
  (cursor: number): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const until = Math.min(cursor, debug.here.steps + sliceOf(setup))
    const [timeline, { outcome }] = explore(
      debug.timeline,
      runFrom(debug.here, { findLoops: false }),
      until,
    )
    const moved = {
      ...debug,
      timeline,
      here: outcome,
      printed: outputCount(setup.program, outcome.state),
    }
    if (outcome.status === 'paused' && outcome.steps < cursor)
      return postpone(moved, replayTo(cursor))
    const ahead = advance(setup, outcome, outcome.steps + 1)
    return arrive(ahead.steps === outcome.steps ? { ...moved, here: ahead } : moved, true)
  }

const rebuild = (recording: Recording, loaded: Setup): E.Either<string, Debugger> => {
  const { input, edits, nextBreakpoint, cursor } = recording
  const setup = withEvents({ ...loaded, tape: { ...loaded.tape, lines: List(input) } }, edits)
  return pipe(
    E.traverseArray(checkEdit(setup))(edits),
    E.flatMap(() => E.traverseArray(restoreBreakpoint(setup))(recording.breakpoints)),
    E.map((breakpoints) => ({
      ...makeDebugger(setup),
      breakpoints: List(breakpoints),
      nextBreakpoint,
      pending: replayTo(cursor),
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
  return pipe(
    setUp(machine, [first, ...rest], recording.options),
    E.mapLeft(({ errors: [error] }: Invalid) =>
      damaged(`its program does not load: ${error?.message}`),
    ),
  )
}

/** The debugger of a recording. It is busy until it has replayed to its cursor. */
export const restore = (machines: Machines, file: string, text: string): Loaded<Debugger> =>
  pipe(
    decode(text),
    E.flatMap((recording) =>
      E.flatMap(load(machines, recording), (setup) => rebuild(recording, setup)),
    ),
    E.mapLeft((message) => invalid({ code: 'unreadable', message, file })),
  )
