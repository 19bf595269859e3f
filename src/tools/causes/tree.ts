/** Lays a chain out as a tree. Each instruction is shown once, and its earlier rounds are folded. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Map, Set } from 'immutable'
import * as Stack from '../../core/state/stack'
import type { Chain, Link, Read } from './chain'

/** A row of the tree. `isCut` tells that some of its causes lie beyond the depth. */
export type Entry = { readonly level: number; readonly read: Read } & (
  | { readonly kind: 'write'; readonly link: Link; readonly isCut: boolean }
  | { readonly kind: 'rounds'; readonly links: ReadonlyArray<Link>; readonly isCut: boolean }
  /** `others` counts further start values, which have no row of their own. */
  | { readonly kind: 'start'; readonly others: number }
  | { readonly kind: 'above' | 'below'; readonly link: Link }
)

/** Reads that are to get one row. Those that a fold leads to get none if they have been shown. */
interface Task {
  readonly level: number
  readonly reads: ReadonlyArray<Read>
  readonly isOptional?: boolean
}

interface Drawing {
  readonly tasks: Stack.Stack<Task>
  /** Branches that went too far to the right, and start again at the margin. */
  readonly postponed: List<Task>
  readonly entries: List<Entry>
  /** The keys of the writes shown, and the addresses of their instructions. */
  readonly shown: Set<number>
  readonly met: Set<number | undefined>
}

/** Fewer writes than this are as quickly read as their count. */
const MANY = 3

export const MAX_LEVEL = 10

export const treeOf = (chain: Chain, depth: number): ReadonlyArray<Entry> => {
  const linkOf = ({ key }: Read): Link | undefined => chain.links.get(key)
  const isTooDeep = (read: Read): boolean => {
    const link = linkOf(read)
    return link !== undefined && (link.depth > depth || link.depth === Infinity)
  }
  const readsOf = ({ reads }: Link): ReadonlyArray<Read> =>
    reads.filter(({ isImplied }) => !isImplied)

  const isRepeat = ({ shown, met }: Drawing, read: Read): boolean => {
    const pc = isTooDeep(read) ? undefined : linkOf(read)?.pc
    return pc !== undefined && met.has(pc) && !shown.has(read.key)
  }

  /** All the writes behind some reads that only repeat instructions met already, latest first. */
  const roundsBehind = (drawing: Drawing, reads: ReadonlyArray<Read>): ReadonlyArray<Link> =>
    tailRec(
      [Stack.pushAll<Read>(Stack.empty, reads), Map<number, Link>()] as const,
      ([open, found]) => {
        if (open === undefined)
          return E.right(Array.from(found.values()).toSorted((a, b) => b.step - a.step))
        const link =
          isRepeat(drawing, open.top) && !found.has(open.top.key) ? linkOf(open.top) : undefined
        return E.left(
          link
            ? ([Stack.pushAll(open.rest, readsOf(link)), found.set(link.key, link)] as const)
            : ([open.rest, found] as const),
        )
      },
    )

  const add = (
    drawing: Drawing,
    entry: Entry,
    links: ReadonlyArray<Link> = [],
    tasks: ReadonlyArray<Task> = [],
  ): Drawing => ({
    tasks: Stack.pushAll(drawing.tasks, tasks.toReversed()),
    postponed: drawing.postponed,
    entries: drawing.entries.push(entry),
    shown: links.reduce((all, { key }) => all.add(key), drawing.shown),
    met: links.reduce((all, { pc }) => all.add(pc), drawing.met),
  })

  /** What is new comes first, so that the rounds after it can fold over it too. */
  const addWrite = (drawing: Drawing, level: number, read: Read, link: Link): Drawing => {
    const isOld = (one: Read): number => Number(drawing.met.add(link.pc).has(linkOf(one)?.pc ?? -1))
    const causes = readsOf(link)
    const tasks = causes
      .filter((one) => !isTooDeep(one))
      .toSorted((a, b) => isOld(a) - isOld(b))
      .map((one) => ({ level: level + 1, reads: [one] }))
    return add(
      drawing,
      { kind: 'write', level, read, link, isCut: causes.some(isTooDeep) },
      [link],
      tasks,
    )
  }

  /** A fold leads to the latest write of each new instruction, then to their other writes, then to start values. */
  const addRounds = (
    drawing: Drawing,
    level: number,
    read: Read,
    links: ReadonlyArray<Link>,
  ): Drawing => {
    const causes = List(links.flatMap(readsOf))
    const exits = causes
      .filter((one) => !isTooDeep(one) && !isRepeat(drawing, one))
      .groupBy(({ key }) => key)
      .valueSeq()
      .flatMap((same) => same.take(1))
      .toList()
    const [written, starts] = exits.partition((one) => linkOf(one) === undefined)
    const byInstruction = written
      .groupBy((one) => linkOf(one)?.pc)
      .valueSeq()
      .toList()
    const tasks = [
      ...byInstruction.map((all) => all.take(1)),
      byInstruction.flatMap((all) => all.rest()),
      starts,
    ].map((reads) => ({ level: level + 1, reads: reads.toArray(), isOptional: true }))
    return add(
      drawing,
      { kind: 'rounds', level, read, links, isCut: causes.some(isTooDeep) },
      links,
      tasks,
    )
  }

  const draw = (drawing: Drawing, task: Task): Drawing => {
    const { level, isOptional } = task
    const reads = isOptional ? task.reads.filter(({ key }) => !drawing.shown.has(key)) : task.reads
    const [read] = reads
    if (read === undefined) return drawing
    const link = linkOf(read)
    if (link === undefined)
      return add(drawing, { kind: 'start', level, read, others: reads.length - 1 })
    if (drawing.shown.has(link.key)) return add(drawing, { kind: 'above', level, read, link })
    if (level >= MAX_LEVEL && readsOf(link).length > 0) {
      const postponed = drawing.postponed.push({ level: 0, reads, isOptional: true })
      return add({ ...drawing, postponed }, { kind: 'below', level, read, link })
    }
    const rounds = isRepeat(drawing, read) ? roundsBehind(drawing, reads) : []
    const rest = { level, reads: reads.slice(1), isOptional: true }
    const next = { ...drawing, tasks: Stack.push(drawing.tasks, rest) }
    return rounds.length >= MANY
      ? addRounds(next, level, read, rounds)
      : addWrite(next, level, read, link)
  }

  const first: Drawing = {
    tasks: Stack.push(Stack.empty, { level: 0, reads: [chain.asked] }),
    postponed: List(),
    entries: List(),
    shown: Set(),
    met: Set(),
  }
  return tailRec(first, (drawing: Drawing) => {
    const { tasks, postponed, entries } = drawing
    if (tasks) return E.left(draw({ ...drawing, tasks: tasks.rest }, tasks.top))
    const task = postponed.first()
    return task
      ? E.left(draw({ ...drawing, postponed: postponed.shift() }, task))
      : E.right(entries.toArray())
  })
}
