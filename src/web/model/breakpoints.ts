/** The page holds its breakpoints by line, so that they outlive an edit of the program. */

import * as E from 'fp-ts/Either'
import { NO_LINE } from '../../core/errors/places'
import {
  makeBreakpoint,
  type Breakpoint,
  type BreakpointSpec,
} from '../../tools/debugger/breakpoints'
import type { Command } from '../../tools/debugger/command'
import type { Line } from '../../tools/debugger/places'
import type { Debugger } from '../../tools/debugger/state'

export type LineSpec = BreakpointSpec<Line>

const byLine = ({ condition, ignore, ...one }: Breakpoint): ReadonlyArray<LineSpec> => {
  if ('watch' in one) return [{ watch: one.watch, on: one.on, condition, ignore }]
  const { file = '', line = NO_LINE } = one.at.span ?? {}
  return line === NO_LINE ? [] : [{ at: { file, line }, condition, ignore, once: one.once }]
}

export const specsOf = ({ breakpoints }: Debugger): ReadonlyArray<LineSpec> =>
  breakpoints.toArray().flatMap(byLine)

export const isSameSpec =
  (a: LineSpec) =>
  (b: LineSpec): boolean =>
    'watch' in a
      ? 'watch' in b && a.watch === b.watch && a.on === b.on && a.condition === b.condition
      : 'at' in b && a.at.file === b.at.file && a.at.line === b.at.line

/** The command that clears a breakpoint if it is set, and otherwise sets it. */
export const toggling = ({ timeline, breakpoints }: Debugger, spec: LineSpec): Command => {
  const made = makeBreakpoint(timeline.setup, 0, spec)
  const [meant = spec] = E.isRight(made) ? byLine(made.right) : []
  const found = breakpoints.filter((one) => byLine(one).some(isSameSpec(meant)))
  return found.isEmpty()
    ? { kind: 'break', spec }
    : { kind: 'delete', ids: found.map(({ id }) => id).toArray() }
}
