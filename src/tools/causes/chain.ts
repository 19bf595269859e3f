/** The write that gave a location its value, the writes of what that one read, and so on. */

import { List, Map } from 'immutable'
import { MAX_CHAIN_WRITES } from '../../core/errors/limits'
import type { Span } from '../../core/errors/span'
import { readsOf, type Held, type Root, type Slot, type Write } from '../../core/machine/dataflow'
import type { Event } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { passBackward, type Criterion } from './backward'
import type { Transition } from './transitions'

export interface Read extends Held {
  /** The key of its write in `links`. A start value has no write. */
  readonly key: number
  /** The source does not show it, so neither does the tree. */
  readonly isImplied?: boolean
}

/** One write of a chain. */
export interface Link extends Held {
  readonly key: number
  readonly step: number
  /** The first write has depth 1. One that lies too deep is known only by its step, and has depth `Infinity`. */
  readonly depth: number
  /** The instruction that made it, or else the event. */
  readonly pc?: number
  readonly span?: Span
  readonly event?: Event
  readonly root?: Root
  readonly reads: ReadonlyArray<Read>
}

export interface Chain {
  readonly asked: Read
  /** Those within the depth, latest first. */
  readonly writes: ReadonlyArray<Link>
  readonly links: Map<number, Link>
}

/** Deep enough for a few rounds of a loop, and for a value that passes through some calls. */
export const DEFAULT_DEPTH = 20

interface Want {
  readonly key: number
  readonly depth: number
}

interface Found {
  readonly wanted: Map<Slot, Want>
  readonly links: List<Link>
  readonly keys: number
  readonly listed: number
}

/** Two reads of a slot with no write between them want the same write. */
const want =
  (depth: number) =>
  (found: Found, slot: Slot): Found => {
    const known = found.wanted.get(slot)
    return {
      ...found,
      wanted: found.wanted.set(slot, {
        key: known?.key ?? found.keys,
        depth: Math.min(depth, known?.depth ?? depth),
      }),
      keys: found.keys + (known ? 0 : 1),
    }
  }

/** Follows a location's causes `depth` deep, or with 0, to their ends. */
export const findChain = (criterion: Criterion, depth: number): W.Work<Chain> => {
  const { timeline, here, location, dataflow, slot: first } = criterion

  const withLink = (found: Found, transition: Transition, write: Write, wanted: Want): Found => {
    const { step, before, after, event } = transition
    const link = { ...dataflow.held(write.slot, after), key: wanted.key, step }
    if ((depth > 0 && wanted.depth > depth) || found.listed >= MAX_CHAIN_WRITES) {
      return { ...found, links: found.links.push({ ...link, depth: Infinity, reads: [] }) }
    }
    const slots = readsOf(write).filter((slot, index, all) => all.indexOf(slot) === index)
    const wanting = slots.reduce(want(wanted.depth + 1), found)
    const reads = slots.map((slot) => ({
      ...dataflow.held(slot, before),
      key: wanting.wanted.get(slot)?.key ?? 0,
      isImplied: !write.reads.includes(slot),
    }))
    const maker = event ? { event } : { pc: before.pc, span: timeline.setup.program.spanAt(before) }
    return {
      ...wanting,
      links: found.links.push({ ...link, ...maker, depth: wanted.depth, root: write.root, reads }),
      listed: found.listed + 1,
    }
  }

  // A step makes all of its writes at once, so none of them is the cause of another.
  const take = (found: Found, transition: Transition, writes: ReadonlyArray<Write>): Found =>
    writes.reduce(
      (sum, write) =>
        withLink(sum, transition, write, found.wanted.get(write.slot) ?? { key: 0, depth: 1 }),
      { ...found, wanted: found.wanted.deleteAll(writes.map(({ slot }) => slot)) },
    )

  const none: Found = { wanted: Map(), links: List(), keys: 0, listed: 0 }
  return W.map(
    passBackward(criterion, first === undefined ? none : want(1)(none, first), take),
    ({ links }) => ({
      asked: { location: location.name, value: location.read(here.state), key: 0 },
      writes: links.toArray().filter((link) => link.depth < Infinity),
      links: Map(links.toSeq().map((link) => [link.key, link] as const)),
    }),
  )
}

/** The step of a read's write, or 0 for a start value. */
export const stepOf = ({ links }: Chain, { key }: Read): number => links.get(key)?.step ?? 0

/** Whether a chain ends only where its values began, and not at its depth. */
export const isWhole = ({ writes, links }: Chain): boolean => writes.length === links.size

/** The causes of a write that its source line shows. */
export const causesOf = ({ reads }: Link): ReadonlyArray<Read> =>
  reads.filter(({ isImplied }) => !isImplied)
