/** From the solver's example to a start that the programs can be run from. */

import { Map } from 'immutable'
import { nodesOf } from '../../../core/proof/nodes'
import type { Answer } from '../../../core/proof/solver'
import * as T from '../../../core/proof/terms'
import { budgeted, effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { ask } from '../../proof/query'
import type { Question } from '../question'
import { integerFor, type Start } from '../starts'
import { cellsAt } from '../survey'
import type { Claim } from './claim'

/** A start, and the question again with just the locations for which that start has values. */
export interface Example {
  readonly kind: 'example'
  readonly question: Question
  readonly start: Start
}

export type Search = Example | Exclude<Answer, { kind: 'example' }>

/** An allowed start for which a goal holds, with no value further from 0 than a bound. */
export const findStart = (claim: Claim, goal: T.Truth, bound?: bigint): W.Work<Search> => {
  const { question, variables, start, assumed } = claim
  const formula = T.and(assumed, goal)
  const { cells, others } = start.a.memory
  // Of the cells in the array, only those that the formula reads can matter.
  const addresses = (question.variesAll ? nodesOf([formula]) : []).flatMap(
    (node) => T.operandsOf('select', node).slice(1) as ReadonlyArray<T.Integer>,
  )
  const values = [...variables.values(), ...addresses.map((address) => T.select(others, address))]
  const small = bound === undefined ? [] : values.map((value) => T.between(-bound, value, bound))

  return W.map(ask(T.all([formula, ...small]), [...values, ...addresses]), (answer) => {
    if (answer.kind !== 'example') return answer
    const valueAt = (index: number): bigint => answer.values[index] ?? 0n
    const byName = Map([...variables.keys()].map((name, index) => [name, valueAt(index)]))
    const byAddress = Map(
      addresses.map((_, at) => [Number(valueAt(values.length + at)), valueAt(variables.size + at)]),
    ).deleteAll(cells.keys())
    const more = byAddress.deleteAll(question.vary.map(({ address = -1 }) => address))
    const vary = [...question.vary, ...cellsAt(question.a, more.keySeq().sort().toArray())]
    return {
      kind: 'example',
      question: { ...question, vary },
      start: vary.map(({ name, address = -1 }) =>
        integerFor(question.a.program, byName.get(name) ?? byAddress.get(address, 0n)),
      ),
    }
  })
}

const BOUNDS = [9n, 100n, 10_000n, 1_000_000n]

/** A small start is pleasant, but not worth a wait. */
const PATIENCE = effortOf(1.5)

/** An example for the same goal with small values, if the solver finds one soon. */
export const smaller = (claim: Claim, goal: T.Truth, example: Example): W.Work<Example> => {
  const bounds = BOUNDS.filter((bound) =>
    example.start.some((value) => Math.abs(Number(value)) > bound),
  )
  const attempt = (bound: bigint): W.Work<Example | undefined> =>
    W.map(findStart(claim, goal, bound), (found) => (found.kind === 'example' ? found : undefined))
  return W.map(
    W.within(claim.question.timeout, () => budgeted(PATIENCE, W.firstOf(bounds, attempt))),
    (found) => found ?? example,
  )
}
