import * as E from 'fp-ts/Either'
import { constTrue, pipe } from 'fp-ts/function'
import type { List } from 'immutable'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { holdsIn, parseCondition } from '../../core/machine/condition'
import { locate, pinned } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import type { Setup } from '../../core/run/setup'
import { either, neverStop, stopOnArrival, stopOnLeaving, type Stop } from '../../core/run/stop'
import { bitOf } from '../../core/run/threading'
import { changeOf, locateData, readOf, writeOf } from '../../core/run/watching'
import type { Location, State } from '../../core/state/location'
import { showSource } from '../report/describe'
import { findPlace, type Place, type Where } from './places'

export type Direction = 'forward' | 'backward'

/** What sets a watchpoint off, if not a change: a read, or a read and any write. */
export type Access = 'read' | 'access'

interface Break<At> {
  readonly at: At
  readonly condition?: string
  readonly once?: true
}

/** Its condition is tested on the state after the step, whichever way a move goes. */
interface Watch {
  readonly watch: string
  readonly condition?: string
  readonly on?: Access
}

/** A breakpoint or a watchpoint as it is asked for. It is plain data, and needs no program. */
export type BreakpointSpec<At = Where> = Break<At> | Watch

/** The same, once it has been set in a program. */
export type Breakpoint = { readonly id: number } & (
  (Break<Place> & { readonly holds: (state: State) => boolean }) | (Watch & { readonly stop: Stop })
)

type Test = (state: State) => boolean

const testOf = (program: Program, condition: string | undefined): E.Either<string, Test> =>
  condition === undefined
    ? E.right(constTrue)
    : pipe(
        parseCondition(program, condition),
        E.map((parsed) => (state: State) => holdsIn(parsed, state)),
      )

const watching = (
  program: Program,
  location: Location<State>,
  { on }: Watch,
  holds: Test,
): Stop => {
  const read = on && readOf(program, location)
  const all =
    read && on === 'access'
      ? either(read, writeOf(program, location))
      : (read ?? changeOf(program, location))
  return holds === constTrue
    ? all
    : { ...all, test: (before, after) => all.test(before, after) && holds(after) }
}

/** `file` is the file of a bare line number. */
export const makeBreakpoint = (
  setup: Setup,
  id: number,
  spec: BreakpointSpec,
  file?: string,
): E.Either<string, Breakpoint> => {
  const { program } = setup
  const test = testOf(program, spec.condition)
  if ('at' in spec) {
    return E.flatMap(findPlace(setup, spec.at, file), (at) =>
      E.map((holds: Test) => ({ ...spec, id, at, holds }))(test),
    )
  }
  return pipe(
    (spec.on ? locateData : locate)(program, spec.watch),
    E.bindTo('location'),
    E.apS('holds', test),
    E.map(({ location, holds }) => ({
      ...spec,
      id,
      watch: location.name,
      stop: watching(program, location, spec, holds),
    })),
  )
}

/** `[reg4]` follows its register. A segment's cell stays the one it is now, or every call would move it. */
export const cellToWatch = (location: Location<State>, state: State): Location<State> =>
  location.pointer ? location : pinned(location, state)

/** Whether a state is at a breakpoint. Staying on a halting instruction is not a second arrival. */
export const holdsAt = ({ program }: Setup, breakpoint: Breakpoint, state: State): boolean =>
  'at' in breakpoint &&
  state.pc === breakpoint.at.pc &&
  !program.halted(state) &&
  !program.isEarly?.(state) &&
  breakpoint.holds(state)

/** Stops at a state that is at one of some breakpoints. Many cost no more than one. */
const atAny = (setup: Setup, direction: Direction, all: List<Breakpoint>): Stop => {
  const byAddress = all
    .filter((one) => 'at' in one)
    .groupBy(({ at }) => at.pc)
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
    .filter((one) => 'watch' in one)
    .map(({ stop }) => stop)
    .reduce(either, atAny(setup, direction, all))

/** `breakpoint 1`, `read watchpoint 2 on reg1`. */
export const nameOf = (breakpoint: Breakpoint): string =>
  ('at' in breakpoint
    ? `${breakpoint.once ? 'temporary' : ''} breakpoint ${breakpoint.id}`
    : `${breakpoint.on ?? ''} watchpoint ${breakpoint.id} on ${printable(breakpoint.watch)}`
  ).trimStart()

export const showBreakpoint = (breakpoint: Breakpoint): string => {
  const test = breakpoint.condition === undefined ? '' : ` if ${printable(breakpoint.condition)}`
  if ('watch' in breakpoint) return `${nameOf(breakpoint)}${test}`
  const place = breakpoint.at
  return place.span
    ? `${nameOf(breakpoint)} at ${showPlace(place.span)}${test}: ${showSource(place.span)}`
    : `${nameOf(breakpoint)} at address ${place.pc}${test}`
}

/** The breakpoints that are left once some have been hit. */
export const afterHits = (all: List<Breakpoint>, hits: List<Breakpoint>): List<Breakpoint> =>
  all.filter((one) => !('at' in one && one.once && hits.includes(one)))
