import * as E from 'fp-ts/Either'
import { constTrue, pipe } from 'fp-ts/function'
import type { List } from 'immutable'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { locate } from '../../core/machine/locate'
import type { Setup } from '../../core/run/setup'
import { either, neverStop, stopOnArrival, stopOnLeaving, type Stop } from '../../core/run/stop'
import { bitOf } from '../../core/run/threading'
import type { Location, State } from '../../core/state/location'
import { holdsIn, parseCondition } from '../condition'
import { showSource } from '../describe'
import { changeOf, locateData, readOf, writeOf } from '../watching'
import type { Access, Direction } from './command'
import type { Place } from './places'

interface Conditional {
  readonly id: number
  readonly condition: string | undefined
  readonly holds: (state: State) => boolean
}

export type Breakpoint = Conditional &
  (
    | { readonly kind: 'break'; readonly place: Place; readonly once?: true }
    | {
        readonly kind: 'watch'
        readonly location: Location<State>
        readonly on?: Access
        readonly stop: Stop
      }
  )

const conditional = (
  { program }: Setup,
  id: number,
  condition: string | undefined,
): E.Either<string, Conditional> =>
  condition === undefined
    ? E.right({ id, condition, holds: constTrue })
    : pipe(
        parseCondition(program, condition),
        E.map((parsed) => ({ id, condition, holds: (state: State) => holdsIn(parsed, state) })),
      )

export const makeBreakpoint = (
  setup: Setup,
  id: number,
  place: Place,
  condition: string | undefined,
  once?: true,
): E.Either<string, Breakpoint> =>
  pipe(
    conditional(setup, id, condition),
    E.map((common) => ({ ...common, kind: 'break', place, once })),
  )

const watched = ({ program }: Setup, location: Location<State>, on: Access | undefined): Stop => {
  if (on === undefined) return changeOf(program, location)
  const read = readOf(program, location)
  return on === 'read' ? read : either(read, writeOf(program, location))
}

/** Its condition is tested on the state after the step, whichever way a move goes. */
export const makeWatchpoint = (
  setup: Setup,
  id: number,
  name: string,
  condition: string | undefined,
  on?: Access,
): E.Either<string, Breakpoint> =>
  pipe(
    (on ? locateData : locate)(setup.program, name),
    E.bindTo('location'),
    E.apS('common', conditional(setup, id, condition)),
    E.map(({ location, common }) => {
      const all = watched(setup, location, on)
      const stop: Stop =
        condition === undefined
          ? all
          : { ...all, test: (before, after) => all.test(before, after) && common.holds(after) }
      return { ...common, kind: 'watch', location, on, stop }
    }),
  )

/** Whether a state is at a breakpoint. Staying on a halting instruction is not a second arrival. */
export const holdsAt = ({ program }: Setup, breakpoint: Breakpoint, state: State): boolean =>
  breakpoint.kind === 'break' &&
  state.pc === breakpoint.place.pc &&
  !program.halted(state) &&
  !program.isEarly?.(state) &&
  breakpoint.holds(state)

/** Stops at a state that is at one of some breakpoints. Many cost no more than one. */
const atAny = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop => {
  const byAddress = all
    .filter((one) => one.kind === 'break')
    .groupBy(({ place }) => place.pc)
    .map((group) => group.toArray())
  const addresses = byAddress.keySeq().toArray()
  // Most steps are told from every breakpoint by one bit, which is far quicker than a look-up.
  const mask = addresses.reduce((bits, pc) => bits | bitOf(pc), 0)
  const holds = (state: State): boolean =>
    (mask & bitOf(state.pc)) !== 0 &&
    byAddress.get(state.pc)?.some((one) => holdsAt(setup, one, state)) === true
  if (addresses.length === 0) return neverStop
  return direction === 'forward'
    ? stopOnArrival(holds, { addresses, marks: undefined })
    : stopOnLeaving(holds, addresses)
}

/**
 * Stops at a step that sets off any of some breakpoints. A move ends on the far side of that step:
 * after it when going forward, before it when going backward.
 */
export const trigger = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop =>
  all
    .filter((one) => one.kind === 'watch')
    .map(({ stop }) => stop)
    .reduce(either, atAny(setup, direction, all))

/** `breakpoint 1`, `read watchpoint 2 on reg1`. */
export const nameOf = (breakpoint: Breakpoint): string =>
  (breakpoint.kind === 'break'
    ? `${breakpoint.once ? 'temporary' : ''} breakpoint ${breakpoint.id}`
    : `${breakpoint.on ?? ''} watchpoint ${breakpoint.id} on ${printable(breakpoint.location.name)}`
  ).trimStart()

export const showBreakpoint = (breakpoint: Breakpoint): string => {
  const test = breakpoint.condition === undefined ? '' : ` if ${printable(breakpoint.condition)}`
  if (breakpoint.kind === 'watch') return `${nameOf(breakpoint)}${test}`
  const { place } = breakpoint
  return place.span
    ? `${nameOf(breakpoint)} at ${showPlace(place.span)}${test}: ${showSource(place.span)}`
    : `${nameOf(breakpoint)} at address ${place.pc}${test}`
}

/** The breakpoints that are left once some have been hit. */
export const afterHits = (all: List<Breakpoint>, hits: List<Breakpoint>): List<Breakpoint> =>
  all.filter((one) => !(one.kind === 'break' && one.once && hits.includes(one)))
