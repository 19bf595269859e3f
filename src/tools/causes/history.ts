/** The writes of one location, up to the present. */

import { List, Map } from 'immutable'
import { plural } from '../../core/errors/phrases'
import { printable } from '../../core/errors/quoting'
import type { Slot } from '../../core/machine/dataflow'
import { pinned } from '../../core/machine/locate'
import * as W from '../../core/run/work'
import { brief } from '../../core/state/brief'
import { sameValue } from '../../core/state/value'
import { showEvent, showInstruction, showStep } from '../report/describe'
import { passBackward, type Criterion } from './backward'
import type { Transition } from './transitions'

/** With its heading, this many fit a terminal. */
const LATEST = 20

interface Found {
  readonly wanted: Map<Slot, true>
  readonly lines: List<string>
  readonly count: number
}

/** A line for each of the latest writes, oldest first, under a count of them all. */
export const findHistory = (criterion: Criterion): W.Work<ReadonlyArray<string>> => {
  const {
    timeline: { setup },
    here,
    location,
    dataflow,
    slot,
  } = criterion
  const name = printable((location.pointer ? pinned(location, here.state) : location).name)

  const lineOf = ({ step, before, after, event }: Transition, written: Slot): string => {
    const [from, to] = [before, after].map((state) => dataflow.held(written, state).value)
    const effect = sameValue(from, to)
      ? `${name} stays ${brief(to)}`
      : `${name}: ${brief(from)} -> ${brief(to)}`
    return event
      ? `${showStep(step)} ${showEvent(event)}  ${effect}`
      : `${showStep(step)} ${showInstruction(setup, setup.program.spanAt(before), effect)}`
  }

  const first: Found = {
    wanted: Map(slot === undefined ? [] : [[slot, true]]),
    lines: List(),
    count: 0,
  }
  const pass = passBackward(criterion, first, ({ wanted, lines, count }, transition) => ({
    wanted,
    lines: count < LATEST ? lines.unshift(lineOf(transition, slot ?? 0)) : lines,
    count: count + 1,
  }))
  return W.map(pass, ({ lines, count }) => {
    if (slot === undefined) return [`${name} holds nothing`]
    if (count === 0)
      return [`nothing has written ${name}: it holds ${brief(location.read(here.state))}`]
    return [...(count > LATEST ? [`... ${plural(count - LATEST, 'earlier write')}`] : []), ...lines]
  })
}
