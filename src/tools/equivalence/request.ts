/** Checks what the user asked for against the two programs, and fills in the defaults. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Map, OrderedMap } from 'immutable'
import * as t from 'io-ts'
import { fail, type Result } from '../../core/errors/error'
import { listed } from '../../core/errors/wording'
import { quote } from '../../core/errors/quoting'
import { parseCondition, type Condition } from '../../core/machine/condition'
import { locate, locateAll, locatedAll, pinned } from '../../core/machine/locate'
import { Seconds, wholeNumber } from '../../core/machine/options'
import { forManyRuns, type Setup } from '../../core/run/setup'
import * as Int32 from '../../core/state/int32'
import type { Location, State } from '../../core/state/location'
import { fixedBy } from '../starts/fixed'
import {
  assumedIn,
  DEFAULT_TRIAL_STEPS,
  isMoved,
  VALUE_TYPES,
  type Question,
  type ValueType,
} from './question'
import { cellsAt, cellsReachedBy, namesNeededBy, registersOf } from './survey'

export const DEFAULT_RUNS = 1000
export const DEFAULT_SEED = 1

/** In seconds. */
export const DEFAULT_TIMEOUT = 30

/** Before a proof, trials only spare the solver the plainest differences. */
const RUNS_BEFORE_PROOF = 200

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

/** A cell may have two names, as `R0` and `RAM[0]`. */
const identityOf = ({ name, address }: Location<State>): string | number => address ?? name

const isAmong = (some: ReadonlyArray<Location<State>>, location: Location<State>): boolean =>
  some.some((one) => identityOf(one) === identityOf(location))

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

/** The registers, the variables that the first program needs, and the cells that are reached or assumed, unless fixed. */
const defaultVaried = (
  a: Setup,
  b: Setup,
  assume: ReadonlyArray<Condition>,
  fixed: ReadonlyArray<Location<State>>,
): ReadonlyArray<Location<State>> =>
  [
    ...[...registersOf(a), ...namesNeededBy(a)]
      .filter((name) => b.program.lifting?.names.includes(name))
      .flatMap((name) => locatedAll(a.program, name)),
    ...cellsAt(a, cellsReachedBy([a, b])),
    ...assumedIn(assume).filter(({ pointer, pin }) => !pointer && !pin),
  ].filter((location) => location !== a.program.pc && !isAmong(fixed, location))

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
    const moving = vary.find(({ pin }) => pin)
    if (moving) {
      return fail('usage', `--vary: ${moving.name} is a different cell in each start`, {
        hint: 'name the cells, as in [0..9]',
      })
    }
    const other = vary.find(
      (one) =>
        one !== program.pc &&
        one.address === undefined &&
        !program.lifting?.names.includes(one.name),
    )
    if (other) return fail('usage', `--vary: ${other.name} is no register, variable or cell`)
    return vary.includes(program.pc)
      ? fail('usage', '--vary: both programs start at their first instruction, so pc cannot vary')
      : E.right([...OrderedMap(vary.map((one) => [identityOf(one), one])).values()])
  }

/** An assumption narrows what varies. On a location that is always 0, it would only seem to. */
const checkAssumed = (question: Question): Result<Question> => {
  const { a, vary, fixed, assume } = question
  const given = [...vary, ...fixed]
  const isGiven = (location: Location<State>): boolean =>
    location.pointer && isAmong(vary, location.pointer)
      ? given.some(({ address }) => address !== undefined)
      : isAmong(given, pinned(location, a.initial))
  const idle = assumedIn(assume).find((location) => !isGiven(location))
  if (idle === undefined) return E.right(question)
  const always = idle.pointer || idle.read(a.initial) !== undefined ? 'as 0' : 'unset'
  return fail(
    'usage',
    `--assume: ${idle.name} neither varies nor is set, so it always starts ${always}`,
    {
      hint: idle.pointer ? 'add its cells to --vary' : 'add it to --vary, or drop the assumption',
    },
  )
}

/** An assumption calls a cell what `vary` does. */
const withNamesOfVaried = (question: Question): Question => {
  const renamed = (side: Condition['left']): Condition['left'] =>
    'location' in side
      ? { location: question.vary.find((one) => isAmong([one], side.location)) ?? side.location }
      : side
  const assume = question.assume.map((one) => ({
    ...one,
    left: renamed(one.left),
    right: renamed(one.right),
  }))
  return { ...question, assume }
}

const withCounterparts = (question: Question): Result<Question> => {
  const { b, vary, fixed, assume, observe = [] } = question
  return pipe(
    [...vary, ...fixed, ...assumedIn(assume), ...observe],
    E.traverseArray(({ name }) => locate(b.program, name)),
    E.map((found) => ({ ...question, counterparts: Map(found.map((one) => [one.name, one])) })),
    E.orElseW((message) => fail('usage', message, { file: b.sources[0].name })),
  )
}

/** Without `--vary`, both programs start with the same memory, so an input must be the same cell in both. */
const checkPlaces = (question: Question): Result<Question> => {
  const moved = [...question.vary, ...question.fixed].find((one) => isMoved(question, one))
  return moved
    ? fail('usage', `${moved.name} is a different cell in each program`, {
        hint: 'name the inputs with --vary',
      })
    : E.right(question)
}

const valueType =
  ({ machine, program }: Setup) =>
  (text: string): Result<ValueType> => {
    const found = VALUE_TYPES.find((type) => text.length >= 3 && `${type}s`.startsWith(text))
    if (!found)
      return fail('usage', `--types: expected ${listed(VALUE_TYPES)}, found ${quote(text)}`)
    const [register] = locatedAll(program, program.lifting?.names[0] ?? '')
    return found === 'integer' || (register && E.isRight(register.write(program.initial, '')))
      ? E.right(found)
      : fail('usage', `--types: ${machine.title} has only integers`)
  }

/** Without an accelerator steps are slower, and those on huge integers far slower. */
const STEPS_UNACCELERATED = 20_000

const forTrials = (setup: Setup): Setup => {
  const usual = setup.program.accelerator ? DEFAULT_TRIAL_STEPS : STEPS_UNACCELERATED
  return {
    ...forManyRuns(setup),
    maxSteps: setup.options.maxSteps === undefined ? usual : setup.maxSteps,
  }
}

/** Checks a request against the two programs. */
export const pose = (a: Setup, b: Setup, request: Request): Result<Question> => {
  const { vary, observe, types = ['integer'], assume = [], prove = false } = request
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED, timeout = DEFAULT_TIMEOUT } = request
  const unfit = [a, b].find(({ program }) => program.lifting === undefined)
  if (unfit)
    return fail('usage', `equiv does not apply to ${unfit.machine.title}`, {
      hint: "it compares programs of Assembly SVM, Minila or the halting Hack CPU; 'svm test' checks one of any machine",
      file: unfit.sources[0].name,
    })
  if (a.machine.name !== b.machine.name)
    return fail(
      'usage',
      `equiv compares programs of one machine, found ${a.machine.title} and ${b.machine.title}`,
    )
  if (request.timeout !== undefined && !prove) {
    return fail('usage', '--timeout is the time for a proof', {
      hint: 'add --prove, or limit the trials with --runs',
    })
  }
  const fixed = fixedBy(a)
  const variesAll = prove && vary === undefined && a.program.lifting?.memory !== undefined
  return pipe(
    E.right({
      a: forTrials(a),
      b: forTrials(b),
      runs,
      runsBeforeProof: request.runs ?? RUNS_BEFORE_PROOF,
      seed,
      prove,
      timeout,
      fixed,
      variesAll,
      mustEnd: false,
      counterparts: Map<string, Location<State>>(),
    }),
    E.apS('assume', E.traverseArray(assumption(a))(assume)),
    E.bind('vary', (known) =>
      E.flatMap(
        vary ? locations(a, '--vary', vary) : E.right(defaultVaried(a, b, known.assume, fixed)),
        checkVaried(a),
      ),
    ),
    E.apS('observe', observe ? locations(a, '--observe', observe) : E.right(undefined)),
    E.apS('types', E.traverseArray(valueType(a))(types)),
    E.map(withNamesOfVaried),
    E.flatMap(withCounterparts),
    E.flatMap(vary ? checkAssumed : checkPlaces),
  )
}
