/** The commands that set, list and remove what the user has asked for. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq } from 'immutable'
import { locate, pinned } from '../../core/machine/locate'
import {
  holdsAt,
  makeBreakpoint,
  makeWatchpoint,
  nameOf,
  showBreakpoint,
  type Breakpoint,
} from './breakpoints'
import type { Access } from './command'
import { showDisplay } from './displays'
import { editsOf, showEdit } from './edits'
import { findPlace } from './places'
import { currentFile } from './questions'
import { given, refuse, say, type Action, type Debugger, type Reply } from './state'

const add = (debug: Debugger, breakpoint: Breakpoint, remarks: ReadonlyArray<string>): Reply =>
  say(
    {
      ...debug,
      breakpoints: debug.breakpoints.push(breakpoint),
      nextBreakpoint: breakpoint.id + 1,
    },
    [showBreakpoint(breakpoint), ...remarks],
  )

/** What stands before an `if`, and the condition after it. */
const splitAtIf = (text: string): readonly [string, string | undefined] => {
  const split = /\sif(\s|$)/.exec(text)
  return [
    text.slice(0, split?.index).trim(),
    split ? text.slice(split.index + split[0].length).trim() : undefined,
  ]
}

export const addBreakpoint =
  (text: string, once?: true): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const [where, condition] = splitAtIf(text)
    const made = pipe(
      findPlace(setup, currentFile(debug), where),
      E.flatMap((place) => makeBreakpoint(setup, debug.nextBreakpoint, place, condition, once)),
    )
    return given(debug, made, (breakpoint) =>
      debug.here.steps === 0 && holdsAt(setup, breakpoint, debug.here.state)
        ? add(debug, breakpoint, [
            "  the run starts here: 'run' stops at it, and 'continue' moves on",
          ])
        : add(debug, breakpoint, []),
    )
  }

/** `[reg4]` follows its register. A segment's cell stays the one it is now, or every call would move it. */
export const addWatchpoint =
  (text: string, on?: Access): Action =>
  (debug) => {
    const { setup } = debug.timeline
    const [what, condition] = splitAtIf(text)
    return given(debug, locate(setup.program, what), (named) => {
      const { name } = named.pointer ? named : pinned(named, debug.here.state)
      const remarks = name === named.name ? [] : [`  that cell is ${named.name} now`]
      return given(
        debug,
        makeWatchpoint(setup, debug.nextBreakpoint, name, condition, on),
        (made) => add(debug, made, remarks),
      )
    })
  }

const NONE = 'no breakpoints or watchpoints'

export const info: Action = (debug) =>
  say(
    debug,
    Seq.Indexed(
      debug.breakpoints.isEmpty() ? [NONE] : debug.breakpoints.map(showBreakpoint),
    ).concat(debug.displays.map(showDisplay), editsOf(debug.timeline.setup).toSeq().map(showEdit)),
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
    const edits =
      editsOf(debug.timeline.setup).isEmpty() || ids.length > 0
        ? []
        : ["the edits stay: 'delete edits' removes them"]
    return say({ ...debug, breakpoints }, [
      ...(removed.isEmpty()
        ? [NONE]
        : removed.map((breakpoint) => `deleted ${nameOf(breakpoint)}`)),
      ...edits,
    ])
  }
