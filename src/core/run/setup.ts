import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List } from 'immutable'
import { fail, type Result } from '../errors/error'
import { invalid, type Loaded } from '../errors/invalid'
import { badOption } from '../errors/sentences'
import { listed } from '../errors/wording'
import { quote } from '../errors/quoting'
import { parseAssignments } from '../machine/assignment'
import type { Signal } from '../machine/devices'
import { assign } from '../machine/inspect'
import type { Machine, Program, Settings, Sources } from '../machine/machine'
import { ownIn, type Options, type OwnOption } from '../machine/options'
import { checkTotalSize } from '../source/checks'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import { DEFAULT_MAX_STEPS } from './fold'

/** Something done to the machine from outside, once `step` steps are done. It takes no step. */
export type Event =
  | { readonly step: number; readonly set: string }
  /** One that an option has `scheduled` is kept by every future of the run. */
  | ({ readonly step: number; readonly scheduled?: true } & Signal)
  | { readonly step: number; readonly typed: string }

/** Whether an event is input from the keyboard. */
export const isKeyed = (event: Event): boolean => 'key' in event || 'typed' in event

/** The lines of input known so far. */
export interface Tape {
  readonly lines: List<string>
  /** How many earlier lines were forgotten, by a run that will never go back. */
  readonly skipped: number
  /** No more will come. */
  readonly closed: boolean
}

/** Everything that decides a run. The state at any step follows from this alone. */
export interface Setup {
  readonly machine: Machine
  readonly sources: Sources
  readonly options: Options
  readonly program: Program
  /** The state before any event. */
  readonly initial: State
  /** In order of step. */
  readonly events: List<Event>
  readonly tape: Tape
  readonly maxSteps: number
  /** A bound on the work that its steps do not count. See `fuel.ts`. */
  readonly fuel?: number
  /** The step from which the run no longer uses the plain fold. */
  readonly handOver: number
}

const usage = (message: string): Result<never> => fail('usage', message)

const notFor = (machine: Machine, option: string): Result<never> =>
  E.left(badOption(option, ` does not apply to ${machine.title}`))

/** Checks options against a machine, and fills in its defaults. */
export const settingsOf = (machine: Machine, options: Options): Result<Settings> => {
  const { memory, stack, dialect } = options
  const { sizes, dialects, options: own = [] } = machine
  const given = ownIn(options)
  const foreign = Object.keys(given).find((key) => !own.some((one) => one.key === key))
  if (memory !== undefined && sizes.memory === undefined) return notFor(machine, 'memory')
  if (stack !== undefined && sizes.stack === undefined) return notFor(machine, 'stack')
  if (foreign !== undefined) return notFor(machine, foreign)
  if (dialect !== undefined && dialects.length === 0) return notFor(machine, 'dialect')
  if (dialect !== undefined && !dialects.includes(dialect)) {
    return E.left(badOption('dialect', `: expected ${listed(dialects)}, found ${quote(dialect)}`))
  }
  return E.right({
    memory: memory ?? sizes.memory ?? 0,
    stack: stack ?? sizes.stack ?? 0,
    dialect,
    chosen: own.filter(({ key }) => key in given),
  })
}

/** Applies an event to a state, or says why it cannot be. */
export const applyEvent = <S extends State>(
  program: Program<S>,
  state: S,
  event: Event,
): E.Either<string, S> => {
  const { interrupts, keyboard, halted } = program
  if ('set' in event) {
    return E.flatMap(parseAssignments(event.set, program.wordSize), (all) =>
      all.reduce(
        (sofar: E.Either<string, S>, one) => E.flatMap(sofar, (now) => assign(program, now, one)),
        E.right(state),
      ),
    )
  }
  if (!('irq' in event)) {
    if (keyboard === undefined) return E.left('this machine has no keyboard')
    return E.right(
      'key' in event ? keyboard.press(state, event.key) : keyboard.type(state, event.typed),
    )
  }
  if (interrupts === undefined) return E.left('this machine has no interrupts')
  if (event.irq < 1 || event.irq > interrupts.lines) {
    return E.left(`expected an interrupt line from 1 to ${interrupts.lines}, found ${event.irq}`)
  }
  return E.right(halted(state) ? state : interrupts.raise(state, event.irq))
}

const initialState = (
  program: Program,
  { set = [], type = '' }: Options,
  blank: State,
): Result<State> =>
  set.reduce<Result<State>>(
    (state, text) =>
      E.flatMap(state, (current) =>
        pipe(
          applyEvent(program, current, { step: 0, set: text }),
          E.orElseW((message) => usage(`cannot set ${quote(text)}: ${message}`)),
        ),
      ),
    E.right((type && program.keyboard?.type(blank, type.replaceAll('\\n', '\n'))) || blank),
  )

/** The events of a schedule. Each is tried on the first state, to refuse it before the run. */
const scheduledBy =
  (program: Program, options: Options) =>
  ({ key, schedule }: OwnOption): ReadonlyArray<Result<Event>> => {
    const items = ownIn(options)[key]
    if (schedule === undefined || typeof items !== 'object') return []
    return items.map((item) => {
      const [step = 0, n = 0] = item.split(':').map(Number)
      const event: Event = { step, ...schedule.signal(n), scheduled: true }
      return pipe(
        applyEvent(program, program.initial, event),
        E.bimap(
          (message) => badOption(key, `: ${message}`),
          () => event,
        ),
      )
    })
  }

/** Adds events. Those of one step happen in the order in which they were added. */
export const withEvents = (setup: Setup, events: Iterable<Event>): Setup => ({
  ...setup,
  events: setup.events.concat(events).sortBy(({ step }) => step),
})

const handOverOf = ({ accelerator }: Program, { engine = 'auto' }: Options): number => {
  if (engine === 'definition') return Infinity
  return engine === 'fast' ? 0 : (accelerator?.after ?? 0)
}

const arrange = (
  machine: Machine,
  sources: Sources,
  options: Options,
  program: Program,
): Result<Setup> => {
  const { input, type, maxSteps = DEFAULT_MAX_STEPS } = options
  if (input !== undefined && program.io === undefined) return notFor(machine, 'input')
  if (type !== undefined && program.keyboard === undefined) return notFor(machine, 'type')
  if (options.engine === 'fast' && program.accelerator === undefined) {
    return E.left(
      badOption('engine', ` fast does not apply to ${machine.title}, which has no accelerator`),
    )
  }
  const handOver = handOverOf(program, options)
  const blank = handOver === 0 ? program.accelerator?.handOver(program.initial) : undefined
  return pipe(
    E.Do,
    E.apS('initial', initialState(program, options, blank ?? program.initial)),
    E.apS(
      'events',
      E.sequenceArray((machine.options ?? []).flatMap(scheduledBy(program, options))),
    ),
    E.map(({ initial, events }) => ({
      machine,
      sources,
      options,
      program: { ...program, dataflow: lazily(program.dataflow) },
      initial,
      events: List(events).sortBy(({ step }) => step),
      tape: { lines: List(input), skipped: 0, closed: (input ?? type) !== undefined },
      maxSteps: maxSteps === 0 ? Infinity : maxSteps,
      handOver,
    })),
  )
}

/** Loads a program and applies the options of a run. */
export const setUp = (machine: Machine, sources: Sources, options: Options): Loaded<Setup> =>
  pipe(
    sources.length > 1 && machine.linked === undefined
      ? usage(`${machine.title} takes one file, not several`)
      : checkTotalSize(sources),
    E.flatMap(() => settingsOf(machine, options)),
    E.mapLeft(invalid),
    E.flatMap((settings) => machine.load(sources, settings)),
    E.flatMap((program) => pipe(arrange(machine, sources, options, program), E.mapLeft(invalid))),
  )

/** Adds a line of input, or with none, ends the input. */
export const withInput = (setup: Setup, line: string | undefined): Setup => ({
  ...setup,
  tape:
    line === undefined
      ? { ...setup.tape, closed: true }
      : { ...setup.tape, lines: setup.tape.lines.push(line) },
})

/** A line and its Enter, typed once some steps are done. */
export const typing = (step: number, line: string): Event => ({ step, typed: `${line}\n` })

/** Forgets the input so far, so that a run which only goes forward needs no more memory. */
export const forgetInput = ({ tape, ...setup }: Setup): Setup => ({
  ...setup,
  tape: { ...tape, lines: List(), skipped: tape.skipped + tape.lines.size },
})

/** A thousand short runs are a long one, so `auto` hands over at once. */
export const forManyRuns = (setup: Setup): Setup => {
  const { options, program, initial } = setup
  return options.engine === 'definition'
    ? setup
    : { ...setup, handOver: 0, initial: program.accelerator?.handOver(initial) ?? initial }
}
