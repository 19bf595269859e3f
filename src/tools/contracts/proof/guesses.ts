/** The clauses that might be invariants. Nothing here needs to be right, since induction tests each. */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import { OrderedMap, OrderedSet } from 'immutable'
import { nodesOf } from '../../../core/proof/nodes'
import type { SymbolicState } from '../../../core/proof/symbolic'
import type { Guess } from '../../proof/induction'
import { boundsOf, congruencesOf } from '../../proof/invariants/bounds'
import { equationsOf } from '../../proof/invariants/equations'
import { isLinear, sidesOf, type Fact, type Notation } from '../../proof/invariants/facts'
import { isFixedBy, termsOf } from '../../proof/widening'
import { show } from '../language/print'
import { conjunctsOf, subtreesOf, type Expression, type Predicate } from '../language/syntax'
import { effortToEvaluate } from '../trials/reads'
import type { Conditions } from './obligations'
import type { Problem } from './problem'
import type { Head } from './quantities'
import { keptBy, unchangedCells, variantsOf, type Variants } from './variants'

export interface Clause extends Guess<SymbolicState> {
  readonly place: number
  readonly predicate: Predicate
  readonly text: string
}

const quantifiersIn = (predicate: Predicate): number =>
  subtreesOf(predicate).filter((one) => 'body' in one).length

/** The guess that a condition holds at an address. */
export const clauseAt =
  ({ meaningAt }: Problem, place: number) =>
  (predicate: Predicate): Clause => ({
    place,
    predicate,
    text: show(predicate),
    holds: (state) => meaningAt(state, BigInt(place)).truthOf(predicate).holds,
    isHard: quantifiersIn(predicate) > 0,
  })

const AS_CLAUSE: Notation<Expression> = {
  number: (value) => ({ kind: 'number', value }),
  add: (left, right) => ({ kind: '+', left, right }),
  multiply: (left, right) => ({ kind: '*', left, right }),
}

/** `i + 1 <= n` is written `i < n`, and `i + 5 <= 0` as `i <= -5`. */
const predicateOf =
  ({ fixed, changing }: Head) =>
  (fact: Fact): Predicate => {
    const variable = fact.polynomial.filter(({ factors }) => factors.length > 0)
    const constant = fact.polynomial.find(({ factors }) => factors.length === 0)?.coefficient ?? 0n
    const sides = (polynomial: Fact['polynomial']): readonly [Expression, Expression] =>
      sidesOf({ ...fact, polynomial }, [...fixed, ...changing], AS_CLAUSE)
    const isStrict = fact.comparison === '<=' && constant === 1n && variable.length > 1
    const [left, right] = sides(isStrict ? variable : fact.polynomial)
    if (fact.modulus !== undefined) {
      const difference: Expression =
        right.kind === 'number' && right.value === 0n ? left : { kind: '-', left, right }
      const rest: Expression = {
        kind: '%',
        left: difference,
        right: AS_CLAUSE.number(fact.modulus),
      }
      return { kind: 'compare', left: rest, comparison: '==', right: AS_CLAUSE.number(0n) }
    }
    return { kind: 'compare', left, comparison: isStrict ? '<' : fact.comparison, right }
  }

/** A program with a table of constants would otherwise crowd out the bound that is wanted. */
const MOST_CONSTANTS = 24

/** The constants that a program tests, or puts in a location on its way to a loop. */
export const constantsIn = ({ transitions, obligations }: Conditions): ReadonlyArray<bigint> => {
  const ways = [...transitions, ...obligations.filter(({ cause }) => cause !== 'overflow')]
  const tested = nodesOf(ways.map(({ when }) => when))
    .filter(({ operator }) => operator !== 'select' && operator !== 'store')
    .flatMap(({ operands }) => operands)
  const terms = [...tested, ...transitions.flatMap(({ to }) => termsOf(to.state))]
  return [...OrderedSet(terms.filter((one) => typeof one === 'bigint')).take(MOST_CONSTANTS)]
}

/** In steps. A long range is left to the solver, to which its length is nothing. */
const EFFORT_OF_A_GUESS = 100_000

/** Whether a condition holds on each of the visits for which there is effort enough. */
const holdsOn =
  (visits: Head['visits']) =>
  (predicate: Predicate): boolean =>
    tailRec([0, EFFORT_OF_A_GUESS] as readonly [number, number], ([index, left]) => {
      const visit = visits[index]
      if (visit === undefined) return E.right(true)
      const effort = effortToEvaluate(visit, predicate)
      if (effort > left) return E.left([index + 1, left])
      return visit.truthOf(predicate) === true ? E.left([index + 1, left - effort]) : E.right(false)
    })

/** The guesses at a head in three tiers, each costlier than the one before. A tier is made only when it is asked for. */
export const tiersAt = (
  problem: Problem,
  constants: ReadonlyArray<bigint>,
  head: Head,
): ReadonlyArray<() => ReadonlyArray<Clause>> => {
  const { contract } = problem.harness
  const { pc, state, visits, samples, fixed, changing } = head
  const isSeen = holdsOn(visits)
  const seen = (all: ReadonlyArray<Variants>): ReadonlyArray<Predicate> =>
    all.flatMap((variants) => variants.find(isSeen) ?? [])
  const facts = (all: ReadonlyArray<Fact>): ReadonlyArray<Predicate> => all.map(predicateOf(head))

  // An inner loop often keeps what is stated for the outer one.
  const statedElsewhere = contract.checks.flatMap((one) =>
    one.kind === 'decreases' || (one.kind === 'invariant' && one.pc === pc)
      ? []
      : conjunctsOf(one.predicate),
  )
  const unchanged = isFixedBy(problem.start)(state.memory.others) ? [] : unchangedCells(contract)
  const wanted = contract.ensures.flatMap(({ predicate }) => conjunctsOf(predicate))
  const isEmpty = (one: Predicate): boolean =>
    'body' in one && isSeen({ kind: 'compare', left: one.from, comparison: '>', right: one.to })
  const variants = (some: ReadonlyArray<Predicate>): ReadonlyArray<Predicate> =>
    seen(some.flatMap((one) => variantsOf(one, changing))).filter((one) => !isEmpty(one))

  const tiers: ReadonlyArray<() => ReadonlyArray<Predicate>> = [
    () => [
      ...facts(boundsOf(samples, fixed.length, constants)),
      ...facts(equationsOf(samples, fixed.length, 'linear')),
      ...[...statedElsewhere, ...unchanged].filter(isSeen),
    ],
    () => [
      ...facts(equationsOf(samples, fixed.length, 'polynomial').filter((one) => !isLinear(one))),
      ...variants([...wanted.filter((one) => quantifiersIn(one) === 0), ...unchanged]),
    ],
    () => [
      ...facts(congruencesOf(samples, fixed.length)),
      ...wanted.flatMap(keptBy).filter(isSeen),
      ...variants(wanted.filter((one) => quantifiersIn(one) === 1)),
    ],
  ]
  return tiers.map((tier) => () => [
    ...OrderedMap(
      tier()
        .map(clauseAt(problem, pc))
        .map((one) => [one.text, one]),
    ).values(),
  ])
}

/** By place and the longest first, with `0 <= i` and `i < n` as `0 <= i < n`. */
export const chained = (
  clauses: ReadonlyArray<Clause>,
): ReadonlyArray<Pick<Clause, 'place' | 'text'>> => {
  const follows = ({ place, predicate: a }: Clause, { place: at, predicate: b }: Clause): boolean =>
    place === at &&
    a.kind === 'compare' &&
    b.kind === 'compare' &&
    a.comparison !== '==' &&
    b.comparison !== '==' &&
    show(a.right) === show(b.left)
  const chainFrom = (
    chain: ReadonlyArray<Clause>,
    rest: ReadonlyArray<Clause>,
  ): ReadonlyArray<ReadonlyArray<Clause>> => {
    const [first, last] = [chain[0], chain.at(-1)]
    const link = rest.find((one) => !first || !last || follows(last, one) || follows(one, first))
    if (link === undefined) return first ? [chain, ...chainFrom([], rest)] : []
    return chainFrom(
      last && follows(last, link) ? [...chain, link] : [link, ...chain],
      rest.filter((one) => one !== link),
    )
  }
  return chainFrom([], clauses)
    .map((chain) => ({
      place: chain[0]?.place ?? 0,
      text: show(
        chain
          .map(({ predicate }) => predicate)
          .reduce((left, right) => ({ kind: '&&', left, right })),
      ),
    }))
    .toSorted((a, b) => a.place - b.place || b.text.length - a.text.length)
}
