/** Builders of the regions that most machines have. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Range, Seq } from 'immutable'
import { plural } from '../errors/wording'
import type { Cells } from './cells'
import {
  int32Value,
  type Accept,
  type Change,
  type Location,
  type Region,
  type State,
} from './location'
import * as Memory from './memory'
import * as Stack from './stack'
import { sameValue, type Value } from './value'

/** Reads and replaces one part of a state. */
export interface Part<S, A> {
  readonly get: (state: S) => A
  readonly set: (state: S, part: A) => S
}

/** The part that is one field of a plain state. */
export const field = <S, Key extends keyof S>(key: Key): Part<S, S[Key]> => ({
  get: (state) => state[key],
  set: (state, part) => ({ ...state, [key]: part }),
})

/** The location of a part that holds one value. */
export const cell = <S, V extends Value>(
  name: string,
  accept: Accept<V>,
  {
    get,
    set,
  }: { readonly get: (state: S) => V | undefined; readonly set: (state: S, value: V) => S },
): Location<S> => ({
  name,
  read: get,
  write: (state, value) => {
    const accepted = accept(value)
    return E.isRight(accepted) ? E.right(set(state, accepted.right)) : accepted
  },
})

/** The program counter of a machine with a halting instruction. Setting it revives the machine. */
export const revivingPc = <S extends State & { readonly halted: boolean }>(): Location<S> =>
  cell<S, number>('pc', int32Value, {
    get: (state) => state.pc,
    set: (state, pc) => ({ ...state, pc, halted: false }),
  })

/** The values of those locations that hold one, with their names. */
export const heldValues = <S>(
  locations: ReadonlyArray<Location<S>>,
  state: S,
): ReadonlyArray<readonly [string, Value]> =>
  locations.flatMap(({ name, read }) => {
    const value = read(state)
    return value === undefined ? [] : [[name, value] as const]
  })

/** Registers, whose names are read in any letter case. */
export const registerRegion = <S>(registers: ReadonlyArray<Location<S>>): Region<S> => ({
  name: 'registers',
  examples: registers.map(({ name }) => name),
  contents: (state) => ({ kind: 'named', cells: heldValues(registers, state) }),
  locate: ({ name, index }) => {
    if (index !== undefined) return undefined
    const found = registers.find((register) => register.name.toLowerCase() === name.toLowerCase())
    return found && E.right(found)
  },
  changes: (before, after) =>
    registers
      .filter(({ read }) => !sameValue(read(before), read(after)))
      .map(({ name, read }) => ({
        region: 'registers',
        location: name,
        from: read(before),
        to: read(after),
      })),
})

/** How to reach the cells of a state's memory. */
export interface MemoryAccess<S, V> {
  readonly get: (state: S, address: number) => V | number
  readonly set: (state: S, address: number, value: V) => S
  readonly cells: (state: S) => Cells
  /** The addresses at which two states differ, lazily and in order. */
  readonly differences: (a: S, b: S) => Seq.Indexed<number>
}

const NO_ADDRESSES = Seq.Indexed<number>()

/** Access to a part that is a `Memory`. */
export const inPages = <S, V extends Value>({
  get,
  set,
}: Part<S, Memory.Memory<V>>): MemoryAccess<S, V> => ({
  get: (state, address) => Memory.get(get(state), address),
  set: (state, address, value) => set(state, Memory.set(get(state), address, value)),
  cells: (state) => Memory.cells(get(state)),
  differences: (a, b) => (get(a) === get(b) ? NO_ADDRESSES : Memory.differences(get(a), get(b))),
})

/** Memory of `size` cells, named `[0]` and up. */
export const memoryRegion = <S, V extends Value>(
  size: number,
  accept: Accept<V>,
  { get, set, cells, differences }: MemoryAccess<S, V>,
): Region<S> => ({
  name: 'memory',
  examples: ['[0]'],
  contents: (state) => ({ kind: 'addressed', prefix: '', cells: cells(state) }),
  locate: ({ name, index }) => {
    if (name !== '' || index === undefined) return undefined
    if (index < 0 || index >= size) {
      return E.left(`address ${index} is outside the memory, which is 0 to ${size - 1}`)
    }
    return E.right({
      name: `[${index}]`,
      address: index,
      read: (state) => get(state, index),
      write: (state, value) =>
        pipe(
          accept(value),
          E.map((accepted) => set(state, index, accepted)),
        ),
    })
  },
  changes: (before, after) =>
    differences(before, after).map((address) => ({
      region: 'memory',
      location: `[${address}]`,
      address,
      from: get(before, address),
      to: get(after, address),
    })),
})

/** Compares two stacks entry by entry from the bottom, and lists the differences from the top. */
export const stackChanges = (
  region: string,
  before: Stack.Stack<Value>,
  after: Stack.Stack<Value>,
): ReadonlyArray<Change> => {
  const shared = Stack.sharedSize(before, after)
  const olds = Stack.toArray(before, Stack.size(before) - shared).toReversed()
  const news = Stack.toArray(after, Stack.size(after) - shared).toReversed()
  return Range(0, Math.max(olds.length, news.length))
    .toArray()
    .toReversed()
    .filter((index) => olds[index] !== news[index])
    .map((index): Change => {
      const [from, to, height] = [olds[index], news[index], shared + index]
      if (to === undefined) return { region, location: region, height, from, to, move: 'popped' }
      const location = `${region}[${news.length - 1 - index}]`
      return { region, location, height, from, to, move: from === undefined ? 'pushed' : undefined }
    })
}

/** A stack, whose top is `name[0]`. */
export const stackRegion = <S, V extends Value>(
  name: string,
  accept: Accept<V>,
  { get, set }: Part<S, Stack.Stack<V>>,
): Region<S> => ({
  name,
  examples: [`${name}[0]`],
  contents: (state) => ({ kind: 'stack', values: get(state) }),
  locate: ({ name: wanted, index: depth }) => {
    if (wanted.toLowerCase() !== name || depth === undefined || depth < 0) return undefined
    return E.right({
      name: `${name}[${depth}]`,
      read: (state) => Stack.get(get(state), depth),
      entry: (state) => (other) =>
        Stack.get(get(other), depth + Stack.size(get(other)) - Stack.size(get(state))),
      write: (state, value) =>
        depth < Stack.size(get(state))
          ? pipe(
              accept(value),
              E.map((accepted) => set(state, Stack.set(get(state), depth, accepted))),
            )
          : E.left(`'${name}' holds ${plural(Stack.size(get(state)), 'entry', 'entries')}`),
    })
  },
  changes: (before, after) => stackChanges(name, get(before), get(after)),
})
