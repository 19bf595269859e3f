/** The locations that tools can read and set. */

import * as E from 'fp-ts/Either'
import { Range, Seq, type List } from 'immutable'
import {
  int32Value,
  integersBetween,
  type Accept,
  type Location,
  type Region,
  type State,
} from '../../../core/state/location'
import {
  cell,
  memoryRegion,
  registerRegion,
  type MemoryAccess,
  type Part,
} from '../../../core/state/regions'
import { isFloat, sameValue } from '../../../core/state/value'
import { REGISTERS, type Register, type Svm, type SvmValue } from '../state'

/** How to reach the parts of a state. The accelerator stores them in a way of its own. */
export interface Access<S> {
  readonly register: (name: Register) => Part<S, SvmValue>
  readonly memory: MemoryAccess<S, SvmValue>
  readonly setPc: (state: S, pc: number) => S
}

const addressesWhere = (
  memory: List<SvmValue>,
  holds: (value: SvmValue, address: number) => boolean,
): Seq.Indexed<number> =>
  Range(0, memory.size).filter((address) => holds(memory.get(address, 0), address))

/** Access to the definition's `Record`. */
export const inRecord: Access<Svm> = {
  register: (name) => ({
    get: (state) => state.registers.get(name),
    set: (state, value) => state.setIn(['registers', name], value),
  }),
  memory: {
    get: (state, address) => state.memory.get(address, 0),
    set: (state, address, value) => state.setIn(['memory', address], value),
    cells: ({ memory }) => ({
      size: memory.size,
      extent: memory.size,
      get: (address) => memory.get(address, 0),
      used: () => addressesWhere(memory, (value) => value !== 0),
    }),
    differences: ({ memory: a }, { memory: b }) =>
      a === b ? Seq.Indexed() : addressesWhere(a, (value, at) => !sameValue(value, b.get(at, 0))),
  },
  setPc: (state, pc) => state.set('pc', pc),
}

const accept: Accept<SvmValue> = (value) =>
  typeof value === 'string' || isFloat(value) ? E.right(value) : int32Value(value)

export const regions = <S>(access: Access<S>, cells: number): ReadonlyArray<Region<S>> => [
  registerRegion(REGISTERS.toArray().map((name) => cell(name, accept, access.register(name)))),
  memoryRegion(cells, accept, access.memory),
]

/** `pc`, which a user may set to any instruction or to the end. */
export const pcUpTo = <S extends State>({ setPc }: Access<S>, end: number): Location<S> =>
  cell<S, number>('pc', integersBetween(0, end), { get: (state) => state.pc, set: setPc })
