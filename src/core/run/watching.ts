/** Stops at the steps that change, write or read a location. */

import * as E from 'fp-ts/Either'
import { isRead, type SlotAt, type Writers } from '../machine/dataflow'
import { locate, pinned } from '../machine/locate'
import type { Program } from '../machine/machine'
import { namesOfRange, type Location, type State } from '../state/location'
import { sameValue } from '../state/value'
import { stopOnStep, type Stop } from './stop'

type Locations = ReadonlyArray<Location<State>>

const NOT_DATA =
  'pc is not among the locations that a step reads or writes; a trace shows the way that it took'

/** Finds a location whose reads and writes are to be followed. A jump writes nothing, so `pc` has none. */
export const locateData = (program: Program, text: string): E.Either<string, Location<State>> =>
  E.filterOrElse(
    (location) => location !== program.pc,
    () => NOT_DATA,
  )(locate(program, text))

/** The same, or a range. */
export const locateAllData = (program: Program, text: string): E.Either<string, Locations> =>
  E.flatMap(
    namesOfRange(text),
    E.traverseArray((name) => locateData(program, name)),
  )

/** The slot that a location means in each state. */
export const slotIn = (program: Program, location: Location<State>): SlotAt<State> => {
  const { slotOf } = program.dataflow()
  if (location === program.pc) return () => undefined
  if (location.pin === undefined) return slotOf(location.name)
  return (state) => {
    const cell = pinned(location, state)
    return cell.pin ? undefined : slotOf(cell.name)(state)
  }
}

/** A stop whose test can only hold for a step that writes some slots. With their writers known, a run can fast-forward. */
export const stopAtWriters = (
  test: Stop['test'],
  writers: ReadonlyArray<Writers | undefined>,
): Stop => {
  const known = writers.filter((one) => one !== undefined)
  return known.length < writers.length
    ? stopOnStep(test)
    : stopOnStep(
        test,
        known.flatMap(({ addresses, cell }) => (cell === undefined ? addresses : [])),
        known.flatMap(({ cell }) => cell ?? []),
      )
}

/** Whether a name means the same slot in every state. */
const isFixed = ({ pin, entry }: Location<State>): boolean => !pin && !entry

const onWrite = (program: Program, locations: Locations, test: Stop['test']): Stop => {
  if (program.accelerator === undefined || !locations.every(isFixed)) return stopOnStep(test)
  const slots = locations.map((location) => slotIn(program, location)(program.initial))
  const { writersOf } = program.dataflow()
  return stopAtWriters(
    test,
    slots.map((slot) => (slot === undefined ? undefined : writersOf?.(slot))),
  )
}

export const differs =
  ({ read }: Pick<Location<State>, 'read'>): Stop['test'] =>
  (before, after) =>
    !sameValue(read(before), read(after))

const anyDiffers = (locations: Locations): Stop['test'] => {
  const tests = locations.map(differs)
  return (before, after) => tests.some((test) => test(before, after))
}

export const changeOf = (program: Program, locations: Locations): Stop =>
  onWrite(program, locations, anyDiffers(locations))

/** A write of the same value counts, and so does a change that an edit makes. */
export const writeOf = (program: Program, locations: Locations): Stop => {
  const { footprint } = program.dataflow()
  const slots = locations.map((location) => slotIn(program, location))
  const isChanged = anyDiffers(locations.filter(isFixed))
  return onWrite(
    program,
    locations,
    (before, after) =>
      footprint(before).writes.some(({ slot }) => slots.some((slotAt) => slotAt(after) === slot)) ||
      isChanged(before, after),
  )
}

export const readOf = (program: Program, locations: Locations): Stop => {
  const { footprint } = program.dataflow()
  const slots = locations.map((location) => slotIn(program, location))
  return stopOnStep((before) => {
    const own = footprint(before)
    return slots.some((slotAt) => isRead(own, slotAt(before) ?? NaN))
  })
}
