/**
 * The page holds its breakpoints by line, as parts of the text, and gives the debugger those that
 * it can take. The others are unverified: each waits until its line holds an instruction again.
 */

import * as E from 'fp-ts/Either'
import { uniq } from 'fp-ts/ReadonlyArray'
import { NO_LINE } from '../../core/errors/places'
import type { Setup } from '../../core/run/setup'
import type { Breakpoint, BreakpointSpec } from '../../tools/debugger/breakpoints'
import { perform } from '../../tools/debugger/execute'
import { findPlace, type Line } from '../../tools/debugger/places'
import type { Debugger } from '../../tools/debugger/state'

export type LineSpec = BreakpointSpec<Line>

export type Specs = ReadonlyArray<LineSpec>

/** One in code that no line holds has none. */
export const byLine = ({ condition, ignore, ...one }: Breakpoint): Specs => {
  if ('watch' in one) return [{ watch: one.watch, on: one.on, condition, ignore }]
  const { file = '', line = NO_LINE } = one.at.span ?? {}
  return line === NO_LINE ? [] : [{ at: { file, line }, condition, ignore, once: one.once }]
}

export const specsOf = ({ breakpoints }: Debugger): Specs => breakpoints.toArray().flatMap(byLine)

export const isOn =
  ({ file, line }: Line) =>
  (spec: LineSpec): boolean =>
    'at' in spec && spec.at.file === file && spec.at.line === line

const isSameSpec = (a: LineSpec, b: LineSpec): boolean =>
  a.condition === b.condition &&
  ('at' in a ? isOn(a.at)(b) : 'watch' in b && a.watch === b.watch && a.on === b.on)

export const isAmong =
  (specs: Specs) =>
  (spec: LineSpec): boolean =>
    specs.some((other) => isSameSpec(spec, other))

export const distinct: (specs: Specs) => Specs = uniq({ equals: isSameSpec })

export const without = (specs: Specs, others: Specs): Specs =>
  specs.filter((spec) => !isAmong(others)(spec))

/** Those that a debugger does not have. */
export const unverified = (specs: Specs, debug: Debugger): Specs => without(specs, specsOf(debug))

/** The page's breakpoints, once a command has set, counted down or removed the debugger's. */
export const specsAfter = (specs: Specs, before: Debugger, after: Debugger): Specs =>
  before.breakpoints === after.breakpoints
    ? specs
    : distinct([...unverified(specs, before), ...specsOf(after)])

/** The line of the first instruction on or after a line, if there is one. */
export const landingOf = (setup: Setup, at: Line): Line | undefined => {
  const place = findPlace(setup, at)
  const span = E.isRight(place) ? place.right.span : undefined
  return span && { file: span.file, line: span.line }
}

/** Gives a debugger the page's breakpoints, in place of any others that it has on lines. */
export const withSpecs = (debug: Debugger, specs: Specs): Debugger => {
  const breakpoints = debug.breakpoints.filter((one) => byLine(one).every(isAmong(specs)))
  return unverified(specs, debug)
    .filter(
      (spec) => 'watch' in spec || landingOf(debug.timeline.setup, spec.at)?.line === spec.at.line,
    )
    .reduce(
      (current, spec) => ({
        ...perform(current, { kind: 'break', spec })[0],
        pending: debug.pending,
      }),
      { ...debug, breakpoints },
    )
}
