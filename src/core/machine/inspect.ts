import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq } from 'immutable'
import type { Span } from '../errors/span'
import { indexAfter } from '../state/bisect'
import type { Change, Contents, State } from '../state/location'
import * as Stack from '../state/stack'
import { showValue, type Value } from '../state/value'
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

/** Whether a program has an output: values, or lines of text. */
export const hasOutput = ({ io, screen }: Program): boolean => (io ?? screen) !== undefined

const outputOf = <S extends State>({ io, screen }: Program<S>, state: S): Stack.Stack<Value> =>
  io ? io.output(state) : screen?.lines(state)

/** The values that a state has written after its first `count`, oldest first. */
export const outputSince = <S extends State>(
  program: Program<S>,
  count: number,
  state: S,
): ReadonlyArray<Value> => {
  const output = outputOf(program, state)
  return Stack.toArray(output, Stack.size(output) - count).toReversed()
}

/** How many values a state has written. */
export const outputCount = <S extends State>(program: Program<S>, state: S): number =>
  Stack.size(outputOf(program, state))

/** What `outputSince` gives, and then the printed line that has not ended, if it has any text. */
export const allOutput = <S extends State>(
  program: Program<S>,
  state: S,
  count = 0,
): ReadonlyArray<Value> => {
  const open = program.screen?.openLine(state)
  return [...outputSince(program, count, state), ...(open ? [open] : [])]
}

/** A line of text is shown as it is. It holds only printable ASCII. */
export const showOutput = (value: Value): string =>
  typeof value === 'string' ? value : showValue(value)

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

/** Where in the source the instruction at an address is, as it was loaded. */
export const spanOf = ({ listing }: Program, pc: number): Span | undefined => {
  const found = listing[indexAfter((index) => listing[index]?.pc, listing.length, pc) - 1]
  return found?.pc === pc ? found.span : undefined
}
