/** Stops at the steps that change, write or read a location. */

import * as E from 'fp-ts/Either'
import { isRead, type Dataflow, type SlotAt, type Writers } from '../machine/dataflow'
import { locate, pinned } from '../machine/locate'
import type { Program } from '../machine/machine'
import type { Location, State } from '../state/location'
import { sameValue } from '../state/value'
import { stopOnStep, type Stop } from './stop'

/** Finds a location whose reads and writes are to be followed. A jump writes nothing, so `pc` has none. */
export const locateData = (program: Program, text: string): E.Either<string, Location<State>> =>
  E.filterOrElse(
    (location) => location !== program.pc,
    () =>
      'pc is not among the locations that a step reads or writes; a trace shows the way that it took',
  )(locate(program, text))

/** The slot that a location means in each state. */
export const slotIn = (
  program: Program,
  { slotOf }: Dataflow<State>,
  location: Location<State>,
): SlotAt<State> => {
  if (location === program.pc) return () => undefined
  if (location.pin === undefined) return slotOf(location.name)
  return (state) => {
    const cell = pinned(location, state)
    return cell.pin ? undefined : slotOf(cell.name)(state)
  }
}

/** A stop whose test can only hold for a step that writes some slots. With their writers known, a run can sprint. */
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

const onWrite = (program: Program, location: Location<State>, test: Stop['test']): Stop => {
  if (program.accelerator === undefined || !isFixed(location)) return stopOnStep(test)
  const dataflow = program.dataflow()
  const slot = slotIn(program, dataflow, location)(program.initial)
  return stopAtWriters(test, [slot === undefined ? undefined : dataflow.writersOf?.(slot)])
}

export const differs =
  ({ read }: Pick<Location<State>, 'read'>): Stop['test'] =>
  (before, after) =>
    !sameValue(read(before), read(after))

export const changeOf = (program: Program, location: Location<State>): Stop =>
  onWrite(program, location, differs(location))

/** A write of the same value counts, and so does a change that an edit makes. */
export const writeOf = (program: Program, location: Location<State>): Stop => {
  const dataflow = program.dataflow()
  const [slotAt, isChanged] = [slotIn(program, dataflow, location), differs(location)]
  return onWrite(program, location, (before, after) => {
    const wanted = slotAt(after)
    return (
      dataflow.footprint(before).writes.some(({ slot }) => slot === wanted) ||
      (isFixed(location) && isChanged(before, after))
    )
  })
}

export const readOf = (program: Program, location: Location<State>): Stop => {
  const dataflow = program.dataflow()
  const slotAt = slotIn(program, dataflow, location)
  return stopOnStep((before) => {
    const wanted = slotAt(before)
    return wanted !== undefined && isRead(dataflow.footprint(before), wanted)
  })
}
