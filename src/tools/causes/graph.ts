/** The graph of where a program's instructions may lead. It may be too deep for recursion. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Map, Set } from 'immutable'
import * as Stack from '../../core/state/stack'

/** Past every address: where a run halts, or a call returns. */
export const END = Infinity

/** All that can be reached from some items, each once, and after the one that led to it. */
export const reach = <A>(
  firsts: ReadonlyArray<A>,
  keyOf: (item: A) => number,
  onward: (item: A) => ReadonlyArray<A>,
): ReadonlyArray<A> =>
  tailRec(
    {
      open: Stack.pushAll(Stack.empty, firsts.toReversed()),
      seen: Set<number>(),
      found: List<A>(),
    },
    ({ open, seen, found }) => {
      if (open === undefined) return E.right(found.toArray())
      const { top, rest } = open
      return E.left(
        seen.has(keyOf(top))
          ? { open: rest, seen, found }
          : {
              open: Stack.pushAll(rest, onward(top).toReversed()),
              seen: seen.add(keyOf(top)),
              found: found.push(top),
            },
      )
    },
  )

/** For each address, where its instruction may lead. */
export type Successors = Map<number, ReadonlyArray<number>>

/** A tree of all addresses with `END` at its root. A parent has a lower rank than its children. */
type Tree = Map<number, { readonly parent: number; readonly rank: number }>

/** Each address hangs under one of its successors. An endless loop gets a way out at its last jump. */
const anyWayOut = (successors: Successors): Tree => {
  const edges = [...successors].flatMap(([pc, next]) => next.map((parent) => ({ pc, parent })))
  const into = List(edges).groupBy(({ parent }) => parent)
  const edgesInto = (pc: number): typeof edges => into.get(pc)?.toArray() ?? []
  const lastFirst = [...successors.keys()].toSorted((a, b) => b - a)
  const roots = [...edgesInto(END), ...lastFirst.map((pc) => ({ pc, parent: END }))]
  const inOrder = reach(
    roots,
    ({ pc }) => pc,
    ({ pc }) => edgesInto(pc),
  )
  return Map(inOrder.map(({ pc, parent }, rank) => [pc, { parent, rank }]))
}

const commonAncestor = (tree: Tree, first: number, second: number): number =>
  tailRec([first, second] as readonly [number, number], ([a, b]) => {
    const [nodeA, nodeB] = [tree.get(a), tree.get(b)]
    if (a === b || !nodeA || !nodeB) return E.right(a === b ? a : END)
    return E.left(nodeA.rank > nodeB.rank ? [nodeA.parent, b] : [a, nodeB.parent])
  })

/**
 * For each address, the first one that every way from it must pass: its immediate post-dominator.
 * Each fork is moved up to the common ancestor of its successors, until none moves (Cooper, Harvey
 * and Kennedy, "A Simple, Fast Dominance Algorithm").
 */
export const postDominatorsOf = (successors: Successors): ((pc: number) => number) => {
  const first = anyWayOut(successors)
  const forks = [...successors.filter((next) => next.length > 1)].toSorted(([a], [b]) => b - a)
  const moveUp = (tree: Tree, [pc, next]: readonly [number, ReadonlyArray<number>]): Tree => {
    const { parent: old = END, rank = 0 } = tree.get(pc) ?? {}
    const parent = next.reduce((sofar, one) => commonAncestor(tree, sofar, one), old)
    return parent === old ? tree : tree.set(pc, { parent, rank })
  }
  const settled = tailRec(first, (tree: Tree) => {
    const next = forks.reduce(moveUp, tree)
    return next === tree ? E.right(tree) : E.left(next)
  })
  return (pc) => settled.get(pc)?.parent ?? END
}
