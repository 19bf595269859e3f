/** Walks through a formula, which can be too deep for recursion. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { List, Set, Stack } from 'immutable'
import * as T from './terms'

/** The solver decides next to nothing that is larger, and its parser would run out of room. */
export const MOST_NODES = 150_000

/** Each part of some terms once, after its own parts. It stops once it has more than `MOST_NODES`. */
export const nodesOf = (
  terms: ReadonlyArray<T.Term>,
  partsOf = (node: T.Node): ReadonlyArray<T.Term> => node.operands,
): ReadonlyArray<T.Node> =>
  tailRec(
    { todo: Stack(terms.filter(T.isNode)), found: List<T.Node>(), seen: Set<T.Node>() },
    ({ todo, found, seen }) => {
      const node = todo.peek()
      if (node === undefined || found.size > MOST_NODES) return E.right(found.toArray())
      if (seen.has(node)) return E.left({ todo: todo.pop(), found, seen })
      const parts = partsOf(node)
        .filter(T.isNode)
        .filter((part) => !seen.has(part))
      return parts.length > 0
        ? E.left({ todo: todo.pushAll(parts), found, seen })
        : E.left({ todo: todo.pop(), found: found.push(node), seen: seen.add(node) })
    },
  )
