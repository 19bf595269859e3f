/** The dataflow of any lifted machine. */

import { Range } from 'immutable'
import { codeOf, isIndirect, jumpsOf, successorsOf } from '../lifted/code'
import type { Expression, Lifted, Lifting, Place } from '../lifted/form'
import { controlsOf, operandsOf, placesIn, sidesOf, wordIn } from '../lifted/parts'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import * as Stack from '../state/stack'
import {
  ANY_CELL,
  cellIn,
  cellSlot,
  namedSlot,
  NOTHING,
  slotsIn,
  stackSlot,
  type Dataflow,
  type Flow,
  type Footprint,
  type Slot,
  type Target,
} from './dataflow'

const targetOf = (place: Place): Target<unknown> => {
  if (place.kind === 'register') return namedSlot(place.index)
  if (place.kind === 'entry') return { depth: place.depth }
  const address = wordIn(place.address)
  return address === undefined ? ANY_CELL : cellSlot(address)
}

const flowOf = (lifted: Lifted | undefined, pc: number): Flow<unknown> => ({
  next: lifted ? successorsOf(lifted, pc) : [],
  isIndirect: lifted && isIndirect(lifted),
  writes: lifted?.writes?.map(({ place }) => targetOf(place)),
  growth: lifted?.growth,
})

const readBy = (expressions: ReadonlyArray<Expression>): ReadonlyArray<Place> =>
  placesIn(expressions).filter((place, index, all) => all.indexOf(place) === index)

/** The places are found once, so that a step has only to turn them into slots. */
export const footprintOf = <S>(
  { named, stack }: Lifting<S>,
  lifted: Lifted | undefined,
): ((state: S) => Footprint) => {
  if (lifted === undefined) return () => NOTHING
  const slotOf = (place: Place, state: S): Slot => {
    if (place.kind === 'register') return namedSlot(place.index)
    if (place.kind === 'entry') return stackSlot(Stack.size(stack?.get(state)) - 1 - place.depth)
    const { address } = place
    return cellSlot(
      Number(address.kind === 'constant' ? address.value : named(state, address.index)),
    )
  }
  const slotsOf = (places: ReadonlyArray<Place>, state: S): ReadonlyArray<Slot> =>
    places.map((place) => slotOf(place, state))
  const alsoReads = readBy(controlsOf(lifted))
  const tested = lifted.jump?.when && readBy(sidesOf(lifted.jump.when))
  const writes = (lifted.writes ?? []).map(({ place, value }) => ({
    place,
    reads: readBy([value, ...operandsOf(place)]),
    root: readBy([value]).length === 0 ? ('constant' as const) : undefined,
  }))
  return (state) => ({
    alsoReads: slotsOf(alsoReads, state),
    writes: writes.map(({ place, reads, root }) => ({
      slot: slotOf(place, state),
      reads: slotsOf(reads, state),
      root,
    })),
    tested: tested && slotsOf(tested, state),
  })
}

export const liftedDataflow = <S extends State>(lifting: Lifting<S>): Dataflow<S> => {
  const { names, named, memory, stack, length, at } = lifting
  const addresses = Range(0, length).toArray()
  const code = codeOf(lifting)
  const footprints = addresses.map((pc) => footprintOf(lifting, at(pc)))
  const targets = lazily(() => addresses.map((pc) => flowOf(at(pc), pc).writes ?? []))
  const mayWrite = (slot: Slot, target: Target<unknown>): boolean =>
    target === slot || (target === ANY_CELL && cellIn(slot) !== undefined)
  const slots = slotsIn<S>({
    names,
    named,
    cell: memory?.get,
    stacks: stack && [['stack', stack.get]],
  })
  return {
    ...slots,
    footprint: (state) => footprints[state.pc]?.(state) ?? NOTHING,
    flowAt: (pc) => flowOf(code.at(pc), pc),
    writersOf: (slot) =>
      slots.isStacked(slot)
        ? undefined
        : {
            addresses: targets().flatMap((own, pc) =>
              own.some((target) => mayWrite(slot, target)) ? [pc] : [],
            ),
            cell: cellIn(slot),
          },
    jumps: jumpsOf(code),
  }
}
