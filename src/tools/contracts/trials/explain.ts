/** Why a clause is broken: the comparison in it that fails, with the values on both sides. */

import { clip, printable } from '../../../core/errors/quoting'
import { listed, type Lines } from '../../../core/errors/wording'
import { brief } from '../../../core/state/brief'
import { outermost, type Scope } from '../language/meaning'
import { show } from '../language/print'
import type { Expression, Predicate } from '../language/syntax'
import { isUndefined, type Evaluator, type Integer } from '../language/values'
import type { Harness } from './harness'
import { readsOf, scopeBelow, scopesOf } from './reads'
import type { Breach } from './trial'

/** A part of a clause, where it stands. */
type Part = readonly [Predicate, Scope<Integer>]

/** The smallest parts that make a condition true, or false. */
// prettier-ignore
const decisive = (values: Evaluator, [it, scope]: Part): ReadonlyArray<Part> => {
  const truth = values.truthOf(it, scope)
  const within = (part: Predicate, inner = scope): ReadonlyArray<Part> => decisive(values, [part, inner])
  const isLikeIt = (part: Predicate, inner = scope): boolean => values.truthOf(part, inner) === truth
  switch (it.kind) {
    case '!':
    case 'held':  return within(it.operand, scopeBelow(it, scope))
    case 'cases': return within(values.truthOf(it.test, scope) === true ? it.yes : it.no)
    case '==>':   return within(values.truthOf(it.left, scope) === true ? it.right : it.left)
    case '&&':
    case '||':    return truth === (it.kind === '&&') ? [...within(it.left), ...within(it.right)] : within(isLikeIt(it.left) ? it.left : it.right)
    case 'forall':
    case 'exists': {
      const inner = truth === (it.kind === 'forall') ? undefined : scopesOf(values, it, scope).find((one) => isLikeIt(it.body, one))
      return inner ? within(it.body, inner) : [[it, scope]]
    }
    default:      return [[it, scope]]
  }
}

const showInteger = (value: Integer): string => (isUndefined(value) ? 'undefined' : brief(value))

const partText = (values: Evaluator, [it, scope]: Part): string => {
  const valueText = (side: Expression): string => showInteger(values.valueOf(side, scope))
  const sides = (it.kind === 'compare' ? [it.left, it.right] : [])
    .filter((side) => show(side) !== valueText(side))
    .map((side) => `${'body' in side ? `(${show(side)})` : show(side)} is ${valueText(side)}`)
  const bound = [...scope.bound].map(([name, value]) => `${name} = ${showInteger(value)}`)
  const range = 'body' in it ? [`the range is ${valueText(it.from)}..${valueText(it.to)}`] : []
  return [
    bound.length > 0 ? `for ${listed(bound, 'and')}, ` : '',
    `${show(it)} ${scope.moment === 'start' ? 'was' : 'is'} ${values.truthOf(it, scope) === true}`,
    [...sides, ...range].map((text, at) => `${at === 0 ? ': ' : ', and '}${text}`).join(''),
  ].join('')
}

export interface Explanation {
  readonly words: Lines
  /** The location whose history is the first to look at. */
  readonly location?: string
}

/** More alternatives than this are no help. */
const PARTS_SHOWN = 4

export const explain = (
  { setup, values: onValues }: Harness,
  { clause, first, outcome, earlier = [] }: Breach,
): Explanation => {
  const values = onValues(first, outcome.state)
  if (clause === undefined) return { words: [] }
  const now = clause.kind === 'decreases' ? clause.measures.map((one) => values.valueOf(one)) : []
  const truth =
    clause.kind === 'decreases' ? values.falls(earlier, now) : values.truthOf(clause.predicate)
  if (isUndefined(truth)) return { words: [`it has no value, since ${truth.reason}`] }
  if (clause.kind === 'decreases') {
    const [from, to] = [earlier, now].map((all) => all.map(showInteger).join(', '))
    return { words: [`a round took it from ${from} to ${to}, and it must fall, from 0 or above`] }
  }
  const parts = decisive(values, [clause.predicate, outermost()]).slice(0, PARTS_SHOWN)
  const reads = parts
    .flatMap((part) => readsOf(setup.program, values, ...part))
    .filter(({ moment }) => moment === 'now')
  return {
    words: parts.map((part) => printable(clip(partText(values, part), 400))),
    location: reads.map(({ location }) => location.name).find((name) => name !== 'result'),
  }
}
