import * as E from 'fp-ts/Either'
import { constTrue, pipe } from 'fp-ts/function'
import type { List } from 'immutable'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import type { Setup } from '../../core/run/setup'
import { either, neverStop, stopOnArrival, stopOnStep, type Stop } from '../../core/run/stop'
import type { Location, State } from '../../core/state/location'
import { holdsIn, parseCondition } from '../condition'
import { showSource } from '../describe'
import { changeOf } from '../why'
import type { Direction } from './command'
import type { Place } from './places'

export type Breakpoint =
  | {
      readonly kind: 'break'
      readonly id: number
      readonly place: Place
      readonly condition: string | undefined
      readonly holds: (state: State) => boolean
    }
  | { readonly kind: 'watch'; readonly id: number; readonly location: Location<State> }

export const makeBreakpoint = (
  { program }: Setup,
  id: number,
  place: Place,
  condition: string | undefined,
): E.Either<string, Breakpoint> =>
  pipe(
    condition === undefined
      ? E.right(constTrue)
      : pipe(
          parseCondition(program, condition),
          E.map((parsed) => (state: State) => holdsIn(parsed, state)),
        ),
    E.map((holds): Breakpoint => ({ kind: 'break', id, place, condition, holds })),
  )

/** Whether a state is at a breakpoint. Staying on a halting instruction is not a second arrival. */
export const holdsAt = ({ program }: Setup, breakpoint: Breakpoint, state: State): boolean =>
  breakpoint.kind === 'break' &&
  state.pc === breakpoint.place.pc &&
  !program.halted(state) &&
  breakpoint.holds(state)

/** Stops at a state that is at one of some breakpoints. Many cost no more than one. */
const atAny = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop => {
  const byAddress = all
    .filter((one) => one.kind === 'break')
    .groupBy(({ place }) => place.pc)
    .map((group) => group.toArray())
  const holds = (state: State): boolean =>
    byAddress.get(state.pc)?.some((one) => holdsAt(setup, one, state)) === true
  const addresses = byAddress.keySeq().toArray()
  if (addresses.length === 0) return neverStop
  return direction === 'forward'
    ? stopOnArrival(holds, { addresses, marks: undefined })
    : stopOnStep(holds, addresses)
}

/**
 * Stops at a step that sets off any of some breakpoints. A move ends on the far side of that step:
 * after it when going forward, before it when going backward.
 */
export const trigger = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop =>
  all
    .filter((one) => one.kind === 'watch')
    .map(({ location }) => changeOf(location))
    .reduce(either, atAny(setup, direction, all))

/** `breakpoint 1`, `watchpoint 2 on reg1`. */
export const nameOf = (breakpoint: Breakpoint): string =>
  breakpoint.kind === 'break'
    ? `breakpoint ${breakpoint.id}`
    : `watchpoint ${breakpoint.id} on ${printable(breakpoint.location.name)}`

export const showBreakpoint = (breakpoint: Breakpoint): string => {
  if (breakpoint.kind === 'watch') return nameOf(breakpoint)
  const { place, condition } = breakpoint
  const test = condition === undefined ? '' : ` if ${printable(condition)}`
  return place.span
    ? `${nameOf(breakpoint)} at ${showPlace(place.span)}${test}: ${showSource(place.span)}`
    : `${nameOf(breakpoint)} at address ${place.pc}${test}`
}
