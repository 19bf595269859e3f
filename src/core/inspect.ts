import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq } from 'immutable'
import { parseLocationName, type Change, type Contents, type Location } from './location'
import type { Fields, Program } from './machine'
import * as Memory from './memory'
import * as Stack from './stack'
import { didYouMean, listed, quote } from './text'
import { parseValue, type Value } from './value'

/** Names of locations that a program has, for hints and completion. */
export const locationNames = (program: Program): ReadonlyArray<string> => [
  'pc',
  ...program.regions.flatMap((region) => region.examples),
]

const unknownLocation = (program: Program, text: string): string => {
  const names = locationNames(program)
  const hint = didYouMean(text, names) ?? `try ${listed(names.slice(0, 14))}`
  return `${quote(text)} is not a location; ${hint}`
}

/** Finds a location by name. A region comes before `pc`, as a variable may have that name. */
export const locate = <S extends Fields>(
  program: Program<S>,
  text: string,
): E.Either<string, Location<S>> => {
  const name = parseLocationName(text)
  const found = name && program.regions.map((region) => region.locate(name)).find(Boolean)
  if (found) return found
  return text.trim().toLowerCase() === 'pc'
    ? E.right(program.pc)
    : E.left(unknownLocation(program, text))
}

/** Reads a value that a user typed. */
export const readValue = (text: string): E.Either<string, Value> =>
  E.fromNullable(
    `${quote(text)} is not a value; write an integer, a float such as 2.5, or a "string" in double quotes`,
  )(parseValue(text.trim()))

export interface Assignment {
  readonly location: string
  readonly value: Value
}

/** Reads `LOC=VALUE`. */
export const parseAssignment = (text: string): E.Either<string, Assignment> => {
  const at = text.indexOf('=')
  return at < 1
    ? E.left(`expected LOCATION=VALUE, found ${quote(text)}`)
    : pipe(
        readValue(text.slice(at + 1)),
        E.map((value) => ({ location: text.slice(0, at).trim(), value })),
      )
}

/** A state with one location changed. */
export const assign = <S extends Fields>(
  program: Program<S>,
  state: S,
  { location, value }: Assignment,
): E.Either<string, S> =>
  pipe(
    locate(program, location),
    E.flatMap((found) => found.write(state, value)),
  )

/** The values that a state has written after its first `count`, oldest first. */
export const outputSince = <S extends Fields>(
  { io }: Program<S>,
  count: number,
  state: S,
): ReadonlyArray<Value> => {
  const output = io?.output(state)
  return Stack.toArray(output, Stack.size(output) - count).toReversed()
}

/** How many values a state has written. */
export const outputCount = <S extends Fields>({ io }: Program<S>, state: S): number =>
  Stack.size(io?.output(state))

/** A cell that holds a float takes this much, and so does an entry of a stack. An integer takes less. */
const BYTES_PER_VALUE = 56

const countOf = (contents: Contents): number => {
  if (contents.kind === 'named') return contents.cells.length
  return contents.kind === 'addressed'
    ? Memory.extent(contents.memory)
    : Stack.size(contents.values)
}

/** About how many bytes a state takes at most. */
export const weight = <S extends Fields>(program: Program<S>, state: S): number =>
  program.regions.reduce(
    (bytes, region) => bytes + countOf(region.contents(state)) * BYTES_PER_VALUE,
    program.bulk?.(state) ?? 0,
  )

/** Every location but `pc` that differs between two states, lazily. */
export const changes = <S extends Fields>(
  program: Program<S>,
  before: S,
  after: S,
): Seq.Indexed<Change> =>
  Seq.Indexed(program.regions).flatMap((region) => region.changes(before, after))
