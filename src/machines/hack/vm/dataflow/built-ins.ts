/** What a step that runs built-ins reads and writes: the footprints of its actions, one after another. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map, OrderedSet } from 'immutable'
import {
  copy,
  made,
  reading,
  type Footprint,
  type Slot,
  type Write,
} from '../../../../core/machine/dataflow'
import { HEAP } from '../../layout'
import type { Partway } from '../../os/perform'
import { stackPointer } from '../ram'
import { argumentCount } from '../segments'
import type { Hack } from '../state'
import { call, freed, leave, MOVES_SP, SAVED, SP } from './frames'

/** Stands for all that the built-ins were given or have read, since any of it may decide a word. */
const HEARD: Slot = -1

/** The actions so far, in terms of the state before the step. */
interface Sum {
  readonly written: Map<Slot, Write>
  readonly heard: OrderedSet<Slot>
  readonly alsoReads: OrderedSet<Slot>
  /** The pointers of the frames that were returned through. Every later action rests on them. */
  readonly implied: OrderedSet<Slot>
}

/** What some slots were made from, as far as the step has written them. */
const earlier = ({ written }: Sum, slots: ReadonlyArray<Slot>): ReadonlyArray<Slot> =>
  OrderedSet(slots.flatMap((slot) => written.get(slot)?.reads ?? [slot])).toArray()

const traced = (sum: Sum, { slot, reads, root }: Write): Write => ({
  slot,
  reads: earlier(sum, reads),
  root: root ?? sum.written.get(reads[0] ?? HEARD)?.root,
})

const adding = (sum: Sum, { alsoReads, writes }: Footprint): Sum => ({
  ...sum,
  alsoReads: sum.alsoReads.concat(earlier(sum, alsoReads)),
  implied: sum.implied.concat(
    earlier(
      sum,
      writes.flatMap(({ implied = [] }) => implied),
    ),
  ),
  written: sum.written.merge(Map(writes.map((write) => [write.slot, traced(sum, write)]))),
})

const hearing = (sum: Sum, slots: ReadonlyArray<Slot>): Sum => ({
  ...sum,
  heard: sum.heard.concat(earlier(sum, slots)),
})

const computing = (sum: Sum, slots: ReadonlyArray<Slot>): Sum =>
  adding(sum, { alsoReads: [], writes: slots.map((slot) => copy(slot, HEARD)) })

const from = (first: number, count: number): ReadonlyArray<Slot> =>
  makeBy(count, (offset) => first + offset)

const argumentsOf = (state: Hack): ReadonlyArray<Slot> =>
  from(state.pointers.argument, argumentCount(state))

const afterAction = (before: Sum, { state, routine }: Partway): Sum => {
  const sp = stackPointer(state.stack)
  const sum = hearing(before, argumentsOf(state))
  switch (routine.kind) {
    case 'read':
      return hearing(sum, [routine.address])
    case 'write':
      return computing(sum, [routine.address])
    case 'draw': {
      // A stroke that covers only a part of its word keeps the rest.
      const writes = routine
        .drawing(state.os.devices)
        .strokes.map(({ address, mask }) =>
          mask === 0xffff ? copy(address, HEARD) : copy(address, HEARD, address),
        )
      return adding(sum, { alsoReads: [], writes })
    }
    case 'invoke':
      return adding(computing(sum, from(sp, routine.words.length)), call(sp + routine.words.length))
    case 'give':
      return adding(computing(sum, [sp]), leave(state.pointers, sp + 1))
    default:
      return sum
  }
}

const NOTHING_YET: Sum = {
  written: Map(),
  heard: OrderedSet(),
  implied: OrderedSet(),
  alsoReads: OrderedSet([SP]),
}

/** Before the first action, the step has called a built-in or returned to one with a result. */
const begun = (state: Hack, isReturn: boolean): Sum => {
  const sp = stackPointer(state.stack)
  return isReturn
    ? hearing(adding(NOTHING_YET, leave(state.pointers, sp)), [state.pointers.argument])
    : adding(NOTHING_YET, call(sp))
}

/** `work` is what the built-ins do in the step from one state to another. */
export const footprintOfWork = (
  before: Hack,
  after: Hack,
  work: ReadonlyArray<Partway>,
  isReturn: boolean,
): Footprint => {
  const sum = work.reduce(afterAction, begun(before, isReturn))
  const heard = sum.heard.delete(HEARD).toArray()
  const alsoReads = sum.alsoReads.delete(HEARD).concat(heard, sum.implied).toArray()
  if (after.mode === 'halted') return reading(...alsoReads)

  const implied = sum.implied.toArray()
  const tookKeys = work.some(({ routine }) => routine.kind === 'take-key')
  const settled = (write: Write): Write => {
    if (!write.reads.includes(HEARD)) return { ...write, implied }
    const own = write.reads.filter((slot) => slot !== HEARD && !sum.heard.has(slot))
    const reads = own.length === 0 ? heard : [...heard, ...own]
    const root = tookKeys ? 'input' : reads.length === 0 ? 'constant' : undefined
    return { slot: write.slot, reads, implied, root }
  }
  // A frame that came and went within the step has left no trace.
  const [was, is] = [stackPointer(before.stack), stackPointer(after.stack)]
  const lasts = ({ slot, reads }: Write): boolean =>
    SAVED.includes(slot)
      ? reads.length !== 1 || reads[0] !== slot
      : slot !== SP && (slot < is || slot >= HEAP.first)
  return {
    alsoReads,
    writes: [
      ...sum.written.valueSeq().filter(lasts).map(settled),
      ...from(is, was - is).map(freed),
      isReturn ? made(SP, 'stack-height') : MOVES_SP,
    ],
  }
}
