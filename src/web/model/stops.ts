import * as E from 'fp-ts/Either'
import { NO_LINE } from '../../core/source'
import type { Breakpoint } from '../../tools/debugger/breakpoints'
import type { Command } from '../../tools/debugger/command'
import { findPlace } from '../../tools/debugger/places'
import type { Debugger } from '../../tools/debugger/state'

/** A breakpoint or watchpoint in terms of the text, so that it outlives an edit of the program. */
export type Stop = LineStop | { readonly watch: string }

export interface LineStop {
  readonly file: string
  readonly line: number
  readonly condition?: string
}

const toStop = (breakpoint: Breakpoint): ReadonlyArray<Stop> => {
  if (breakpoint.kind === 'watch') return [{ watch: breakpoint.location.name }]
  const { span } = breakpoint.place
  return span && span.line !== NO_LINE
    ? [{ file: span.file, line: span.line, condition: breakpoint.condition }]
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
  if ('watch' in stop) return { kind: 'watch', text: stop.watch }
  const condition = stop.condition === undefined ? '' : ` if ${stop.condition}`
  return { kind: 'break', text: `${stop.file}:${stop.line}${condition}` }
}

const toggle = (debug: Debugger, stop: Stop, isSame: (other: Stop) => boolean): Command => {
  const found = debug.breakpoints.filter((breakpoint) => toStop(breakpoint).some(isSame))
  return found.isEmpty()
    ? commandFor(stop)
    : { kind: 'delete', ids: found.map(({ id }) => id).toArray() }
}

/** A line without an instruction stands for the next that has one. */
export const toggleBreakpoint = (debug: Debugger, file: string, line: number): Command => {
  const place = findPlace(debug.timeline.setup, file, String(line))
  const meant = E.isRight(place) ? place.right.span?.line : line
  return toggle(debug, { file, line }, (other) => isIn(file)(other) && other.line === meant)
}

export const isWatchOf =
  (location: string) =>
  (stop: Stop): boolean =>
    'watch' in stop && stop.watch === location

export const toggleWatchpoint = (debug: Debugger, location: string): Command =>
  toggle(debug, { watch: location }, isWatchOf(location))
