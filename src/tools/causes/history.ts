/** The writes of a location or a range, up to the present. */

import { List, Map } from 'immutable'
import { plural, type Lines } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Timeline } from '../../core/history/timeline'
import type { Write } from '../../core/machine/dataflow'
import { pinned } from '../../core/machine/locate'
import { isVariable, unpinned } from '../../core/machine/source-level'
import type { Snapshot } from '../../core/run/engine'
import { slotIn } from '../../core/run/watching'
import * as W from '../../core/run/work'
import { brief } from '../../core/state/brief'
import { nameOfAll, type Location, type State } from '../../core/state/location'
import { sameValue } from '../../core/state/value'
import { firstFew, showEvent, showInstruction, showStep } from '../report/describe'
import { passBackward, type Findings, type Follower } from './backward'
import type { Transition } from './transitions'

/** With its heading, this many fit a terminal. */
const LATEST = 20

/** Each slot is wanted with its location's name. */
interface Found extends Findings<string> {
  readonly lines: List<string>
  readonly count: number
}

/** A line for each of the latest writes, oldest first, under a count of them all. */
export const findHistory = (
  timeline: Timeline,
  locations: ReadonlyArray<Location<State>>,
  here: Snapshot,
): W.Work<Lines> => {
  const { setup } = timeline
  const { program } = setup
  const named = locations.map((one) => (one.pointer ? pinned(one, here.state) : one))
  const wanted = Map(
    named.flatMap((location) => {
      const slot = slotIn(program, location)(here.state)
      return slot === undefined ? [] : [[slot, printable(unpinned(location.name))] as const]
    }),
  )
  const lineOf = (
    { step, before, after, event }: Transition,
    writes: ReadonlyArray<Write>,
  ): string => {
    const effects = writes.map(({ slot }) => {
      const [from, to] = [before, after].map((state) => program.dataflow().held(slot, state).value)
      const change = sameValue(from, to)
        ? ` stays ${brief(to)}`
        : `: ${brief(from)} -> ${brief(to)}`
      return `${wanted.get(slot)}${change}`
    })
    return event
      ? `${showStep(step)} ${showEvent(event)}  ${firstFew(effects, ', ')}`
      : `${showStep(step)} ${showInstruction(setup, program.spanAt(before), firstFew(effects, ', '))}`
  }
  // Before a variable was there, its cell had other uses.
  const variables = named.filter(isVariable).map((one) => pinned(one, here.state))
  const isFirst = ({ before }: Transition): boolean =>
    variables.some(({ read }) => read(before) === undefined)
  const write: Follower<Found, string>['write'] = ({ lines, count }, transition, writes) => ({
    wanted: isFirst(transition) ? wanted.clear() : wanted,
    lines: count < LATEST ? lines.unshift(lineOf(transition, writes)) : lines,
    count: count + 1,
  })
  const pass = passBackward(
    { timeline, here },
    { wanted, lines: List<string>(), count: 0 },
    { write },
  )
  return W.map(pass, ({ lines, count }) => {
    const name = printable(nameOfAll(named.map((one) => ({ name: unpinned(one.name) }))))
    const values = firstFew(
      named.map(({ read }) => brief(read(here.state))),
      ' ',
    )
    if (wanted.isEmpty()) return [`${name} holds nothing`]
    if (count === 0) return [`nothing has written ${name}: it holds ${values}`]
    return [...(count > LATEST ? [`... ${plural(count - LATEST, 'earlier write')}`] : []), ...lines]
  })
}
