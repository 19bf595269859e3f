/** Asks the solver about a contract, and turns its example into a start that can be run. */

import { OrderedMap } from 'immutable'
import { locatedAll } from '../../../core/machine/locate'
import { nodesOf } from '../../../core/proof/nodes'
import type { Answer } from '../../../core/proof/solver'
import * as T from '../../../core/proof/terms'
import { budgeted } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import type { System } from '../../proof/induction'
import { dividesByUnknown, withQuotients } from '../../proof/invariants/division'
import { ask, askInIntegers } from '../../proof/query'
import type { Start } from '../trials/harness'
import { isBreach, runTrial } from '../trials/trial'
import { witnessOf, type Witness } from '../trials/witness'
import { shortRangesIn, withLemmas } from './lemmas'
import type { Problem } from './problem'
import { addressesIn, isQuantifier } from './quantifiers'

export type Ask = System<unknown>['ask']

const UNSURE: Answer = { kind: 'unsure', reason: 'it took too much effort' }

const isBitwise = ({ operator }: T.Node): boolean => operator === 'bitAnd' || operator === 'bitOr'

/** A unit of the solver's work then takes many times longer, and more of them seldom help. */
const WITH_DIVISION = 1 / 4

/** Lemmas make a question long, though seldom hard. */
const WITH_LEMMAS = 10

const plainly =
  (effort: number, hasLemmas = false): Ask =>
  (formula, wanted) => {
    const nodes = nodesOf([formula])
    const inTheory = nodes.some(isBitwise) ? ask : askInIntegers
    const scale = nodes.some(dividesByUnknown) ? WITH_DIVISION : hasLemmas ? WITH_LEMMAS : 1
    return W.map(
      budgeted(scale * effort, inTheory(withQuotients(formula), wanted)),
      (answer) => answer ?? UNSURE,
    )
  }

const isQuantified = (formula: T.Truth): boolean => nodesOf([formula]).some(isQuantifier)

/** Asks with about some effort, at first with no lemmas, which many questions do not need. An example may be a false one. */
export const asking =
  (effort: number): Ask =>
  (formula, wanted) =>
    W.andThen(plainly(effort)(formula, wanted), (answer) =>
      answer.kind !== 'impossible' && isQuantified(formula)
        ? plainly(effort, true)(withLemmas(formula), wanted)
        : W.done(answer),
    )

/** Ranges of this length show most mistakes, and can be written out three deep. */
const SHORT_RANGE = 6

/** The same formula, for only those examples that are sure to be true ones. */
export const narrowed = (formula: T.Truth): T.Truth =>
  T.and(formula, shortRangesIn(formula, SHORT_RANGE))

/** Asks of a narrowed formula, which needs no lemmas. */
export const askNarrowed = plainly

export type Search =
  { readonly kind: 'example'; readonly start: Start } | Exclude<Answer, { kind: 'example' }>

const startIn = (
  { harness, start, inputs }: Problem,
  effort: number,
  formula: T.Truth,
): W.Work<Search> => {
  const { others, cells } = start.memory
  // Of the cells in the array, only those that the formula reads can matter.
  const addresses = others === T.ZEROS ? [] : addressesIn('select', nodesOf([formula]))
  const wanted = [
    ...inputs.values(),
    ...addresses.flatMap((address) => [address, T.select(others, address)]),
  ]
  return W.map(plainly(effort)(formula, wanted), (answer) => {
    if (answer.kind !== 'example') return answer
    const valueAt = (index: number): bigint => answer.values[index] ?? 0n
    const read = addresses
      .map(
        (_, at) =>
          [Number(valueAt(inputs.size + 2 * at)), valueAt(inputs.size + 2 * at + 1)] as const,
      )
      .filter(([address]) => !cells.has(address))
      .toSorted(([a], [b]) => a - b)
      .flatMap(([address, value]) =>
        locatedAll(harness.setup.program, `[${address}]`)
          .filter(harness.varies)
          .map(({ name }) => [name, value] as [string, bigint]),
      )
    const named = [...inputs.keys()].map((name, at) => [name, valueAt(at)] as [string, bigint])
    return { kind: 'example', start: OrderedMap<string, bigint>([...named, ...read]) }
  })
}

/** A start for which a formula may hold. Only a run can tell whether it does. */
export const findStart = (problem: Problem, effort: number, formula: T.Truth): W.Work<Search> =>
  W.andThen(startIn(problem, effort, withLemmas(formula)), (found) =>
    found.kind === 'example' && isQuantified(formula)
      ? W.map(startIn(problem, effort, narrowed(formula)), (short) =>
          short.kind === 'example' ? short : found,
        )
      : W.done(found),
  )

/** The solver's starts are often at the edge of a range, where runs are long. */
export const LONGEST_REPLAY = 3_000_000

/** What a search has found, if a run from it does break the contract. */
export const replayed = (
  { harness }: Problem,
  found: Search,
  limit = LONGEST_REPLAY,
): W.Work<Witness | undefined> =>
  found.kind === 'example'
    ? W.andThen(runTrial(harness, found.start, limit), (trial) =>
        isBreach(trial) ? witnessOf(harness, found.start) : W.done(undefined),
      )
    : W.done(undefined)
