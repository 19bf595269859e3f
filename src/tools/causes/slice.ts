/** The source lines of a whole chain. Only a count for each is kept, so memory does not grow with the steps. */

import { constTrue } from 'fp-ts/function'
import { List, Map } from 'immutable'
import { lineKey } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import { readsOf, type Held, type Slot, type Write } from '../../core/machine/dataflow'
import { unpinned } from '../../core/machine/source-level'
import * as W from '../../core/run/work'
import type { State } from '../../core/state/location'
import {
  accountOf,
  passBackward,
  placeOf,
  type Criterion,
  type Findings,
  type Follower,
} from './backward'
import { noDecisions, withUndecided } from './decisions'

export interface SliceLine {
  readonly span: Span
  readonly writes: number
  /** How many of its steps were decisions. */
  readonly decisions: number
}

export interface Slice {
  readonly asked: Held
  /** In source order. */
  readonly lines: ReadonlyArray<SliceLine>
  /** How many of the chain's writes were edits or interrupts. */
  readonly events: number
  /** The start values that the chain ends at. */
  readonly starts: ReadonlyArray<Held>
}

type Count = Omit<SliceLine, 'span'> & { readonly span: Span | undefined }

/** A slot is wanted with `true` if some source line shows it as read. */
interface Found extends Findings<boolean> {
  /** By the instruction's address. */
  readonly counts: Map<number, Count>
  readonly events: number
}

const wantReads = (
  wanted: Map<Slot, boolean>,
  write: Pick<Write, 'reads' | 'implied'>,
): Map<Slot, boolean> =>
  readsOf(write).reduce(
    (all, slot) => all.set(slot, write.reads.includes(slot) || all.get(slot, false)),
    wanted,
  )

/** With decisions, `ofStep` also follows those that led the run to where it is. */
export const findSlice = (
  criterion: Criterion,
  { decisions = false, ofStep = false } = {},
): W.Work<Slice> => {
  const { timeline, here, location, dataflow, level, slot } = criterion
  const { program, sources, initial } = timeline.setup

  const counted = (
    found: Found,
    wanted: Found['wanted'],
    before: State,
    writes: number,
    jumps: number,
  ): Found => {
    const known = found.counts.get(before.pc) ?? {
      span: placeOf(criterion, program.spanAt(before)),
      writes: 0,
      decisions: 0,
    }
    const count = {
      span: known.span,
      writes: known.writes + writes,
      decisions: known.decisions + jumps,
    }
    return {
      wanted,
      decisions: found.decisions && withUndecided(found.decisions, before, List()),
      counts: found.counts.set(before.pc, count),
      events: found.events,
    }
  }

  const follower: Follower<Found, boolean> = {
    write: (found, transition, writes) => {
      const { before, event } = transition
      const told = level && writes.map((write) => accountOf(criterion, write, transition))
      const unwanted = writes.reduce((all, write) => all.delete(write.slot), found.wanted)
      const wanted = (told ?? writes).reduce(wantReads, unwanted)
      // The value that was asked about has its line, even if it is a temporary.
      const count = Math.max(
        (told?.filter(({ name }) => name) ?? writes).length,
        Number(found.counts.isEmpty()),
      )
      return event
        ? { ...found, wanted, events: found.events + 1 }
        : counted(found, wanted, before, count, 0)
    },
    jump: (found, { before }, _, reads) =>
      counted(found, wantReads(found.wanted, { reads }), before, 0, 1),
  }

  const files = Map(sources.map(({ name }, index) => [name, index] as const))
  const inSourceOrder = ({ span: a }: SliceLine, { span: b }: SliceLine): number =>
    files.get(a.file, 0) - files.get(b.file, 0) || a.line - b.line || a.column - b.column

  const none = decisions ? noDecisions<boolean>(program, constTrue) : undefined
  const first: Found = {
    decisions: none && ofStep ? withUndecided(none, here.state, List()) : none,
    wanted: Map(slot === undefined ? [] : [[slot, true]]),
    counts: Map(),
    events: 0,
  }
  return W.map(passBackward(criterion, first, follower), ({ wanted, counts, events }) => ({
    asked: { location: unpinned(location.name), value: location.read(here.state) },
    // The instructions of one statement share its span.
    lines: summed(
      Array.from(counts.values()).flatMap(({ span, ...count }) =>
        span && count.writes + count.decisions > 0 ? [{ span, ...count }] : [],
      ),
      (span) => span,
    ).toSorted(inSourceOrder),
    events,
    starts: Array.from(wanted.filter(Boolean).keys())
      .toSorted((a, b) => a - b)
      .map((start) => (level ?? dataflow).held(start, initial)),
  }))
}

/** A list may hold many instructions on a line. Here each line stands once. */
export const byLine = ({ lines }: Slice): ReadonlyArray<SliceLine> => summed(lines, lineKey)

const summed = (
  lines: ReadonlyArray<SliceLine>,
  keyOf: (span: Span) => unknown,
): ReadonlyArray<SliceLine> =>
  List(lines)
    .groupBy(({ span }) => keyOf(span))
    .valueSeq()
    .map((group) =>
      group.reduce((sum: SliceLine, { writes, decisions }) => ({
        span: sum.span,
        writes: sum.writes + writes,
        decisions: sum.decisions + decisions,
      })),
    )
    .toArray()
