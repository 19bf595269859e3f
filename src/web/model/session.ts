import { runTimeSlice } from '../../core/history/timeline'
import { compilerOf } from '../../core/machine/machine'
import { runFrom, type Outcome, type Run } from '../../core/run/run'
import { isKeyed, type Event, type Setup } from '../../core/run/setup'
import { TIME_SLICE } from '../../core/run/time-slices'
import type { State } from '../../core/state/location'
import { editsOf, isEdit } from '../../tools/debugger/edits'
import { inFrame, isBusy, type Debugger } from '../../tools/debugger/state'
import { needsInput } from '../../tools/report/ending'
import { statementOf } from '../../tools/report/statements'
import { asSettings } from './sentences'

/** The debugger, and a run that goes ahead of its cursor so that the timeline has an end to show. */
export interface Session {
  readonly debug: Debugger
  readonly ahead: Run
  /** The run ahead gives up at this step. */
  readonly lookUntil: number
  /** The recording that the cursor is still on its way through, if any. */
  readonly replaying?: string
}

/** Under a second of work. It follows every edit, so an endless program must not get more. */
export const LOOK_AHEAD = 5_000_000

/** A phone is slower than a terminal's computer, and must draw between time slices as well. */
const TIME_SLICE_DIVISOR = 32

export const inShortTimeSlices = (setup: Setup): Setup => ({
  ...setup,
  program: {
    ...setup.program,
    timeSlice: (state: State) =>
      Math.ceil((setup.program.timeSlice?.(state) ?? TIME_SLICE) / TIME_SLICE_DIVISOR),
  },
})

/** The future of a program that watches the keyboard is known only as far as its keys are. */
export const lookingAhead = (debug: Debugger): Session => {
  const { program, events } = debug.timeline.setup
  return {
    debug,
    ahead: runFrom(debug.here),
    lookUntil: program.keyboard?.isPolled
      ? (events.last()?.step ?? 0)
      : debug.here.steps + LOOK_AHEAD,
  }
}

export const makeSession = ({ timeline, ...debug }: Debugger): Session =>
  lookingAhead({
    ...debug,
    showsDecisions: true,
    formatter: asSettings,
    timeline: { ...timeline, setup: inShortTimeSlices(timeline.setup) },
  })

/** Whether a run could simply go on from an outcome. */
export const isOpen = ({ status }: Outcome): boolean => status === 'paused' || status === 'stopped'

/** How the run ends, once that is known. */
export const endingOf = ({ ahead }: Session): Outcome | undefined =>
  isOpen(ahead.outcome) ? undefined : ahead.outcome

/** The session after a command. An edit or a line of input makes a new future to look into. */
export const withDebugger = (before: Session, debug: Debugger): Session => {
  const session = isBusy(debug) ? before : { ...before, replaying: undefined }
  if (debug.timeline.setup !== session.debug.timeline.setup) return lookingAhead(debug)
  const hasFoundEnd = debug.here !== session.debug.here && !isOpen(debug.here)
  return hasFoundEnd && endingOf(session) === undefined
    ? { ...session, debug, ahead: { outcome: debug.here, saved: undefined } }
    : { ...session, debug }
}

export const isLooking = ({ ahead: { outcome }, lookUntil }: Session): boolean =>
  isOpen(outcome) && outcome.steps < lookUntil

/** One time slice of looking ahead. */
export const lookFurther = (session: Session): Session => {
  const { debug, lookUntil } = session
  const [timeline, ahead] = runTimeSlice(debug.timeline, session.ahead, lookUntil)
  return { debug: { ...debug, timeline }, ahead, lookUntil }
}

export const stopLooking = (session: Session): Session => ({ ...session, lookUntil: 0 })

const isSameEdit = (a: Event, b: Event | undefined): boolean =>
  a.step === b?.step && 'set' in a && 'set' in b && a.set === b.set

/** Whether the run has had input or edits that neither its options nor its script state. */
export const hasInterventions = ({ debug }: Session, scripted: ReadonlyArray<Event>): boolean => {
  const { setup } = debug.timeline
  const edits = editsOf(setup)
  return (
    edits.size !== scripted.length ||
    edits.some((edit, index) => !isSameEdit(edit, scripted[index])) ||
    setup.events.some((event) => isEdit(event) && isKeyed(event)) ||
    setup.tape.lines.size > (setup.options.input?.length ?? 0)
  )
}

/** The file that the chosen call has reached. Of a source and what it was compiled to, it is of the kind shown. */
export const fileAt = (debug: Debugger, shown?: string): string | undefined => {
  const { program, machine } = debug.timeline.setup
  const span = program.spanAt(inFrame(debug))
  const wantsSource = shown === undefined || compilerOf(machine, shown)
  return (wantsSource ? statementOf(span) : span)?.file
}

/** How the run stands at the cursor. At the last step that is its ending, however one got there. */
export const outcomeOf = (session: Session): Outcome => {
  const { here } = session.debug
  const ending = endingOf(session)
  return ending && isOpen(here) && here.steps >= ending.steps
    ? { ...ending, steps: here.steps, state: here.state }
    : here
}

/** The steps from the cursor to the run's end, if that is known and lies ahead. */
export const stepsLeft = (session: Session): number =>
  Math.max(0, (endingOf(session)?.steps ?? 0) - session.debug.here.steps) || Infinity

/** Whether the cursor is where no step can follow. An endless loop is no such place. */
export const hasEnded = (session: Session): boolean => {
  const outcome = outcomeOf(session)
  return !isOpen(outcome) && !needsInput(outcome) && outcome.status !== 'loops'
}
