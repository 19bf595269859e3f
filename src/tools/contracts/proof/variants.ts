/**
 * Guesses invariants from the contract itself, as one is taught to: take what is wanted at the end,
 * put a variable of the loop for the result, and let the range stop where the loop has got to.
 */

import {
  conjunctsOf,
  looksBack,
  partsOf,
  subtreesOf,
  type Expression,
  type Predicate,
  type Tree,
} from '../language/syntax'
import { show } from '../language/print'
import { treesOf, type Contract } from '../contract'

type Ranged = Extract<Tree, { readonly variable: string }>

const mapParts = <A extends Tree>(tree: A, change: (part: Tree) => Tree): A =>
  Object.fromEntries(
    Object.entries(tree).map(([key, value]) => [
      key,
      partsOf(tree).includes(value) ? change(value) : value,
    ]),
  ) as A

/** The same, with each `old` around just a location. */
export const oldInside = <A extends Tree>(tree: A, isOld = false): A => {
  if (tree.kind === 'let') return tree
  if (tree.kind === 'old' || tree.kind === 'held') return oldInside(tree.operand as A, true)
  return isOld && (tree.kind === 'location' || tree.kind === 'cell')
    ? ({ kind: 'old', operand: tree } as A)
    : mapParts(tree, (part) => oldInside(part, isOld))
}

/** The subtrees that are read in the present state. */
export const presentIn = (tree: Tree): ReadonlyArray<Tree> =>
  looksBack(tree) ? [] : [tree, ...partsOf(tree).flatMap(presentIn)]

const boundIn = (tree: Tree): ReadonlyArray<string> =>
  subtreesOf(tree).flatMap((one) => (one.kind === 'bound' ? [one.name] : []))

/** `x - 1 + 1` is `x`. */
const cancelled = (tree: Tree): Tree =>
  tree.kind === '+' && tree.left.kind === '-' && show(tree.left.right) === show(tree.right)
    ? tree.left.left
    : tree

const replacing = <A extends Tree>(tree: A, old: Tree, by: Tree): A => {
  if (show(tree) === show(old)) return by as A
  return looksBack(tree)
    ? tree
    : (cancelled(mapParts(tree, (part) => replacing(part, old, by))) as A)
}

const ONE: Expression = { kind: 'number', value: 1n }

const around = (left: Expression): ReadonlyArray<Expression> => [
  { kind: '-', left, right: ONE },
  left,
  { kind: '+', left, right: ONE },
]

/** The cells that a quantifier goes through. */
const cellsOf = ({
  variable,
  body,
}: Ranged): ReadonlyArray<Extract<Tree, { readonly kind: 'cell' }>> =>
  subtreesOf(body)
    .filter((one) => one.kind === 'cell')
    .filter((one) => boundIn(one).length > 0 && boundIn(one).every((name) => name === variable))

/** Alternatives, of which only the first that the samples satisfy is worth a guess. */
export type Variants = ReadonlyArray<Predicate>

/** A condition for the part of a range up to a counter, a pointer or an offset, or from it on, the longest first. */
const partial = (
  whole: Predicate,
  ranged: Ranged,
  counters: ReadonlyArray<Expression>,
): ReadonlyArray<Variants> => {
  const bases = cellsOf(ranged).flatMap(({ address }) =>
    address.kind === '+'
      ? [address.left, address.right].filter((one) => boundIn(one).length === 0)
      : [],
  )
  const pointers = bases.flatMap((right) =>
    counters.map((left): Expression => ({ kind: '-', left, right })),
  )
  const { from: left } = ranged
  const isOffset = left.kind !== 'number' || left.value > 1n
  const offsets = isOffset ? counters.map((right): Expression => ({ kind: '+', left, right })) : []
  return [...counters, ...pointers, ...offsets].flatMap((end) => [
    around(end)
      .toReversed()
      .map((to) => replacing(whole, ranged, { ...ranged, to })),
    around(end).map((from) => replacing(whole, ranged, { ...ranged, from })),
  ])
}

const isRanged = (tree: Tree): tree is Ranged => 'variable' in tree

/** That the cells of which the contract speaks are as they were, throughout their ranges. */
export const unchangedCells = (contract: Contract): ReadonlyArray<Predicate & Ranged> => {
  const atStart = [
    ...contract.lets.map(({ value }) => value),
    ...contract.requires.map(({ predicate }) => predicate),
  ]
  return treesOf(contract)
    .flatMap((tree) => subtreesOf(oldInside(tree, atStart.includes(tree))))
    .filter(isRanged)
    .filter(({ from, to }) => [from, to].flatMap(boundIn).length === 0)
    .flatMap((ranged) =>
      cellsOf(ranged).map((left) => ({
        ...ranged,
        kind: 'forall',
        body: { kind: 'compare', left, comparison: '==', right: { kind: 'old', operand: left } },
      })),
    )
}

/** What is wanted of the whole, said of a part, with the counters of a loop for its results. */
export const variantsOf = (
  wanted: Predicate,
  counters: ReadonlyArray<Expression>,
): ReadonlyArray<Variants> =>
  conjunctsOf(oldInside(wanted)).flatMap((whole) => {
    const results = presentIn(whole).filter(
      (one) => one.kind === 'location' || (one.kind === 'cell' && boundIn(one).length === 0),
    )
    const values = presentIn(whole).some(isRanged) ? counters : counters.flatMap(around)
    const renamed = results.flatMap((result) =>
      values.map((value) => replacing(whole, result, value)),
    )
    return [whole, ...renamed].flatMap((one) => {
      const ranged = presentIn(one).find(isRanged)
      return [[one], ...(ranged ? partial(one, ranged, counters) : [])]
    })
  })

/** The same expression, of the present values of what it reads at the start. */
const afresh = <A extends Tree>(tree: A): A =>
  looksBack(tree) && 'operand' in tree ? afresh(tree.operand as A) : mapParts(tree, afresh)

/** From `r = old(a) % b`, that `a % b` is as it was: what is left to do gives the same result as the whole. */
export const keptBy = (wanted: Predicate): ReadonlyArray<Predicate> =>
  wanted.kind === 'compare' &&
  wanted.comparison === '==' &&
  subtreesOf(wanted.right).some(looksBack) &&
  'left' in afresh(wanted.right)
    ? [{ ...wanted, left: afresh(wanted.right) }]
    : []
