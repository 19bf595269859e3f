/** States as the library hands them out: Immutable.js `Record`s that are equal if their contents are. */

import { hash, is, Record, type Map, type RecordOf } from 'immutable'
import type { State } from './location'

/** Which paths a record has depends on its machine. */
interface Paths {
  getIn(path: Iterable<unknown>): unknown
  setIn(path: Iterable<unknown>, value: unknown): StateRecord
}

export type StateRecord = Paths & RecordOf<State>

/** A machine's own record, as one of which only `pc` is known. */
export const anyRecord = (record: State): StateRecord => record as StateRecord

/** Converts between the state that a machine steps, and the library's. */
export interface Records<S> {
  toRecord(state: S): StateRecord
  /** The record must be of this machine. */
  fromRecord(record: StateRecord): S
}

/** A state, with the methods by which Immutable.js compares, hashes and prints it. */
interface Boxed<S> {
  readonly state: S
  readonly contents: () => Map<string, unknown>
  readonly equals: (other: Boxed<S>) => boolean
  readonly hashCode: () => number
}

/**
 * For a machine whose state is a plain object. How that is stored depends on how it was reached,
 * so records are compared by `contentsOf`, which gives all but `pc` as Immutable.js values.
 */
export const recordsBy = <S extends State>(
  name: string,
  contentsOf: (state: S) => Map<string, unknown>,
): Records<S> => {
  const make = Record<{ pc: number; contents: Boxed<S> | undefined }>(
    { pc: 0, contents: undefined },
    name,
  )
  const boxed = (state: S): Boxed<S> =>
    Object.create(Object.prototype, {
      state: { value: state, enumerable: true },
      contents: { value: () => contentsOf(state) },
      equals: { value: (other: Partial<Boxed<S>>) => is(contentsOf(state), other.contents?.()) },
      hashCode: { value: () => hash(contentsOf(state)) },
      toString: { value: () => String(contentsOf(state)) },
    })
  return {
    toRecord: (state) => anyRecord(make({ pc: state.pc, contents: boxed(state) })),
    fromRecord: (record) => ({ ...(record.getIn(['contents', 'state']) as S), pc: record.pc }),
  }
}
