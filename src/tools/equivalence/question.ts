import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { OrderedMap, OrderedSet } from 'immutable'
import * as t from 'io-ts'
import { fail, type Result } from '../../core/errors/error'
import { listed } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { targetOf } from '../../core/machine/assignment'
import { parseCondition, type Condition } from '../../core/machine/condition'
import { locateAll, locatedAll, pinned } from '../../core/machine/locate'
import { Seconds, wholeNumber } from '../../core/machine/options'
import { applyEvent, forManyRuns, type Setup } from '../../core/run/setup'
import * as Int32 from '../../core/state/int32'
import { parseLocationName, type Location, type State } from '../../core/state/location'
import { cellsReachedBy, registersOf } from './survey'

const VALUE_TYPES = ['integer', 'float', 'string'] as const
export type ValueType = (typeof VALUE_TYPES)[number]

export const DEFAULT_RUNS = 1000
export const DEFAULT_SEED = 1

/** In seconds. */
export const DEFAULT_TIMEOUT = 30

/** Before a proof, trials only spare the solver the plainest differences. */
const RUNS_BEFORE_PROOF = 200

/** A random start often makes a loop very long. This keeps the whole search to a few seconds. */
export const DEFAULT_TRIAL_STEPS = 100_000

const words = t.readonlyArray(t.string)

/** What the user asked for, on the command line or in a rubric. */
export const Request = t.partial({
  vary: words,
  observe: words,
  types: words,
  assume: words,
  runs: wholeNumber(1),
  seed: wholeNumber(0, Int32.MAX),
  prove: t.boolean,
  timeout: Seconds,
})

export type Request = Readonly<t.TypeOf<typeof Request>>

/** Whether two programs differ, with every default filled in. */
export interface Question {
  readonly a: Setup
  readonly b: Setup
  readonly vary: ReadonlyArray<Location<State>>
  /** A proof covers every location that is not fixed, and `vary` is only what trials draw. */
  readonly variesAll: boolean
  /** The locations to which `--set` gives a value. */
  readonly fixed: ReadonlyArray<Location<State>>
  readonly assume: ReadonlyArray<Condition>
  /** Absent if every register and cell counts. */
  readonly observe: ReadonlyArray<Location<State>> | undefined
  readonly types: ReadonlyArray<ValueType>
  readonly runs: number
  readonly seed: number
  readonly prove: boolean
  readonly timeout: number
  /** The first program is a model answer, and wherever it ends, so must the second. */
  readonly mustEnd: boolean
}

const locations = (
  { program }: Setup,
  flag: string,
  names: ReadonlyArray<string>,
): Result<ReadonlyArray<Location<State>>> =>
  pipe(
    names,
    E.traverseArray((name) => locateAll(program, name)),
    E.map((groups) => groups.flat()),
    E.orElseW((message) => fail('usage', `${flag}: ${message}`)),
  )

/** `--set [reg1]=5` fixes the cell that `reg1` names at that moment. */
const fixedBy = (setup: Setup): ReadonlyArray<Location<State>> => {
  const { program, options } = setup
  const { found } = (options.set ?? []).reduce(
    ({ state, found: earlier }, set) => ({
      state: E.getOrElse(() => state)(applyEvent(program, state, { step: 0, set })),
      found: earlier.union(
        locatedAll(program, targetOf(set)).map((one) => pinned(one, state).name),
      ),
    }),
    { state: program.initial, found: OrderedSet<string>() },
  )
  return found.toArray().flatMap((name) => locatedAll(program, name))
}

/** The locations that some conditions name. */
export const assumedIn = (assume: ReadonlyArray<Condition>): ReadonlyArray<Location<State>> =>
  assume
    .flatMap(({ left, right }) => [left, right])
    .flatMap((side) => ('location' in side ? [side.location] : []))

/** The registers, and the cells that the programs reach or the assumptions name, unless fixed. */
const defaultVaried = (
  a: Setup,
  b: Setup,
  assume: ReadonlyArray<Condition>,
  fixed: ReadonlyArray<Location<State>>,
): ReadonlyArray<string> =>
  OrderedSet([
    ...registersOf(a),
    ...cellsReachedBy([a, b]).map((cell) => `[${cell}]`),
    ...assumedIn(assume).flatMap(({ name, pointer }) => (pointer ? [] : [name])),
  ])
    .subtract([a.program.pc, ...fixed].map(({ name }) => name))
    .filter((name) => locatedAll(a.program, name).length > 0)
    .toArray()

const assumption =
  ({ program }: Setup) =>
  (text: string): Result<Condition> =>
    pipe(
      parseCondition(program, text),
      E.orElseW((message) => fail('usage', `--assume: ${message}`)),
    )

const checkVaried =
  ({ program }: Setup) =>
  (vary: ReadonlyArray<Location<State>>): Result<ReadonlyArray<Location<State>>> => {
    const moving = vary.find(({ pointer }) => pointer)
    if (moving) {
      return fail('usage', `--vary: ${moving.name} is a different cell in each start`, {
        hint: 'name the cells, as in [0..9]',
      })
    }
    return vary.includes(program.pc)
      ? fail('usage', '--vary: both programs start at their first instruction, so pc cannot vary')
      : E.right([...OrderedMap(vary.map((one) => [one.name, one])).values()])
  }

/** An assumption narrows what varies. On a location that is always 0, it would only seem to. */
const checkAssumed = (question: Question): Result<Question> => {
  const { a, vary, fixed, assume } = question
  const isAmong = (some: ReadonlyArray<Location<State>>, { name }: Location<State>): boolean =>
    some.some((one) => one.name === name)
  const given = [...vary, ...fixed]
  const isGiven = (location: Location<State>): boolean =>
    location.pointer && isAmong(vary, location.pointer)
      ? given.some(({ name }) => parseLocationName(name)?.index !== undefined)
      : isAmong(given, pinned(location, a.initial))
  const idle = assumedIn(assume).find((location) => !isGiven(location))
  return idle
    ? fail('usage', `--assume: ${idle.name} neither varies nor is set, so it always starts as 0`, {
        hint: idle.pointer ? 'add its cells to --vary' : `add it to --vary, or drop the assumption`,
      })
    : E.right(question)
}

const valueType = (text: string): Result<ValueType> => {
  const found = VALUE_TYPES.find((type) => text.length >= 3 && `${type}s`.startsWith(text))
  return found
    ? E.right(found)
    : fail('usage', `--types: expected ${listed(VALUE_TYPES)}, found ${quote(text)}`)
}

const forTrials = (setup: Setup): Setup => ({
  ...forManyRuns(setup),
  maxSteps: setup.options.maxSteps === undefined ? DEFAULT_TRIAL_STEPS : setup.maxSteps,
})

/** Checks a request against the two programs. */
export const pose = (a: Setup, b: Setup, request: Request): Result<Question> => {
  const { vary, observe, types = ['integer'], assume = [], prove = false } = request
  const {
    runs = prove ? RUNS_BEFORE_PROOF : DEFAULT_RUNS,
    seed = DEFAULT_SEED,
    timeout = DEFAULT_TIMEOUT,
  } = request
  const unfit = [a, b].find(({ program }) => program.namedCells === undefined)
  if (unfit)
    return fail('usage', `equiv does not apply to ${unfit.machine.title}`, {
      hint: "it compares two Assembly SVM programs; 'svm test' checks one of any machine",
      file: unfit.sources[0].name,
    })
  if (request.timeout !== undefined && !prove) {
    return fail('usage', '--timeout is the time for a proof', {
      hint: 'add --prove, or limit the trials with --runs',
    })
  }
  const fixed = fixedBy(a)
  const variesAll = prove && vary === undefined
  return pipe(
    E.right({
      a: forTrials(a),
      b: forTrials(b),
      runs,
      seed,
      prove,
      timeout,
      fixed,
      variesAll,
      mustEnd: false,
    }),
    E.apS('assume', E.traverseArray(assumption(a))(assume)),
    E.bind('vary', (known) =>
      E.flatMap(
        locations(a, '--vary', vary ?? defaultVaried(a, b, known.assume, fixed)),
        checkVaried(a),
      ),
    ),
    E.apS('observe', observe ? locations(a, '--observe', observe) : E.right(undefined)),
    E.apS('types', E.traverseArray(valueType)(types)),
    E.flatMap((question) => (vary ? checkAssumed(question) : E.right(question))),
  )
}
