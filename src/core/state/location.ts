import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { grouped } from '../errors/wording'
import { quote } from '../errors/quoting'
import { brief } from './brief'
import type { Cells } from './cells'
import * as Int32 from './int32'
import type { Stack } from './stack'
import type { Value } from './value'

/** A machine's state. Core knows of only one of its fields. */
export interface State {
  readonly pc: number
}

/** A location as the user writes it: `reg1`, `[15]`, `stack[0]`. */
export interface LocationName {
  readonly name: string
  readonly index?: number
}

/** A place in a state that can hold a value. Failures are messages for the user. */
export interface Location<S> {
  readonly name: string
  read(state: S): Value | undefined
  write(state: S, value: Value): E.Either<string, S>
  /** For a cell of a lifted machine's memory, by whichever name. */
  readonly address?: number
  /** For a name that moves with a pointer, such as `local[0]`: the cell that it means now. */
  pin?(state: S): Location<S>
  /** For a name such as `[reg4]`: the location between its brackets. */
  readonly pointer?: Location<S>
  /** For a stack's entry: reads the same entry, however many are later pushed on it. */
  entry?(state: S): Location<S>['read']
}

/** How one location differs between two states. */
export interface Change {
  readonly region: string
  readonly location: string
  readonly address?: number
  /** A stack entry's place, counted from 0 at the bottom. */
  readonly height?: number
  readonly from: Value | undefined
  readonly to: Value | undefined
  /** An entry joined or left a stack. One that left has no location but its region. */
  readonly move?: 'pushed' | 'popped'
}

/** What a region holds in one state, in one of the three shapes that a view can draw. */
export type Contents =
  | { readonly kind: 'named'; readonly cells: ReadonlyArray<readonly [string, Value]> }
  | { readonly kind: 'addressed'; readonly prefix: string; readonly cells: Cells }
  | { readonly kind: 'stack'; readonly values: Stack<Value> }

/** A named part of a machine's state. Its name is its key in the JSON result. */
export interface Region<S> {
  readonly name: string
  /** Some of its locations' names, for hints and completion. */
  readonly examples: ReadonlyArray<string>
  contents(state: S): Contents
  /** `undefined` for a name that is not this region's, and a message for one out of its range. */
  locate(name: LocationName): E.Either<string, Location<S>> | undefined
  changes(before: S, after: S): Iterable<Change>
}

/** Reads `name`, `[index]` or `name[index]`. */
export const parseLocationName = (text: string): LocationName | undefined => {
  const [, name, index] = /^([^\s[\]]*)(?:\[\s*(-?\d+)\s*\])?$/.exec(text.trim()) ?? []
  if (name === undefined) return undefined
  return index === undefined ? { name } : { name, index: Number(index) + 0 }
}

/** Each cell of a range is a location of its own, so a longer one would fill the heap. */
const LONGEST_RANGE = 100_000

const RANGE = /^([\w.]*)\[\s*(-?\d+)\s*\.\.\s*(-?\d+)\s*\]$/

export const isRange = (text: string): boolean => RANGE.test(text.trim())

/** The names in a range such as `[0..4]`, both ends included. Any other text stands for itself. */
export const namesOfRange = (text: string): E.Either<string, ReadonlyArray<string>> => {
  const [, name, first, last] = RANGE.exec(text.trim()) ?? []
  if (name === undefined) return E.right([text])
  const count = Number(last) - Number(first) + 1
  if (count < 1) return E.left(`the range ${quote(text)} ends before it starts`)
  return count <= LONGEST_RANGE
    ? E.right(makeBy(count, (offset) => `${name}[${Number(first) + offset}]`))
    : E.left(`a range has at most ${grouped(LONGEST_RANGE)} cells`)
}

/** The name of one location, or of the range that several make. */
export const nameOfAll = (all: ReadonlyArray<{ readonly name: string }>): string => {
  const [first = '', last = ''] = [all[0]?.name, all.at(-1)?.name]
  return all.length > 1 ? `${first.slice(0, -1)}..${parseLocationName(last)?.index}]` : first
}

/** Narrows a value to one that a location can hold. */
export type Accept<V> = (value: Value) => E.Either<string, V>

/** Accepts the integers of a range. */
export const integersBetween =
  (min: number, max: number): Accept<number> =>
  (value) =>
    (typeof value === 'bigint' || Number.isInteger(value)) &&
    Number(value) >= min &&
    Number(value) <= max
      ? E.right(Number(value) + 0)
      : E.left(`expected an integer from ${min} to ${max}, found ${brief(value)}`)

export const int32Value = integersBetween(Int32.MIN, Int32.MAX)
