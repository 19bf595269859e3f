import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq } from 'immutable'
import type { Change, Contents, State } from '../state/location'
import * as Stack from '../state/stack'
import type { Value } from '../state/value'
import type { Assignment } from './assignment'
import { locate } from './locate'
import type { Program } from './machine'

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
