/**
 * Tells the solver what it needs to know of the quantifiers in a formula.
 *
 * Each lemma is true of what its quantifiers stand for, if its fresh variable is given a suitable
 * value, and no two lemmas choose the same variable. So what is impossible with the lemmas is
 * impossible, whichever of them are picked. They do not say all, so an example may be a false one.
 */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { Map, OrderedSet, Set } from 'immutable'
import * as T from '../../../core/proof/terms'
import { nodesOf } from '../../../core/proof/nodes'
import * as Q from './quantifiers'

type Forall = Q.Quantifier<T.Truth>
type Fold = Q.Quantifier<T.Integer>

const isForall = (node: T.Node): node is Forall => Q.isQuantifier(node) && node.sort === 'truth'
const isFold = (node: T.Node): node is Fold => Q.isQuantifier(node) && node.sort === 'integer'

/** For each `forall`, the values that can help to make some formulas true. */
const polaritiesIn = (
  formulas: ReadonlyArray<T.Truth>,
): ReadonlyArray<readonly [Forall, boolean]> => {
  const nodes = nodesOf(formulas)
  const wanted = nodes.reduceRight(
    (known, node) => {
      const own = known.get(node, Set<boolean>())
      const kept = node.operator === 'and' || node.operator === 'or' ? own : Set([true, false])
      const passed = node.operator === 'not' ? own.map((value) => !value) : kept
      return node.operands
        .filter(T.isTruth)
        .reduce((all, part) => all.update(part, Set(), (old) => old.union(passed)), known)
    },
    Map<T.Term, Set<boolean>>(formulas.map((one) => [one, Set([true])])),
  )
  return nodes
    .filter(isForall)
    .flatMap((one) => [...wanted.get(one, [])].map((value) => [one, value] as const))
}

/** What a lemma says, and the part of it that may need lemmas in turn. */
interface Lemma {
  readonly whole: T.Truth
  readonly part: T.Truth
  /** That of a counterexample. */
  readonly index?: T.Integer
}

const counterexample = (forall: Forall): Lemma => {
  const index = T.fresh('integer')
  const part = T.and(Q.isInRange(forall, index), T.not(forall.body(index)))
  return { whole: T.or(forall, part), part, index }
}

const instance = (forall: Forall, index: T.Integer): Lemma => {
  const part = T.implies(Q.isInRange(forall, index), forall.body(index))
  return { whole: T.implies(forall, part), part }
}

/** That something holds throughout a range. It may only be a premise: the index is one where it fails, if any is. */
const throughout = (fold: Fold, holds: (index: T.Integer) => T.Truth): T.Truth => {
  const index = T.fresh('integer')
  return T.implies(Q.isInRange(fold, index), holds(index))
}

/** A sum is no further out than its length times its furthest term. The fresh index is that of this term. */
const bounded = (fold: Fold, isWithin: typeof T.atMost, limits: ReadonlyArray<bigint>): T.Truth => {
  const index = T.fresh('integer')
  const [furthest, length] = [fold.body(index), T.add(T.sub(fold.to, fold.from), 1n)]
  const bounds = limits.map((limit) =>
    T.implies(isWithin(furthest, limit), isWithin(fold, T.mul(limit, length))),
  )
  return T.implies(T.less(0n, length), T.all([Q.isInRange(fold, index), ...bounds]))
}

/** The value for an empty range and for one index, and the bounds of a sum. */
const alone = (fold: Fold, limits: ReadonlyArray<bigint>): T.Truth =>
  T.and(
    T.implies(Q.hasAtMost(fold, 1), T.equal(fold, Q.writtenOut(fold, 1))),
    fold.monoid !== Q.SUM ||
      T.and(
        bounded(fold, T.atMost, limits),
        bounded(fold, (a, b) => T.atMost(b, a), limits),
      ),
  )

/** The indices at which a sum reads a cell that was just written, as by a swap. */
const rewrittenIn = (fold: Fold): ReadonlyArray<Q.Linear> => {
  const written = Q.addressesIn('store', Q.nodesInside(fold)).filter(T.isNode)
  return fold.monoid === Q.SUM
    ? Q.indicesReading(
        fold,
        written.map((one) => Q.linearOf(one)),
      )
    : []
}

/** How `b` follows from `a`, if their bodies agree but at a few indices, and `a` has a part of its range. */
const extending = (a: Fold, b: Fold): T.Truth => {
  const few = [...OrderedSet([a, b].flatMap(rewrittenIn))].map(Q.termOf)
  const isAmong = (indices: ReadonlyArray<T.Integer>, index: T.Integer): T.Truth =>
    T.any(indices.map((one) => T.equal(one, index)))
  const agree = throughout(a, (index) =>
    T.or(isAmong(few, index), T.equal(a.body(index), b.body(index))),
  )
  // The body of `b`, over the range of `a`.
  const part = few.reduce<T.Integer>((sum, index, at) => {
    const counts = T.and(Q.isInRange(a, index), T.not(isAmong(few.slice(0, at), index)))
    return T.add(sum, T.ifElse(counts, T.sub(b.body(index), a.body(index)), 0n))
  }, a)
  const [below, above] = [T.sub(a.from, 1n), T.add(a.to, 1n)]
  const grows = throughout(b, (index) => T.atMost(b.monoid.empty, b.body(index)))
  const isInside = T.and(T.atMost(b.from, a.from), T.atMost(a.to, b.to), grows)
  const spans = (from: T.Integer, to: T.Integer, value: T.Integer): T.Truth =>
    T.implies(T.and(T.equal(b.from, from), T.equal(b.to, to)), T.equal(b, value))
  const longer = (from: T.Integer, to: T.Integer, index: T.Integer): T.Truth => {
    const value = b.monoid.concat(part, b.body(index))
    return T.implies(
      Q.isInRange(b, index),
      T.and(spans(from, to, value), T.implies(isInside, T.atMost(value, b))),
    )
  }
  return T.implies(
    agree,
    T.and(spans(a.from, a.to, part), longer(below, a.to, below), longer(a.from, above, above)),
  )
}

interface Known {
  readonly lemmas: ReadonlyArray<Lemma>
  /** The indices at which each `forall` has an instance, and `false` once it has a counterexample. */
  readonly used: Map<Forall, Set<Q.Linear | false>>
}

/** The solver takes about a second for this many. */
const MOST_LEMMAS = 1500

const partsOf = ({ lemmas }: Known): ReadonlyArray<T.Truth> => lemmas.map(({ part }) => part)

const withTruths = (known: Known, truths: ReadonlyArray<T.Truth>): Known => ({
  ...known,
  lemmas: [...known.lemmas, ...truths.map((whole) => ({ whole, part: whole }))],
})

/** Gives each `forall` that may be false a counterexample, and each that may be true some instances. */
const instantiated = (
  first: Known,
  indicesFor: (forall: Forall) => ReadonlyArray<Q.Linear>,
): Known =>
  tailRec([first, partsOf(first)] as const, ([known, latest]) => {
    const next = polaritiesIn(latest).reduce(({ lemmas, used }, [forall, value]): Known => {
      const before = used.get(forall, Set<Q.Linear | false>())
      const more = OrderedSet<Q.Linear | false>(value ? indicesFor(forall) : [false]).subtract(
        before,
      )
      const added = [...more].map((index) =>
        index ? instance(forall, Q.termOf(index)) : counterexample(forall),
      )
      return { lemmas: [...lemmas, ...added], used: used.set(forall, before.union(more)) }
    }, known)
    if (next.lemmas.length > MOST_LEMMAS) return E.right(known)
    const added = partsOf(next).slice(known.lemmas.length)
    return added.length > 0 ? E.left([next, added] as const) : E.right(next)
  })

const distinct = (terms: ReadonlyArray<T.Integer>): ReadonlyArray<Q.Linear> => [
  ...OrderedSet(terms.map((term) => Q.linearOf(term))),
]

/**
 * A `forall` matters at its ends, at the counterexample to another, and where its body reads a cell
 * that the formula reads too. If it reads none, any variable may be the index that is wanted.
 */
const atReads = (known: Known, isWanted: (forall: Forall) => boolean): Known => {
  const nodes = nodesOf(partsOf(known))
  const read = distinct(Q.addressesIn('select', nodes))
  const variables = nodes.filter(
    (one): one is T.Node<'integer'> => one.sort === 'integer' && one.operator === 'variable',
  )
  const counterexamples = known.lemmas.flatMap(({ index }) => index ?? [])
  return instantiated(known, (forall) => {
    if (!isWanted(forall)) return []
    const indices = Q.indicesReading(forall, read)
    const others = indices.length > 0 ? counterexamples : variables
    return [...distinct([forall.from, forall.to, ...others]), ...indices]
  })
}

const isFlat = (forall: Forall): boolean =>
  !nodesOf([forall.body(T.fresh('integer'))]).some(Q.isQuantifier)

const foldsIn = (known: Known): ReadonlyArray<Fold> => nodesOf(partsOf(known)).filter(isFold)

/** The constants with which some `forall` compares, and those of a count. */
const limitsIn = (formula: T.Truth): ReadonlyArray<bigint> => {
  const compared = nodesOf([formula])
    .filter(isForall)
    .flatMap((one) => Q.nodesInside(one))
    .flatMap((node) => [...T.operandsOf('<=', node), ...T.operandsOf('<', node)])
    .filter((term) => typeof term === 'bigint')
  return [...Set([0n, ...compared].flatMap((n) => [n - 1n, n, n + 1n]))]
}

const extendingAny = (
  some: ReadonlyArray<Fold>,
  others: ReadonlyArray<Fold>,
): ReadonlyArray<T.Truth> =>
  some.flatMap((a) =>
    others.filter((b) => b !== a && b.monoid === a.monoid).map((b) => extending(a, b)),
  )

/** The formula with its lemmas. */
export const withLemmas = (formula: T.Truth): T.Truth => {
  if (!nodesOf([formula]).some(Q.isQuantifier)) return formula
  const denied = instantiated(withTruths({ lemmas: [], used: Map() }, [formula]), () => [])
  const once = atReads(denied, () => true)
  const [folds, limits] = [foldsIn(denied), limitsIn(formula)]
  const ofFolds = [...folds.map((one) => alone(one, limits)), ...extendingAny(folds, folds)]
  // These lemmas read more cells. To go through all pairs of them would be too much.
  const twice = atReads(withTruths(once, ofFolds), isFlat)
  const inInstances = foldsIn(once).filter((one) => !folds.includes(one))
  return T.all([...twice.lemmas.map(({ whole }) => whole), ...extendingAny(inInstances, folds)])
}

/** That no quantifier in a term has more than some indices, and what each then is. This leaves no false example. */
export const shortRangesIn = (term: T.Term, most: number): T.Truth =>
  T.all(
    nodesOf([term])
      .filter(Q.isQuantifier)
      .map((one) => {
        const value = Q.writtenOut<T.Term>(one, most)
        return T.and(
          Q.hasAtMost(one, most),
          one.monoid.equal(one, value),
          shortRangesIn(value, most),
        )
      }),
  )
