/** `print`, and the displays that repeat it after every move. */

import * as E from 'fp-ts/Either'
import { printable } from '../../core/errors/quoting'
import { locateAll, pinned } from '../../core/machine/locate'
import type { Program } from '../../core/machine/machine'
import { isVariable } from '../../core/machine/source-level'
import type { Location, State } from '../../core/state/location'
import { showIn, type Radix } from '../report/radix'
import {
  given,
  inFrame,
  say,
  withNumbered,
  type Action,
  type Debugger,
  type Display,
} from './state'

/** `x = 3`, or why it has no value. */
export const showLocation = (
  program: Program,
  location: Location<State>,
  state: State,
  radix: Radix = 'd',
): string => {
  const [name, value] = [printable(location.name), location.read(state)]
  const { pointer } = location
  if (isVariable(location) && (radix === 'd' || value === undefined))
    return `${name} ${value === undefined ? 'holds nothing:' : '='} ${printable(location.show(state))}`
  if (value !== undefined) return `${name} = ${showIn(radix, program.wordSize, value)}`
  const isAstray = pointer && pinned(location, state) === location
  return `${name} holds nothing${isAstray ? `: ${printable(pointer.name)} holds no address` : ''}`
}

const valuesOf = (
  debug: Debugger,
  text: string,
  radix: Radix,
): E.Either<string, ReadonlyArray<string>> => {
  const [{ program }, state] = [debug.timeline.setup, inFrame(debug)]
  const found = locateAll(program, text)
  if (E.isLeft(found)) return found
  return E.right(found.right.map((location) => showLocation(program, location, state, radix)))
}

export const print =
  (text: string, radix: Radix = 'd'): Action =>
  (debug) =>
    given(debug, valuesOf(debug, text, radix), (lines) => say(debug, lines))

export const showDisplay = ({ id, text, radix }: Display): string =>
  `display ${id}: ${radix === 'd' ? '' : `/${radix} `}${printable(text)}`

const linesOf =
  (debug: Debugger) =>
  ({ id, text, radix }: Display): ReadonlyArray<string> => [
    `  ${id}: ${E.getOrElse((error: string): ReadonlyArray<string> => [error])(valuesOf(debug, text, radix)).join(', ')}`,
  ]

/** What the displays show at the cursor. */
export const displayed = (debug: Debugger): Iterable<string> =>
  debug.displays.flatMap(linesOf(debug))

/** With no location, shows those that there are. */
export const display =
  (text: string, radix: Radix = 'd'): Action =>
  (debug) => {
    if (text === '')
      return say(debug, debug.displays.isEmpty() ? ['no displays'] : displayed(debug))
    const added = { id: (debug.displays.last()?.id ?? 0) + 1, text, radix }
    return given(debug, valuesOf(debug, text, radix), () =>
      say({ ...debug, displays: debug.displays.push(added) }, linesOf(debug)(added)),
    )
  }

/** With no numbers, removes them all. */
export const undisplay =
  (ids: ReadonlyArray<number>): Action =>
  (debug) =>
    withNumbered(debug, ['display', debug.displays], ids, (removed, displays) =>
      say(
        { ...debug, displays },
        removed.isEmpty() ? ['no displays'] : removed.map((one) => `deleted ${showDisplay(one)}`),
      ),
    )
