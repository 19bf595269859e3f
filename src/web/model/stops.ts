import * as E from 'fp-ts/Either'
import { NO_LINE } from '../../core/errors/places'
import type { Breakpoint } from '../../tools/debugger/breakpoints'
import type { Access, Command } from '../../tools/debugger/command'
import { findPlace } from '../../tools/debugger/places'
import type { Debugger } from '../../tools/debugger/state'

/** A breakpoint or watchpoint in terms of the text, so that it outlives an edit of the program. */
export type Stop = LineStop | WatchStop

interface WatchStop {
  readonly watch: string
  readonly on?: Access
  readonly condition?: string
}

export interface LineStop {
  readonly file: string
  readonly line: number
  readonly condition?: string
  readonly once?: true
}

const toStop = (breakpoint: Breakpoint): ReadonlyArray<Stop> => {
  const { condition } = breakpoint
  if (breakpoint.kind === 'watch')
    return [{ watch: breakpoint.location.name, on: breakpoint.on, condition }]
  const { span } = breakpoint.place
  return span && span.line !== NO_LINE
    ? [{ file: span.file, line: span.line, condition, once: breakpoint.once }]
    : []
}

export const stopsOf = ({ breakpoints }: Debugger): ReadonlyArray<Stop> =>
  breakpoints.toArray().flatMap(toStop)

export const isIn =
  (file: string) =>
  (stop: Stop): stop is LineStop =>
    'file' in stop && stop.file === file

/** The command that sets a stop. */
export const commandFor = (stop: Stop): Command => {
  const condition = stop.condition === undefined ? '' : ` if ${stop.condition}`
  return 'watch' in stop
    ? { kind: 'watch', text: `${stop.watch}${condition}`, on: stop.on }
    : { kind: 'break', text: `${stop.file}:${stop.line}${condition}`, once: stop.once }
}

export const isSameStop =
  (a: Stop) =>
  (b: Stop): boolean =>
    'watch' in a
      ? 'watch' in b && a.watch === b.watch && a.on === b.on && a.condition === b.condition
      : isIn(a.file)(b) && a.line === b.line

/** A line without an instruction stands for the next that has one. */
const meantBy = ({ timeline }: Debugger, stop: Stop): Stop => {
  if ('watch' in stop) return stop
  const place = findPlace(timeline.setup, stop.file, String(stop.line))
  return E.isRight(place) ? { ...stop, line: place.right.span?.line ?? stop.line } : stop
}

/** The command that clears a stop if it is set, and otherwise sets it. */
export const toggling = (debug: Debugger, stop: Stop): Command => {
  const isMeant = isSameStop(meantBy(debug, stop))
  const found = debug.breakpoints.filter((breakpoint) => toStop(breakpoint).some(isMeant))
  return found.isEmpty()
    ? commandFor(stop)
    : { kind: 'delete', ids: found.map(({ id }) => id).toArray() }
}
