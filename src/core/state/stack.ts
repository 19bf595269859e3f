import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { unfold } from 'fp-ts/ReadonlyArray'
import * as O from 'fp-ts/Option'
import { List } from 'immutable'

/**
 * A persistent stack, as a linked list. Unlike Immutable.js's `Stack`, it shows its links, so two
 * stacks compare in time for their differences and not for their depth.
 */
export type Stack<A> = Entry<A> | undefined

export interface Entry<A> {
  readonly top: A
  readonly rest: Stack<A>
  readonly size: number
}

export const empty: Stack<never> = undefined

export const size = (stack: Stack<unknown>): number => (stack === undefined ? 0 : stack.size)

export const push = <A>(rest: Stack<A>, top: A): Entry<A> => ({ top, rest, size: size(rest) + 1 })

/** Pushes values in order, so that the last is on top. */
export const pushAll = <A>(stack: Stack<A>, values: ReadonlyArray<A>): Stack<A> =>
  values.reduce<Stack<A>>(push, stack)

/** Plain recursion is fastest, and safe to this depth. Beyond it, the work is trampolined. */
const SHALLOW = 256

/** `drop` for a count from 0 to 7, with no call, since a Hack argument lies behind a frame of five. */
const dropFew = <A>(stack: Stack<A>, count: number): Stack<A> => {
  const four = (count & 4) === 0 ? stack : stack?.rest?.rest?.rest?.rest
  const two = (count & 2) === 0 ? four : four?.rest?.rest
  return (count & 1) === 0 ? two : two?.rest
}

const dropSome = <A>(stack: Stack<A>, count: number): Stack<A> =>
  count < 8 ? dropFew(stack, count) : dropSome(dropFew(stack, 7), count - 7)

const dropMany = <A>(stack: Stack<A>, count: number): Stack<A> => {
  if (count <= SHALLOW) return dropSome(stack, count)
  const remaining = Math.max(0, size(stack) - count)
  return tailRec(stack, (rest: Stack<A>) =>
    size(rest) > remaining
      ? E.left(dropSome(rest, Math.min(SHALLOW, size(rest) - remaining)))
      : E.right(rest),
  )
}

/** The stack without its top `count` entries. */
export const drop = <A>(stack: Stack<A>, count: number): Stack<A> => {
  if (count <= 0) return stack
  return count < 8 ? dropFew(stack, count) : dropMany(stack, count)
}

/** The entry `depth` below the top. */
export const get = <A>(stack: Stack<A>, depth: number): A | undefined =>
  depth < 0 ? undefined : drop(stack, depth)?.top

/** The top `count` entries, top first. */
export const toArray = <A>(stack: Stack<A>, count = Infinity): ReadonlyArray<A> =>
  unfold(stack, (rest: Stack<A>) =>
    rest && size(stack) - rest.size < count ? O.some([rest.top, rest.rest] as const) : O.none,
  )

/** The stack with the entry `depth` below the top replaced. */
export const set = <A>(stack: Stack<A>, depth: number, value: A): Stack<A> => {
  if (stack === undefined) return stack
  const { top, rest, size: height } = stack
  if (depth === 0) return { top: value, rest, size: height }
  if (depth > SHALLOW) return setDeep(stack, depth, value)
  if (rest === undefined) return stack
  // Two entries a call: a program's locals are mostly this near the top.
  const second =
    depth === 1
      ? { top: value, rest: rest.rest, size: height - 1 }
      : { top: rest.top, rest: set(rest.rest, depth - 2, value), size: height - 1 }
  return { top, rest: second, size: height }
}

const setDeep = <A>(stack: Stack<A>, depth: number, value: A): Stack<A> =>
  pushAll(set(drop(stack, depth), 0, value), toArray(stack, depth).toReversed())

type Pair<A> = readonly [Stack<A>, Stack<A>]

/** Walks down two stacks of one size until they are the same list, or `keepGoing` fails. */
const descend = <A>(pair: Pair<A>, keepGoing: (a: A, b: A) => boolean): Pair<A> =>
  tailRec(pair, ([a, b]: Pair<A>) =>
    a && b && a !== b && keepGoing(a.top, b.top)
      ? E.left([a.rest, b.rest] as const)
      : E.right([a, b] as const),
  )

/** How many entries, counted from the bottom, two stacks share as one list. */
export const sharedSize = <A>(a: Stack<A>, b: Stack<A>): number => {
  const level: Pair<A> = [drop(a, size(a) - size(b)), drop(b, size(b) - size(a))]
  return size(descend(level, () => true)[0])
}

/** Whether two stacks of primitive values hold the same. */
export const same = <A>(a: Stack<A>, b: Stack<A>): boolean => {
  if (a === b) return true
  if (size(a) !== size(b) || a?.top !== b?.top) return false
  const [restOfA, restOfB] = descend([a, b], (x, y) => x === y)
  return restOfA === restOfB
}

/** The entries, top first. */
export const toList = <A>(stack: Stack<A>): List<A> => List(toArray(stack))
