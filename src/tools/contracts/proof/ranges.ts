/** The inputs that `requires` keeps within a small range. */

import { OrderedMap, OrderedSet } from 'immutable'
import { nodesOf } from '../../../core/proof/nodes'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import type { Ranges } from '../../starts/ranges'
import type { Ask } from './examples'
import type { Problem } from './problem'
import { isQuantifier, nodesInside } from './quantifiers'

/** No more starts than this could ever be run, and a larger limit might not be exact as a number. */
const LARGEST_LIMIT = 2n ** 32n

/** Ranges that every allowed start is within. The solver picks their ends from the constants of `requires`. */
export const rangesOf = ({ inputs, allowed }: Problem, ask: Ask): W.Work<Ranges> => {
  const nodes = nodesOf([allowed]).flatMap((node) =>
    isQuantifier(node) ? nodesInside(node) : [node],
  )
  const constants = nodes.flatMap(({ operands }) =>
    operands.filter((one) => typeof one === 'bigint'),
  )
  const limits = OrderedSet(constants.flatMap((one) => [one, -one]))
    .filter((one) => one * one <= LARGEST_LIMIT ** 2n)
    .sort()
    .toArray()
  const firstNever = (
    candidates: ReadonlyArray<bigint>,
    beyond: (limit: bigint) => T.Truth,
  ): W.Work<bigint | undefined> =>
    W.firstOf(candidates, (limit) =>
      W.map(ask(T.and(allowed, beyond(limit))), ({ kind }) =>
        kind === 'impossible' ? limit : undefined,
      ),
    )
  const mentioned = nodesOf([allowed])
  return W.reduce([...inputs], OrderedMap() as Ranges, (ranges, [name, input]) => {
    const [least, most] = T.rangeOf(input) ?? []
    const candidates = mentioned.includes(input as T.Node) ? limits : []
    return W.andThen(
      firstNever(candidates, (limit) => T.less(limit, input)),
      (high = most) =>
        W.map(
          firstNever(candidates.toReversed(), (limit) => T.less(input, limit)),
          (low = least) =>
            low === undefined || high === undefined
              ? ranges
              : ranges.set(name, [Number(low), Number(high)]),
        ),
    )
  })
}
