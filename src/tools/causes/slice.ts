/** The source lines of a whole chain. Only a count for each is kept, so memory does not grow with the steps. */

import { List, Map } from 'immutable'
import type { Span } from '../../core/errors/span'
import { readsOf, type Held, type Slot, type Write } from '../../core/machine/dataflow'
import * as W from '../../core/run/work'
import { passBackward, type Criterion } from './backward'
import type { Transition } from './transitions'

export interface SliceLine {
  readonly span: Span
  readonly writes: number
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

interface Found {
  /** `true` for a slot that some source line shows as read. */
  readonly wanted: Map<Slot, boolean>
  /** By the instruction's address. */
  readonly counts: Map<number, { readonly span: Span | undefined; readonly writes: number }>
  readonly events: number
}

const wantReads = (wanted: Map<Slot, boolean>, write: Write): Map<Slot, boolean> =>
  readsOf(write).reduce(
    (all, slot) => all.set(slot, write.reads.includes(slot) || all.get(slot, false)),
    wanted,
  )

export const findSlice = (criterion: Criterion): W.Work<Slice> => {
  const { timeline, here, location, dataflow, slot } = criterion
  const { program, sources, initial } = timeline.setup

  const take = (
    { wanted, counts, events }: Found,
    { before, event }: Transition,
    writes: ReadonlyArray<Write>,
  ): Found => {
    const earlier = writes.reduce(
      wantReads,
      writes.reduce((all, write) => all.delete(write.slot), wanted),
    )
    if (event) return { wanted: earlier, counts, events: events + 1 }
    const known = counts.get(before.pc) ?? { span: program.spanAt(before), writes: 0 }
    const count = { span: known.span, writes: known.writes + writes.length }
    return { wanted: earlier, counts: counts.set(before.pc, count), events }
  }

  const files = Map(sources.map(({ name }, index) => [name, index] as const))
  const inSourceOrder = ({ span: a }: SliceLine, { span: b }: SliceLine): number =>
    files.get(a.file, 0) - files.get(b.file, 0) || a.line - b.line || a.column - b.column

  const first: Found = {
    wanted: Map(slot === undefined ? [] : [[slot, true]]),
    counts: Map(),
    events: 0,
  }
  return W.map(passBackward(criterion, first, take), ({ wanted, counts, events }) => ({
    asked: { location: location.name, value: location.read(here.state) },
    lines: Array.from(counts.values())
      .flatMap(({ span, writes }) => (span ? [{ span, writes }] : []))
      .toSorted(inSourceOrder),
    events,
    starts: Array.from(wanted.filter(Boolean).keys())
      .toSorted((a, b) => a - b)
      .map((start) => dataflow.held(start, initial)),
  }))
}

/** A list may hold many instructions on a line. Here each line stands once. */
export const byLine = ({ lines }: Slice): ReadonlyArray<SliceLine> =>
  List(lines)
    .groupBy(({ span }) => `${span.line}:${span.file}`)
    .valueSeq()
    .flatMap((group) =>
      group
        .take(1)
        .map(({ span }) => ({ span, writes: group.reduce((sum, { writes }) => sum + writes, 0) })),
    )
    .toArray()
