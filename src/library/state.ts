import * as E from 'fp-ts/Either'
import type { Eq } from 'fp-ts/Eq'
import { pipe } from 'fp-ts/function'
import { is } from 'immutable'
import * as t from 'io-ts'
import { fail, type Result, type VmError } from '../core/errors/error'
import { quote } from '../core/errors/quoting'
import { assign, changes } from '../core/machine/inspect'
import { locate } from '../core/machine/locate'
import type { State as Stored } from '../core/state/location'
import type { StateRecord } from '../core/state/record'
import { float, type Value } from '../core/state/value'
import { table } from '../tools/report/table'
import { HIDDEN, type Program } from './program'

/** A machine's whole state: an Immutable.js `Record`. */
export type State = StateRecord

/** Equality of states, which is that of `Immutable.is`. */
export const stateEq: Eq<State> = { equals: is }

/** A state in the form that its program works on. */
export const stored = (program: Program, state: State): Stored =>
  program[HIDDEN].program.records.fromRecord(state)

export const asUsage = <A>(result: E.Either<string, A>): Result<A> =>
  E.isLeft(result) ? fail('usage', result.left) : result

const FloatValue = t.type({ float: t.number })

/** A whole `number` is an integer, and any other a float. */
const typed = (value: unknown): E.Either<string, Value> => {
  if (typeof value === 'number')
    return E.right(Number.isInteger(value) ? BigInt(value) : float(value))
  if (typeof value === 'string' || typeof value === 'bigint') return E.right(value)
  return FloatValue.is(value)
    ? E.right(float(value.float))
    : E.left('expected a number, a bigint, a string or a float()')
}

/** The program's start state, with some locations set: `{ reg1: 4, '[0]': 'hi' }`. */
export const makeState = (
  program: Program,
  values: Readonly<Record<string, Value>> = {},
): E.Either<VmError, State> => {
  const { program: loaded, initial } = program[HIDDEN]
  return pipe(
    Object.entries(values).reduce<E.Either<string, Stored>>(
      (state, [location, value]) =>
        E.flatMap(state, (fields) =>
          pipe(
            typed(value),
            E.flatMap((checked) => assign(loaded, fields, { location, value: checked })),
            E.mapLeft((message) => `cannot set ${quote(location)}: ${message}`),
          ),
        ),
      E.right(initial),
    ),
    E.map(loaded.records.toRecord),
    asUsage,
  )
}

/** The value of a location. An unset variable, or a place below the stack, holds `undefined`. */
export const valueAt = (
  program: Program,
  state: State,
  location: string,
): E.Either<VmError, Value | undefined> =>
  pipe(
    locate(program[HIDDEN].program, location),
    E.map(({ read }) => read(stored(program, state))),
    asUsage,
  )

/** Whether two states are equal in every value and type, and in `pc`. */
export const sameState = (program: Program, a: State, b: State): boolean =>
  program[HIDDEN].program.same(stored(program, a), stored(program, b))

export interface Difference {
  readonly location: string
  readonly from: Value | undefined
  readonly to: Value | undefined
}

/** The locations in which two states differ, leaving `pc` aside. */
export const differences = (program: Program, a: State, b: State): ReadonlyArray<Difference> =>
  changes(program[HIDDEN].program, stored(program, a), stored(program, b))
    .map(({ location, from, to }) => ({ location, from, to }))
    .toArray()

/** A state as its course prints it, or else as a table. */
export const dump = (program: Program, state: State): string => {
  const loaded = program[HIDDEN].program
  const own = stored(program, state)
  return Array.from(
    loaded.dump?.(own) ?? table(loaded, own, `pc = ${state.pc}`),
    (line) => `${line}\n`,
  ).join('')
}
