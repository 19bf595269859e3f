/** Breakpoints in words, and why a move has ended where it has. */

import { printable } from '../../core/errors/quoting'
import { unpinned } from '../../core/machine/source-level'
import { baseName } from '../../core/source/paths'
import { nameOf, type Breakpoint } from '../../tools/debugger/breakpoints'
import { byLine, type LineSpec } from './breakpoints'
import type { Draft } from './draft'
import type { Page } from './page'

const WATCHED = { change: 'a change', read: 'a read', access: 'a read or write' }

/** `line 4 if reg1 > 0`, `a change of reg1`. */
export const showSpec = ({ sources }: Draft, spec: LineSpec): string => {
  const condition = spec.condition === undefined ? '' : ` if ${spec.condition}`
  if ('watch' in spec)
    return printable(`${WATCHED[spec.on ?? 'change']} of ${unpinned(spec.watch)}${condition}`)
  const place =
    sources.length > 1 ? `${baseName(spec.at.file)}:${spec.at.line}` : `line ${spec.at.line}`
  return printable(`${place}${condition}${spec.once ? ', once' : ''}`)
}

const showHit = (draft: Draft, hit: Breakpoint, isBackward: boolean): string => {
  const [spec] = byLine(hit)
  if (spec === undefined) return `Reached ${nameOf(hit)}.`
  if ('at' in spec) return `Reached the breakpoint at ${showSpec(draft, spec)}.`
  const what = spec.on ?? 'change'
  const when = isBackward ? `The next step makes the ${what}` : `The last step made the ${what}`
  return `Reached the watchpoint on ${showSpec(draft, spec)}. ${when}.`
}

/** A sentence for each breakpoint that ended the last move, and for the result of a call that it left. */
export const whyStopped = ({ draft, session, reasons }: Page): ReadonlyArray<string> => {
  // Only a forward move is stopped: one that goes back seeks the step that it has found.
  const isBackward = session?.debug.here.status === 'paused'
  return reasons.flatMap((event) => {
    if (event.kind === 'returned') return printable(event.text)
    return event.kind === 'hit'
      ? event.breakpoints.map((hit) => showHit(draft, hit, isBackward)).toArray()
      : []
  })
}
