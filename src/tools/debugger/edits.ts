/** The commands that change the run. */

import * as E from 'fp-ts/Either'
import { Set, type List } from 'immutable'
import { plural } from '../../core/errors/wording'
import { branch, seek } from '../../core/history/timeline'
import { targetOf } from '../../core/machine/assignment'
import { changes } from '../../core/machine/inspect'
import { locate } from '../../core/machine/locate'
import { hasEvents } from '../../core/run/events'
import {
  applyEvent,
  isKeyed,
  typing,
  withEvents,
  withInput,
  type Event,
  type Setup,
} from '../../core/run/setup'
import { showValue } from '../../core/state/value'
import { showChanges, showEvent } from '../report/describe'
import { openedLevel, showChangeOf } from '../report/statements'
import { arrive, outlook } from './arrival'
import { said } from './events'
import { shownAt } from './output'
import {
  framed,
  given,
  inFrame,
  ofFrame,
  say,
  withNumbered,
  type Action,
  type Debugger,
} from './state'

/** Whether an event came from the debugger or a script, and not from the options. */
export const isEdit = (event: Event): boolean => !('scheduled' in event)

/** In order of step. An edit's number is its place in this list, from 1. Keys are input, and have none. */
export const editsOf = ({ events }: Setup): List<Event> =>
  events.filter((event) => isEdit(event) && !isKeyed(event))

export const showEdit = (event: Event, index: number): string =>
  `edit ${index + 1} at step ${event.step}: ${showEvent(event)}`

/** A script can make thousands. */
const EDITS_NAMED = 3

/** Names the edits after one step and up to another, since a move over them shows another run than the program's own. */
export const editsPassed = (setup: Setup, after: number, until: number): ReadonlyArray<string> => {
  if (!hasEvents(setup, after, until)) return []
  const passed = editsOf(setup)
    .toKeyedSeq()
    .filter(({ step }) => step > after && step <= until)
  const others = passed.count() - EDITS_NAMED
  return [
    ...passed
      .take(EDITS_NAMED)
      .map(
        (event, index) =>
          `passed ${showEdit(event, index)} ('delete edit ${index + 1}' removes it)`,
      )
      .values(),
    ...(others > 0 ? [`passed ${plural(others, 'more edit')}; 'info' lists them`] : []),
  ]
}

/** The debugger with a run that differs from a step on, and its cursor no later than that step. */
const branchedAt = (debug: Debugger, step: number, setup: Setup): Debugger => {
  const known = Math.min(step, debug.timeline.horizon + 1)
  const [timeline, here] = seek(
    branch(debug.timeline, known, setup),
    Math.min(step, debug.here.steps),
  )
  return { ...debug, timeline, here, shown: shownAt(setup.program, here.state) }
}

const isOfOldFuture = (event: Event, step: number): boolean => event.step > step && isEdit(event)

/** Makes an event part of the present. Later edits and keys belong to the old future, and go with it. */
export const withEvent = (debug: Debugger, event: Event): Debugger => {
  const { setup } = debug.timeline
  const events = setup.events.filterNot((other) => isOfOldFuture(other, event.step))
  return branchedAt(debug, event.step, withEvents({ ...setup, events }, [event]))
}

export const edit =
  (event: Event): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const { steps, state } = debug.here
    return given(debug, applyEvent(setup.program, state, event), (changed) => {
      const [edits, keys] = setup.events
        .filter((other) => isOfOldFuture(other, steps))
        .partition(isKeyed)
      const next = withEvent(debug, event)
      const effects = [
        state.pc === changed.pc ? '' : `pc: ${state.pc} -> ${changed.pc}`,
        ('set' in event &&
          openedLevel(setup.program) &&
          showChangeOf(setup.program, targetOf(event.set), state, changed)) ||
          showChanges(changes(setup.program, state, changed).toArray()),
      ].filter((text) => text !== '')
      const summary = effects.join(', ') || 'nothing changed'
      const lost = [
        ...(edits.isEmpty() ? [] : [plural(edits.size, 'later edit')]),
        ...(keys.isEmpty() ? [] : ['the later keys']),
      ]
      const dropped = lost.length === 0 ? '' : `, without ${lost.join(' and ')}`
      return say(next, [
        `${summary}; a new future starts at step ${steps}${dropped}`,
        ...outlook(next),
      ])
    })
  }

/** `LOC=VALUE`. The value may be a variable's, or a constant of its language, such as `true`. */
export const assign =
  (text: string): Action =>
  (debug) => {
    const { program } = debug.timeline.setup
    const [target, value] = [targetOf(text), text.slice(text.indexOf('=') + 1)]
    const [to, from] = [locate(program, target), program.sourceLevel?.locate(value.trim())]
    const held = from && E.isRight(from) ? from.right.read(inFrame(debug)) : undefined
    const name = debug.frame && E.isRight(to) ? ofFrame(debug, to.right).name : target
    const isRewritten = text.includes('=') && (name !== target || held !== undefined)
    const set = isRewritten ? `${name}=${held === undefined ? value : showValue(held)}` : text
    return edit({ step: debug.here.steps, set })(debug)
  }

/** With no numbers, removes them all. A cursor beyond the first of them goes back to its step. */
export const removeEdits =
  (ids: ReadonlyArray<number>): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const edits = editsOf(setup).map((event, index) => ({ event, id: index + 1 }))
    return withNumbered(debug, ['edit', edits], ids, (removed) => {
      const first = removed.first()
      if (first === undefined) return say(debug, ['no edits'])
      const gone = Set(removed.map(({ event }) => event))
      const events = setup.events.filter((event) => !gone.has(event))
      return framed(
        [said(removed.map(({ event, id }) => `deleted ${showEdit(event, id - 1)}`))],
        arrive(branchedAt(debug, first.event.step, { ...setup, events }), false),
      )
    })
  }

/**
 * Adds a line to the input, or with none, ends it. The past stays, as it read none of this. On a
 * machine with a keyboard, the line is typed now.
 */
export const supply = (debug: Debugger, line: string | undefined): Debugger => {
  const { timeline, here, shown } = debug
  return line !== undefined && timeline.setup.program.keyboard
    ? { ...withEvent(debug, typing(here.steps, line)), shown }
    : { ...debug, timeline: { ...timeline, setup: withInput(timeline.setup, line) } }
}
