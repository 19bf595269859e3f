/** From the solver's example to a start that the programs can be run from. */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import { locate } from '../../../core/machine/locate'
import type { Answer } from '../../../core/proof/solver'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import type { Question } from '../question'
import type { Start } from '../starts'
import type { Claim } from './claim'
import { nodesOf } from '../../proof/nodes'
import { ask } from '../../proof/query'

/** A start, and the question again with just the locations for which that start has values. */
export interface Example {
  readonly kind: 'example'
  readonly question: Question
  readonly start: Start
}

export type Search = Example | Exclude<Answer, { kind: 'example' }>

/** An allowed start for which a goal holds, with no value further from 0 than a bound. */
export const findStart = (claim: Claim, goal: T.Truth, bound?: number): W.Work<Search> => {
  const { question, variables, start, programs, assumed } = claim
  const formula = T.and(assumed, goal)
  const { cells, others } = start.memory
  // Of the cells in the array, only those that the formula reads can matter.
  const addresses = (question.variesAll ? nodesOf([formula]) : []).flatMap(
    (node) => T.operandsOf('select', node).slice(1) as ReadonlyArray<T.Integer>,
  )
  const names = [...variables.keys()]
  const values = [...variables.values(), ...addresses.map((address) => T.select(others, address))]
  const small =
    bound === undefined
      ? []
      : values.map((value) => T.between(BigInt(-bound), value, BigInt(bound)))

  return W.map(ask(T.all([formula, ...small]), [...values, ...addresses]), (answer) => {
    if (answer.kind !== 'example') return answer
    const valueAt = (index: number): number => Number(answer.values[index] ?? 0)
    const read = Map(
      addresses.map((_, at) => [valueAt(values.length + at), valueAt(names.length + at)]),
    )
      .filter((_, address) => address >= 0 && address < programs.a.size && !cells.has(address))
      .sortBy((_, address) => address)
      .mapKeys((address) => `[${address}]`)
    const chosen = read.merge(names.map((name, index) => [name, valueAt(index)] as const))
    const usual = Set(question.vary.map(({ name }) => name))
    const more = [...read.keys()]
      .filter((name) => !usual.has(name))
      .map((name) => locate(question.a.program, name))
    const vary = [...question.vary, ...more.filter(E.isRight).map(({ right }) => right)]
    return {
      kind: 'example',
      question: { ...question, vary },
      start: vary.map(({ name }) => chosen.get(name, 0)),
    }
  })
}

const BOUNDS = [9, 100, 10_000, 1_000_000]

/** In seconds. A small start is pleasant, but not worth a wait. */
const PATIENCE = 1.5

/** An example for the same goal with small values, if the solver finds one soon. */
export const smaller = (claim: Claim, goal: T.Truth, example: Example): W.Work<Example> => {
  const bounds = BOUNDS.filter((bound) =>
    example.start.some((value) => Math.abs(Number(value)) > bound),
  )
  const attempt = (bound: number): W.Work<Example | undefined> =>
    W.map(findStart(claim, goal, bound), (found) => (found.kind === 'example' ? found : undefined))
  return W.map(
    W.within(PATIENCE, () => W.firstOf(bounds, attempt)),
    (found) => found ?? example,
  )
}
