import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq } from 'immutable'
import { listed } from '../errors/phrases'
import { quote } from '../errors/quoting'
import { didYouMean } from '../errors/spelling'
import {
  parseLocationName,
  type Change,
  type Contents,
  type Location,
  type State,
} from '../state/location'
import * as Stack from '../state/stack'
import type { Value } from '../state/value'
import type { Assignment } from './assignment'
import type { Program } from './machine'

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
export const locate = <S extends State>(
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

/** A state with one location changed. */
export const assign = <S extends State>(
  program: Program<S>,
  state: S,
  { location, value }: Assignment,
): E.Either<string, S> =>
  pipe(
    locate(program, location),
    E.flatMap((found) => found.write(state, value)),
  )

/** The values that a state has written after its first `count`, oldest first. */
export const outputSince = <S extends State>(
  { io }: Program<S>,
  count: number,
  state: S,
): ReadonlyArray<Value> => {
  const output = io?.output(state)
  return Stack.toArray(output, Stack.size(output) - count).toReversed()
}

/** How many values a state has written. */
export const outputCount = <S extends State>({ io }: Program<S>, state: S): number =>
  Stack.size(io?.output(state))

/** A cell that holds a float takes this much, and so does an entry of a stack. An integer takes less. */
const BYTES_PER_VALUE = 56

const countOf = (contents: Contents): number => {
  if (contents.kind === 'named') return contents.cells.length
  return contents.kind === 'addressed' ? contents.cells.extent : Stack.size(contents.values)
}

/** About how many bytes a state takes at most. */
export const weight = <S extends State>(program: Program<S>, state: S): number =>
  program.regions.reduce(
    (bytes, region) => bytes + countOf(region.contents(state)) * BYTES_PER_VALUE,
    program.bulk?.(state) ?? 0,
  )

/** Every location but `pc` that differs between two states, lazily. */
export const changes = <S extends State>(
  program: Program<S>,
  before: S,
  after: S,
): Seq.Indexed<Change> =>
  Seq.Indexed(program.regions).flatMap((region) => region.changes(before, after))
