/**
 * Moves a drawn start toward a condition, which chance alone would seldom meet. A comparison that is
 * false is mended by moving one of its inputs just far enough, which also finds the edges of a range.
 * This is only a guess: a trial checks its start.
 */

import * as E from 'fp-ts/Either'
import type { Comparison } from '../../../core/machine/condition'
import type { Location, State } from '../../../core/state/location'
import { oneOf, split } from '../../starts/integers'
import type { Scope } from '../language/meaning'
import type { Expression, Predicate } from '../language/syntax'
import { isUndefined, type Evaluator, type Integer } from '../language/values'
import type { Harness, Start } from './harness'
import { readsOf, scopesOf } from './reads'

/** A start in the making, with its state, and the seed of the next choice. */
export interface Draft {
  readonly start: Start
  readonly state: State
  readonly seed: number
}

/** A draft with one value changed, if its location can hold that. */
export const withValue = (
  draft: Draft,
  location: Location<State>,
  value: bigint,
): Draft | undefined => {
  const state = location.write(draft.state, value)
  return E.isLeft(state)
    ? undefined
    : {
        start: draft.start.set(location.name, value),
        state: state.right,
        seed: split(draft.seed, 0),
      }
}

/** Newton's method halves a guess at a square root in each round, so it takes one for each bit. */
const MAX_GUESSES = 70

/** An integer near which a function is 0, as far as Newton's method finds one. */
const rootOf = (f: (x: bigint) => bigint | undefined, x: bigint, guesses = MAX_GUESSES): bigint => {
  const inward = x > 0n ? -1n : 1n
  const [here, beside] = [f(x), f(x + inward)]
  if (here === undefined || beside === undefined || here === beside || guesses === 0) return x
  const move = (here * inward) / (beside - here)
  return move === 0n ? x : rootOf(f, x - move, guesses - 1)
}

const OPPOSITE: Record<Comparison, Comparison> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
}

/** A condition that is true just where another is false. */
// prettier-ignore
const negated = (it: Predicate): Predicate => {
  switch (it.kind) {
    case 'truth':   return { ...it, value: !it.value }
    case 'compare': return { ...it, comparison: OPPOSITE[it.comparison] }
    case '!':       return it.operand
    case 'held':    return negated(it.operand)
    case '&&':      return { kind: '||', left: negated(it.left), right: negated(it.right) }
    case '||':      return { kind: '&&', left: negated(it.left), right: negated(it.right) }
    case '==>':     return { kind: '&&', left: it.left, right: negated(it.right) }
    case 'cases':   return { ...it, yes: negated(it.yes), no: negated(it.no) }
    case 'forall':  return { ...it, kind: 'exists', body: negated(it.body) }
    case 'exists':  return { ...it, kind: 'forall', body: negated(it.body) }
  }
}

type Satisfy = (draft: Draft, predicate: Predicate, scope: Scope<Integer>) => Draft

/** `slack` says how far past the edge of a comparison an input is moved. */
export const satisfier = (
  { setup, values, varies }: Harness,
  slack: (seed: number) => bigint,
): Satisfy => {
  const valuesIn = ({ state }: Draft): Evaluator => values(state, state)

  /** The cell at the highest address moves, so that an array is mended from left to right. */
  const inputIn = (
    draft: Draft,
    difference: Expression,
    scope: Scope<Integer>,
  ): Location<State> | undefined => {
    const reads = readsOf(setup.program, valuesIn(draft), difference, scope).filter(
      ({ location }) => varies(location),
    )
    const cells = reads
      .filter(({ address }) => address !== undefined)
      .toSorted((a, b) => Number(b.address) - Number(a.address))
    return (
      (scope.bound.isEmpty() ? undefined : cells[0]) ??
      oneOf(draft.seed, cells.length > 0 ? cells : reads)
    )?.location
  }

  const mend = (
    draft: Draft,
    comparison: Extract<Predicate, { kind: 'compare' }>,
    scope: Scope<Integer>,
  ): Draft => {
    const difference: Expression = { kind: '-', left: comparison.left, right: comparison.right }
    const input = inputIn(draft, difference, scope)
    if (input === undefined) return draft
    const differenceAt = (value: bigint): bigint | undefined => {
      const moved = withValue(draft, input, value)
      const result = moved && valuesIn(moved).valueOf(difference, scope)
      return result === undefined || isUndefined(result) ? undefined : result
    }
    const held = input.read(draft.state)
    const root = rootOf(
      differenceAt,
      typeof held === 'number' || typeof held === 'bigint' ? BigInt(held) : 0n,
    )
    const gap = slack(split(draft.seed, 1))
    return (
      [gap, -gap, 0n, 1n, -1n, 2n, -2n].reduce<Draft | undefined>((found, offset) => {
        const moved = found ? undefined : withValue(draft, input, root + offset)
        return moved && valuesIn(moved).truthOf(comparison, scope) === true ? moved : found
      }, undefined) ?? draft
    )
  }

  // prettier-ignore
  const satisfy: Satisfy = (draft, it, scope) => {
    const now = valuesIn(draft)
    if (now.truthOf(it, scope) === true) return draft
    const choice = split(draft.seed, 2)
    switch (it.kind) {
      case 'truth':   return draft
      case 'compare': return mend(draft, it, scope)
      case '!':       return satisfy(draft, negated(it.operand), scope)
      case 'held':    return satisfy(draft, it.operand, scope)
      case '&&':      return satisfy(satisfy(draft, it.left, scope), it.right, scope)
      case '||':      return satisfy({ ...draft, seed: choice }, choice % 2 === 0 ? it.left : it.right, scope)
      case '==>':     return satisfy(draft, it.right, scope)
      case 'cases':   return satisfy(draft, now.truthOf(it.test, scope) === true ? it.yes : it.no, scope)
      case 'forall':  return scopesOf(now, it, scope).reduce((sofar, inner) => satisfy(sofar, it.body, inner), draft)
      case 'exists':  return satisfy(draft, it.body, oneOf(choice, scopesOf(now, it, scope)) ?? scope)
    }
  }
  return satisfy
}
