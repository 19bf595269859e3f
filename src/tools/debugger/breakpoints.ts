import * as E from 'fp-ts/Either'
import { constTrue, pipe } from 'fp-ts/function'
import { List } from 'immutable'
import { plural } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { holdsIn, parseCondition } from '../../core/machine/condition'
import { locateAll, pinned } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { isVariable, unpinned } from '../../core/machine/source-level'
import type { Setup } from '../../core/run/setup'
import { either, neverStop, stopOnArrival, stopOnLeaving, type Stop } from '../../core/run/stop'
import { bitOf } from '../../core/run/threading'
import { changeOf, differs, locateAllData, readOf, writeOf } from '../../core/run/watching'
import { nameOfAll, type Location, type State } from '../../core/state/location'
import { showSource } from '../report/describe'
import { findPlace, type Place, type Where } from './places'

export type Direction = 'forward' | 'backward'

/** What sets a watchpoint off, if not a change: a read, or a read and any write. */
export type Access = 'read' | 'access'

interface Conditional {
  readonly condition?: string
  /** How many more of its hits a move passes. */
  readonly ignore?: number
}

interface Break<At> extends Conditional {
  readonly at: At
  readonly once?: true
}

/** Its condition is tested on the state after the step, whichever way a move goes. */
interface Watch extends Conditional {
  /** A location, or a range. */
  readonly watch: string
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

/** A variable that comes, goes or moves with a call has not changed. */
const isSameCell = (cell: Location<State>, before: State, after: State): boolean =>
  [before, after].every((state) => cell.read(state) !== undefined) &&
  pinned(cell, before).name === pinned(cell, after).name

const watching = (
  program: Program,
  cells: ReadonlyArray<Location<State>>,
  { on }: Watch,
  holds: Test,
): Stop => {
  const read = on && readOf(program, cells)
  const all =
    read && on === 'access'
      ? either(read, writeOf(program, cells))
      : (read ?? changeOf(program, cells))
  const isOwnChange: Stop['test'] = (before, after) =>
    cells.some((cell) => isSameCell(cell, before, after) && (on || differs(cell)(before, after)))
  const isMeant = cells.some(isVariable) ? isOwnChange : constTrue
  return holds === constTrue && isMeant === constTrue
    ? all
    : {
        ...all,
        test: (before, after) => all.test(before, after) && isMeant(before, after) && holds(after),
      }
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
    (spec.on ? locateAllData : locateAll)(program, spec.watch),
    E.bindTo('cells'),
    E.apS('holds', test),
    E.map(({ cells, holds }) => ({
      ...spec,
      id,
      watch: nameOfAll(cells),
      stop: watching(program, cells, spec, holds),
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
    ? stopOnArrival(holds, { addresses, saved: undefined })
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
    : `${breakpoint.on ?? ''} watchpoint ${breakpoint.id} on ${printable(unpinned(breakpoint.watch))}`
  ).trimStart()

export const showBreakpoint = (breakpoint: Breakpoint): string => {
  const { condition, ignore } = breakpoint
  const test = condition === undefined ? '' : ` if ${printable(condition)}`
  const when = `${test}${ignore ? `, after ${plural(ignore, 'more hit')}` : ''}`
  if ('watch' in breakpoint) return `${nameOf(breakpoint)}${when}`
  const { span, pc } = breakpoint.at
  return span
    ? `${nameOf(breakpoint)} at ${showPlace(span)}${when}: ${showSource(span)}`
    : `${nameOf(breakpoint)} at address ${pc}${when}`
}

/** The breakpoints that a step sets off. */
export const setOff = (
  setup: Setup,
  direction: Direction,
  all: List<Breakpoint>,
  [before, after]: readonly [State, State],
): List<Breakpoint> =>
  all.filter((one) => trigger(setup, direction, List([one])).test(before, after))

/** Whether a hit of it ends a move. */
export const isHeeded = ({ ignore }: Breakpoint): boolean => !ignore

/** The breakpoints once some have been hit: an ignored one counts down, and a temporary one goes. */
export const afterHits = (all: List<Breakpoint>, hits: List<Breakpoint>): List<Breakpoint> =>
  hits.isEmpty()
    ? all
    : all.flatMap((one) => {
        if (!hits.includes(one)) return [one]
        if (one.ignore) return [{ ...one, ignore: one.ignore - 1 || undefined }]
        return 'at' in one && one.once ? [] : [one]
      })
