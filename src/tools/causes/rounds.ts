/** Folds the earlier rounds of a loop: the writes of instructions that a tree has shown already. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Map, Set } from 'immutable'
import * as Stack from '../../core/state/stack'
import { causesOf, type Chain, type Link, type Read } from './chain'

/** A chain, and how much of it a tree has shown so far. */
export interface Drawn {
  readonly chain: Chain
  /** Writes that lie deeper than this get no row. */
  readonly depth: number
  /** The keys of the writes shown. */
  readonly writes: Set<number>
  /** The addresses of their instructions. */
  readonly instructions: Set<number | undefined>
}

export const withDrawn = (drawn: Drawn, links: ReadonlyArray<Link>): Drawn => ({
  ...drawn,
  writes: links.reduce((all, { key }) => all.add(key), drawn.writes),
  instructions: links.reduce((all, { pc }) => all.add(pc), drawn.instructions),
})

/** A start value has no write. */
export const linkOf = ({ chain }: Drawn, { key }: Read): Link | undefined => chain.links.get(key)

export const isTooDeep = (drawn: Drawn, read: Read): boolean => {
  const depth = linkOf(drawn, read)?.depth ?? 0
  return depth > drawn.depth || depth === Infinity
}

/** Whether a value comes from an instruction that has been shown, but from another of its writes. */
export const isRepeat = (drawn: Drawn, read: Read): boolean => {
  const pc = isTooDeep(drawn, read) ? undefined : linkOf(drawn, read)?.pc
  return pc !== undefined && drawn.instructions.has(pc) && !drawn.writes.has(read.key)
}

/** The repeats among some reads, the repeats among their causes and so on, latest first. */
export const roundsBehind = (drawn: Drawn, reads: ReadonlyArray<Read>): ReadonlyArray<Link> =>
  tailRec(
    { open: Stack.pushAll(Stack.empty, reads), found: Map<number, Link>() },
    ({ open, found }) => {
      if (open === undefined)
        return E.right([...found.values()].toSorted((a, b) => b.step - a.step))
      const { top: read, rest } = open
      const link = isRepeat(drawn, read) && !found.has(read.key) ? linkOf(drawn, read) : undefined
      return E.left(
        link
          ? {
              open: Stack.pushAll(rest, causesOf(drawn.chain, link)),
              found: found.set(link.key, link),
            }
          : { open: rest, found },
      )
    },
  )

/**
 * What some rounds read from outside themselves, in groups that get a row each: the latest write of
 * each instruction, then all of their other writes, and then the start values.
 */
export const causesOfRounds = (
  drawn: Drawn,
  rounds: ReadonlyArray<Link>,
): ReadonlyArray<ReadonlyArray<Read>> => {
  const outside = List(rounds.flatMap((link) => causesOf(drawn.chain, link)))
    .filter((read) => !isTooDeep(drawn, read) && !isRepeat(drawn, read))
    .groupBy(({ key }) => key)
    .toList()
    .flatMap((same) => same.take(1))
  const [written, starts] = outside.partition((read) => linkOf(drawn, read) === undefined)
  const byInstruction = written.groupBy((read) => linkOf(drawn, read)?.pc).toList()
  return [
    ...byInstruction.map((reads) => reads.take(1)),
    byInstruction.flatMap((reads) => reads.rest()),
    starts,
  ].map((reads) => reads.toArray())
}
