import * as E from 'fp-ts/Either'
import { constTrue, pipe } from 'fp-ts/function'
import type { List } from 'immutable'
import { neverStop, type Stop } from '../../core/fold'
import type { Location } from '../../core/location'
import type { Fields } from '../../core/machine'
import { showPlace } from '../../core/render'
import type { Setup } from '../../core/setup'
import { printable } from '../../core/text'
import { showSource } from '../describe'
import { changeOf } from '../why'
import type { Direction } from './command'
import { parseCondition } from './condition'
import type { Place } from './places'

export type Breakpoint =
  | {
      readonly kind: 'break'
      readonly id: number
      readonly place: Place
      readonly condition: string | undefined
      readonly holds: (state: Fields) => boolean
    }
  | { readonly kind: 'watch'; readonly id: number; readonly location: Location<Fields> }

export const makeBreakpoint = (
  { program }: Setup,
  id: number,
  place: Place,
  condition: string | undefined,
): E.Either<string, Breakpoint> =>
  pipe(
    condition === undefined ? E.right(constTrue) : parseCondition(program, condition),
    E.map((holds): Breakpoint => ({ kind: 'break', id, place, condition, holds })),
  )

/** Whether a state is at a breakpoint. Staying on a halting instruction is not a second arrival. */
export const holdsAt = ({ program }: Setup, breakpoint: Breakpoint, state: Fields): boolean =>
  breakpoint.kind === 'break' &&
  state.pc === breakpoint.place.pc &&
  !program.halted(state) &&
  breakpoint.holds(state)

/**
 * Whether a step sets a breakpoint off. A move ends on the far side of that step: after it when
 * going forward, before it when going backward.
 */
export const trigger =
  (setup: Setup, direction: Direction) =>
  (breakpoint: Breakpoint): Stop => {
    if (breakpoint.kind === 'watch') return changeOf(breakpoint.location)
    return direction === 'forward'
      ? (_, after) => holdsAt(setup, breakpoint, after)
      : (before) => holdsAt(setup, breakpoint, before)
  }

/** Holds when either test does. */
export const either = (a: Stop, b: Stop): Stop => {
  if (a === neverStop || b === neverStop) return a === neverStop ? b : a
  return (before, after) => a(before, after) || b(before, after)
}

/** Whether a step sets off any of some breakpoints. */
export const anyTrigger = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop => {
  if (all.isEmpty()) return neverStop
  // Only the breakpoints at a step's own address are tested, so that many cost no more than one.
  const byAddress = all
    .groupBy((one) => (one.kind === 'break' ? one.place.pc : 'anywhere'))
    .map((group): Stop => {
      const tests = group.toArray().map(trigger(setup, direction))
      return (before, after) => tests.some((test) => test(before, after))
    })
  return either(byAddress.get('anywhere', neverStop), (before, after) =>
    byAddress.get((direction === 'forward' ? after : before).pc, neverStop)(before, after),
  )
}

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
