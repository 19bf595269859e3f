/** The commands that set, list and remove what the user has asked for. */

import { Seq } from 'immutable'
import { locateAll } from '../../core/machine/locate'
import { isVariable } from '../../core/machine/source-level'
import { nameOfAll } from '../../core/state/location'
import {
  cellToWatch,
  holdsAt,
  makeBreakpoint,
  nameOf,
  showBreakpoint,
  type BreakpointSpec,
} from './breakpoints'
import { showDisplay } from './displays'
import { editsOf, showEdit } from './edits'
import { currentFile } from './looking'
import { given, inFrame, say, withNumbered, type Action, type Debugger, type Reply } from './state'

const set = (debug: Debugger, spec: BreakpointSpec, remarks: ReadonlyArray<string>): Reply => {
  const { timeline, here, breakpoints, nextBreakpoint: id } = debug
  return given(debug, makeBreakpoint(timeline.setup, id, spec, currentFile(debug)), (made) =>
    say({ ...debug, breakpoints: breakpoints.push(made), nextBreakpoint: id + 1 }, [
      showBreakpoint(made),
      ...(here.steps === 0 && holdsAt(timeline.setup, made, here.state)
        ? ["  the run starts here: 'run' stops at it, and 'continue' moves on"]
        : remarks),
    ]),
  )
}

export const add =
  (spec: BreakpointSpec): Action =>
  (debug) =>
    'at' in spec
      ? set(debug, spec, [])
      : given(debug, locateAll(debug.timeline.setup.program, spec.watch), (all) => {
          const named = nameOfAll(all)
          // The elements of an array keep their names, by which each call finds them.
          const isArray = all.length > 1 && all.every(isVariable)
          const cells = isArray ? all : all.map((one) => cellToWatch(one, inFrame(debug)))
          const name = nameOfAll(cells)
          const remark = `  ${all.length > 1 ? 'those cells are' : 'that cell is'} ${named} now`
          return set(
            debug,
            { ...spec, watch: name },
            name === named || all.every(isVariable) ? [] : [remark],
          )
        })

/** Lets moves pass the next hits of a breakpoint, in either direction. */
export const ignore =
  (id: number, count: number): Action =>
  (debug) =>
    withNumbered(debug, ['breakpoint', debug.breakpoints], [id], (named, others) => {
      const changed = named.map((one) => ({ ...one, ignore: count || undefined }))
      const breakpoints = others.concat(changed).sortBy((one) => one.id)
      return say({ ...debug, breakpoints }, changed.map(showBreakpoint))
    })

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
  (debug) =>
    withNumbered(debug, ['breakpoint', debug.breakpoints], ids, (removed, breakpoints) =>
      say({ ...debug, breakpoints }, [
        ...(removed.isEmpty() ? [NONE] : removed.map((one) => `deleted ${nameOf(one)}`)),
        ...(editsOf(debug.timeline.setup).isEmpty() || ids.length > 0
          ? []
          : ["the edits stay: 'delete edits' removes them"]),
      ]),
    )
