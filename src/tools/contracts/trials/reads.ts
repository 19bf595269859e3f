/** What evaluating a tree in one run takes: the locations that it may read, and the effort. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import type { Program } from '../../../core/machine/machine'
import type { Location, State } from '../../../core/state/location'
import { inside, outermost, type Moment, type Scope } from '../language/meaning'
import { cellAt, locationNamed, type Located } from '../language/names'
import { looksBack, partsOf, type Quantified, type Tree } from '../language/syntax'
import { isUndefined, type Evaluator, type Integer } from '../language/values'

/** The first value of a quantifier's variable, and how many there are. */
const extentOf = (
  { valueOf }: Evaluator,
  { from, to }: Quantified<Tree>,
  scope: Scope<Integer>,
): readonly [bigint, number] => {
  const [first, last] = [valueOf(from, scope), valueOf(to, scope)]
  return isUndefined(first) || isUndefined(last) || last < first
    ? [0n, 0]
    : [first, Number(last - first + 1n)]
}

/** The scope of a quantifier's body for each value of its variable. The caller has seen that they are few enough. */
export const scopesOf = (
  values: Evaluator,
  tree: Quantified<Tree>,
  scope: Scope<Integer>,
): ReadonlyArray<Scope<Integer>> => {
  const [first, count] = extentOf(values, tree, scope)
  return makeBy(count, (offset) => inside<Integer>(scope, tree.variable, first + BigInt(offset)))
}

/** The scope of a tree's parts. */
export const scopeBelow = (tree: Tree, scope: Scope<Integer>): Scope<Integer> =>
  looksBack(tree) ? { ...scope, moment: 'start' } : scope

/** Effort is counted in steps. One part of a tree takes about as long as eight, and one value of a start as fifty. */
const EFFORT_OF_A_PART = 8
export const EFFORT_OF_A_VALUE = 50

/** About what it takes to evaluate a tree. */
export const effortToEvaluate = (
  values: Evaluator,
  tree: Tree,
  scope = outermost<Integer>(),
): number => {
  if (!('body' in tree))
    return partsOf(tree).reduce(
      (sum, part) => sum + effortToEvaluate(values, part, scopeBelow(tree, scope)),
      EFFORT_OF_A_PART,
    )
  const [first, count] = extentOf(values, tree, scope)
  const halfway = inside<Integer>(
    scope,
    tree.variable,
    first + BigInt(Math.min(count, 2 ** 53)) / 2n,
  )
  return EFFORT_OF_A_PART + count * effortToEvaluate(values, tree.body, halfway)
}

export interface Read {
  readonly location: Location<State>
  readonly moment: Moment
  /** Present if the address was worked out, and is not just a number. */
  readonly address?: bigint
}

/** From left to right, on either branch of a choice. */
export const readsOf = (
  program: Program,
  values: Evaluator,
  whole: Tree,
  outer = outermost<Integer>(),
): ReadonlyArray<Read> => {
  const read = (
    located: Located,
    { moment }: Scope<Integer>,
    address?: bigint,
  ): ReadonlyArray<Read> =>
    E.isRight(located) ? [{ location: located.right, moment, address }] : []
  const walk = (tree: Tree, scope: Scope<Integer>): ReadonlyArray<Read> => {
    if (tree.kind === 'location') return read(locationNamed(program, tree.name), scope)
    if ('body' in tree) {
      const inBody = scopesOf(values, tree, scope).flatMap((inner) => walk(tree.body, inner))
      return [...walk(tree.from, scope), ...walk(tree.to, scope), ...inBody]
    }
    const below = partsOf(tree).flatMap((part) => walk(part, scopeBelow(tree, scope)))
    if (tree.kind !== 'cell') return below
    const address = values.valueOf(tree.address, scope)
    if (isUndefined(address)) return below
    const computed = tree.address.kind === 'number' ? undefined : address
    return [...below, ...read(cellAt(program, tree.prefix, address), scope, computed)]
  }
  return walk(whole, outer)
}
