/** The write that gave a location its value, the writes of what that one read, and so on. */

import { List, Map } from 'immutable'
import { MAX_CHAIN_WRITES } from '../../core/errors/limits'
import type { Span } from '../../core/errors/span'
import { readsOf, type Held, type Root, type Slot, type Write } from '../../core/machine/dataflow'
import { spanOf } from '../../core/machine/inspect'
import { unpinned } from '../../core/machine/source-level'
import type { Event } from '../../core/run/setup'
import * as W from '../../core/run/work'
import {
  accountOf,
  passBackward,
  placeOf,
  type Criterion,
  type Findings,
  type Follower,
} from './backward'
import { noDecisions, withUndecided } from './decisions'
import type { Transition } from './transitions'
import type { Way } from './ways'

export interface Read extends Held {
  /** The key of its write in `links`. A start value has no write. */
  readonly key: number
  /** The source does not show it, so neither does the tree. */
  readonly isImplied?: boolean
  /** Present for a decision: the instruction that it made run, or kept from running. */
  readonly effect?: { readonly span: Span | undefined; readonly ran: boolean }
}

/** One write of a chain, or one decision, which holds the value that it tested. */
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
  /** Present for a decision. */
  readonly isTaken?: boolean
  /** Present for a decision of a statement: the value of its condition. */
  readonly outcome?: boolean
  /** It stands for what it read, and no finished chain holds it. */
  readonly isTemporary?: boolean
  readonly reads: ReadonlyArray<Read>
}

export interface Chain {
  readonly asked: Read
  /** Those within the depth, latest first. */
  readonly writes: ReadonlyArray<Link>
  readonly links: Map<number, Link>
  /** The decisions that bear on a value, by its key, latest first. */
  readonly decisions: Map<number, List<Read>>
  /** Whether a decision was noticed, and not followed. */
  readonly isDecided: boolean
}

/** Deep enough for a few rounds of a loop, and for a value that passes through some calls. */
export const DEFAULT_DEPTH = 20

interface Want {
  readonly key: number
  readonly depth: number
  /** A jump may keep a write away at every round of a loop. Only the last time is followed. */
  readonly keptBy: ReadonlyArray<Way>
}

interface Found extends Findings<Want>, Pick<Chain, 'isDecided'> {
  readonly links: List<Link>
  readonly bearings: Chain['decisions']
  readonly keys: number
  readonly listed: number
}

/** Two reads of a slot with no write between them want the same write. */
const want =
  (depth: number) =>
  (found: Found, slot: Slot): Found => {
    const known = found.wanted.get(slot) ?? { key: found.keys, depth, keptBy: [] }
    return {
      ...found,
      wanted: found.wanted.set(slot, { ...known, depth: Math.min(depth, known.depth) }),
      keys: Math.max(found.keys, known.key + 1),
    }
  }

/** The key of the value that was asked about. */
const ASKED = 0

/** Puts in the place of each temporary what it was made from. A value gets the name that its write gave it. */
const withoutTemporaries = (latestFirst: List<Link>): List<Link> => {
  const folded = latestFirst.reduceRight((earlier, link) => {
    const reads = List(link.reads)
      .flatMap((read) => {
        const {
          isTemporary,
          depth,
          reads: own = [],
          location = read.location,
        } = earlier.get(read.key) ?? {}
        return isTemporary && depth !== Infinity ? own : [{ ...read, location }]
      })
      .groupBy(({ key }) => key)
      .toList()
      .flatMap((same) => same.take(1))
    const isConstant = reads.isEmpty() && link.reads.length > 0 && link.isTaken === undefined
    return earlier.set(link.key, {
      ...link,
      reads: reads.toArray(),
      root: link.root ?? (isConstant ? 'constant' : undefined),
    })
  }, Map<number, Link>())
  return latestFirst
    .filter(({ isTemporary, depth }) => !isTemporary || depth === Infinity)
    .map((link) => folded.get(link.key, link))
}

/** What to do about decisions. To notice them is to look only until the first. */
export type Deciding = 'ignore' | 'notice' | 'follow'

/** Follows a location's causes `depth` deep, or with 0, to their ends. */
export const findChain = (
  criterion: Criterion,
  depth: number,
  deciding: Deciding = 'ignore',
): W.Work<Chain> => {
  const { timeline, here, location, dataflow, level, slot: first } = criterion
  const { program } = timeline.setup
  const { held: heldIn } = level ?? dataflow
  const isWithin = (own: Want, slack = 0): boolean => depth === 0 || own.depth <= depth + slack

  /** Adds a link, and wants what it read and what decided that it ran. */
  const withLink = (
    found: Found,
    { step, before, event }: Transition,
    own: Want,
    made: Held & Pick<Link, 'root' | 'isTaken' | 'outcome' | 'isTemporary'>,
    write: Pick<Write, 'reads' | 'implied'>,
  ): Found => {
    const link = { ...made, key: own.key, step }
    // A temporary is a part of the row that reads it, and so takes no depth.
    const [slack, rise] = made.isTemporary ? [1, 0] : [0, 1]
    if (!isWithin(own, slack) || found.listed >= MAX_CHAIN_WRITES) {
      const decisions = isWithin(own, slack) ? undefined : found.decisions
      return {
        ...found,
        decisions,
        links: found.links.push({ ...link, depth: Infinity, reads: [] }),
      }
    }
    const slots = readsOf(write).filter((slot, index, all) => all.indexOf(slot) === index)
    const wanting = slots.reduce(want(own.depth + rise), found)
    const reads = slots.map((slot) => ({
      ...heldIn(slot, before),
      key: wanting.wanted.get(slot)?.key ?? 0,
      isImplied: !write.reads.includes(slot),
    }))
    const maker = event
      ? { event }
      : { pc: before.pc, span: placeOf(criterion, program.spanAt(before)) }
    return {
      ...wanting,
      decisions:
        found.decisions && !event && !made.isTemporary
          ? withUndecided(found.decisions, before, List([own]))
          : found.decisions,
      links: found.links.push({ ...link, ...maker, depth: own.depth, reads }),
      listed: found.listed + 1,
    }
  }

  // A step makes all of its writes at once, so none of them is the cause of another.
  const write: Follower<Found, Want>['write'] = (found, transition, writes) =>
    writes.reduce(
      (sum, one) => {
        const own = found.wanted.get(one.slot) as Want
        const { name, reads, implied } = accountOf(criterion, one, transition)
        const { location: raw, value } = dataflow.held(one.slot, transition.after)
        const isTemporary = name === undefined && own.key !== ASKED
        const made = {
          location: name ?? raw,
          value,
          root: one.root,
          ...(isTemporary && { isTemporary }),
        }
        return withLink(sum, transition, own, made, level ? { reads } : { reads, implied })
      },
      { ...found, wanted: found.wanted.deleteAll(writes.map(({ slot }) => slot)) },
    )

  const jump: Follower<Found, Want>['jump'] = (found, transition, { way, ran, kept }, tested) => {
    if (deciding === 'notice') return { ...found, decisions: undefined, isDecided: true }
    const { before } = transition
    const held =
      tested[0] === undefined
        ? { location: 'pc', value: before.pc }
        : dataflow.held(tested[0], before)
    const keeps = Map(kept.toList().reverse()).map((pc, slot) => ({
      pc,
      on: found.wanted.get(slot) as Want,
    }))
    const effects = [
      ...keeps.valueSeq().map((keep) => ({ ...keep, ran: false })),
      ...ran.entrySeq().flatMap(([pc, wants]) => wants.map((on) => ({ pc, on, ran: true }))),
    ]
    const key = found.keys
    const shallowest = effects.reduce((least, { on }) => Math.min(least, on.depth), Infinity)
    const noted: Found = {
      ...found,
      keys: key + 1,
      wanted: found.wanted.merge(keeps.map(({ on }) => ({ ...on, keptBy: [...on.keptBy, way] }))),
      bearings: effects.reduce((all, { pc, on, ran: didRun }) => {
        const effect = { span: placeOf(criterion, spanOf(program, pc)), ran: didRun }
        return all.update(on.key, List(), (later) => later.push({ ...held, key, effect }))
      }, found.bearings),
    }
    const own = { key, depth: shallowest + 1, keptBy: [] }
    const made = {
      ...held,
      isTaken: way.isTaken,
      outcome: level?.outcomeOf(before.pc, way.isTaken),
    }
    return withLink(noted, transition, own, made, { reads: tested })
  }

  const heeds = (one: Want, way: Way): boolean => isWithin(one) && !one.keptBy.includes(way)
  const none: Found = {
    wanted: Map(),
    decisions: deciding === 'ignore' ? undefined : noDecisions(program, heeds),
    links: List(),
    bearings: Map(),
    isDecided: false,
    keys: 0,
    listed: 0,
  }
  return W.map(
    passBackward(criterion, first === undefined ? none : want(1)(none, first), { write, jump }),
    ({ links: all, bearings, isDecided }) => {
      const links = level ? withoutTemporaries(all) : all
      return {
        asked: { location: unpinned(location.name), value: location.read(here.state), key: ASKED },
        writes: links.toArray().filter((link) => link.depth < Infinity),
        links: Map(links.toSeq().map((link) => [link.key, link] as const)),
        decisions: bearings,
        isDecided,
      }
    },
  )
}

/** The step of a read's write, or 0 for a start value. */
export const stepOf = ({ links }: Chain, { key }: Read): number => links.get(key)?.step ?? 0

/** Whether a chain ends only where its values began, and not at its depth. */
export const isWhole = ({ writes, links }: Chain): boolean => writes.length === links.size

export const decisionsOn = (
  { decisions }: Chain,
  { key }: Pick<Read, 'key'>,
): ReadonlyArray<Read> => decisions.get(key)?.toArray() ?? []

/** What the write of a value read, as far as its source line shows, and then the decisions. */
export const causesOf = (chain: Chain, value: Pick<Read, 'key'>): ReadonlyArray<Read> => [
  ...(chain.links.get(value.key)?.reads.filter(({ isImplied }) => !isImplied) ?? []),
  ...decisionsOn(chain, value),
]
