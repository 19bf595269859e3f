/** The commands that change the run, or where it stops. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { branch, seek } from '../../core/history/timeline'
import { changes, outputCount } from '../../core/machine/inspect'
import { locate, pinned } from '../../core/machine/locate'
import { applyEvent, withEvents, withInput, type Event } from '../../core/run/setup'
import { showChanges } from '../describe'
import { outlook } from './arrival'
import { holdsAt, makeBreakpoint, nameOf, showBreakpoint, type Breakpoint } from './breakpoints'
import { findPlace } from './places'
import { currentFile } from './questions'
import { given, refuse, say, type Action, type Debugger, type Reply } from './state'

/** Whether an event came from the debugger or a script, and not from the options. */
export const isEdit = (event: Event): boolean => !('scheduled' in event)

/** Makes an event part of the present. Later edits belong to the old future, and go with it. */
export const edit =
  (event: Event): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const { steps, state } = debug.here
    return given(debug, applyEvent(setup.program, state, event), (changed) => {
      const kept = setup.events.filter((other) => other.step <= steps || !isEdit(other))
      const edited = withEvents({ ...setup, events: kept }, [event])
      const [timeline, here] = seek(branch(debug.timeline, steps, edited), steps)
      const next = { ...debug, timeline, here, printed: outputCount(setup.program, state) }
      const effects = [
        state.pc === changed.pc ? '' : `pc: ${state.pc} -> ${changed.pc}`,
        showChanges(changes(setup.program, state, changed).toArray()),
      ].filter((text) => text !== '')
      const summary = effects.join(', ') || 'nothing changed'
      return say(next, [`${summary}; a new future starts at step ${steps}`, ...outlook(next)])
    })
  }

/** Adds a line to the input, or with none, ends it. The past stays, as it read none of this. */
export const supply = (debug: Debugger, line: string | undefined): Debugger => ({
  ...debug,
  timeline: { ...debug.timeline, setup: withInput(debug.timeline.setup, line) },
})

const add = (debug: Debugger, breakpoint: Breakpoint, remarks: ReadonlyArray<string>): Reply =>
  say(
    {
      ...debug,
      breakpoints: debug.breakpoints.push(breakpoint),
      nextBreakpoint: breakpoint.id + 1,
    },
    [showBreakpoint(breakpoint), ...remarks],
  )

export const addBreakpoint =
  (text: string): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const split = /\sif(\s|$)/.exec(text)
    const where = text.slice(0, split?.index).trim()
    const condition = split ? text.slice(split.index + split[0].length).trim() : undefined
    const made = pipe(
      findPlace(setup, currentFile(debug), where),
      E.flatMap((place) => makeBreakpoint(setup, debug.nextBreakpoint, place, condition)),
    )
    return given(debug, made, (breakpoint) =>
      debug.here.steps === 0 && holdsAt(setup, breakpoint, debug.here.state)
        ? add(debug, breakpoint, [
            "  the run starts here: 'run' stops at it, and 'continue' moves on",
          ])
        : add(debug, breakpoint, []),
    )
  }

export const addWatchpoint =
  (text: string): Action =>
  (debug) =>
    given(debug, locate(debug.timeline.setup.program, text), (named) => {
      const location = pinned(named, debug.here.state)
      const remarks = location.name === named.name ? [] : [`  that cell is ${named.name} now`]
      return add(debug, { kind: 'watch', id: debug.nextBreakpoint, location }, remarks)
    })

export const info: Action = (debug) =>
  say(
    debug,
    debug.breakpoints.isEmpty()
      ? ['no breakpoints or watchpoints']
      : debug.breakpoints.map(showBreakpoint),
  )

/** With no numbers, removes them all. */
export const remove =
  (ids: ReadonlyArray<number>): Action =>
  (debug) => {
    const unknown = ids.find((id) => debug.breakpoints.every((breakpoint) => breakpoint.id !== id))
    if (unknown !== undefined)
      return refuse(debug, `no breakpoint has the number ${unknown}; 'info' lists them`)
    const [breakpoints, removed] = debug.breakpoints.partition(
      ({ id }) => ids.length === 0 || ids.includes(id),
    )
    return removed.isEmpty()
      ? info(debug)
      : say(
          { ...debug, breakpoints },
          removed.map((breakpoint) => `deleted ${nameOf(breakpoint)}`),
        )
  }
