/** Says where an induction got stuck, and what might help. */

import { OrderedMap } from 'immutable'
import { showPlace } from '../../../core/errors/places'
import type { Span } from '../../../core/errors/span'
import { locatedAll } from '../../../core/machine/locate'
import { nodesOf } from '../../../core/proof/nodes'
import { cellOf } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { taking } from '../../proof/induction'
import { show } from '../language/print'
import type { Ending } from './ending'
import { askNarrowed, asking, narrowed } from './examples'
import type { Induction } from './induction'
import type { Obligation } from './obligations'
import type { Problem } from './problem'
import { addressesIn } from './quantifiers'
import { unknown, type Unknown } from './verdict'

/** That of the instruction at an address, or past the end, of the last one. */
export const spanAt = ({ harness: { setup, contract } }: Problem, address: number): Span =>
  (
    setup.program.listing.find(({ pc }) => pc === address) ??
    setup.program.listing.at(-1) ??
    contract
  ).span

export const TRY_TRIALS = 'svm test still tries the contract from many starts'

export const MORE_TIME =
  "raise --timeout, or narrow 'requires'; multiplying or dividing two unknowns is slow"

const notEnding = (problem: Problem, ending: Exclude<Ending, { kind: 'ends' }>): Unknown =>
  ending.kind === 'decreases'
    ? unknown(
        `could not show that the 'decreases' at ${showPlace(ending.clause.span)} falls in every round`,
        "it may need an 'invariant' that keeps it at 0 or above",
      )
    : {
        ...unknown(
          `could not show that the loop at ${showPlace(spanAt(problem, ending.pc))} ends; all else is proved`,
          "say what falls in each round with 'decreases', or let 'requires' rule out the starts from which it does not end",
        ),
        partial: true,
      }

/** The values at a head with which a formula holds: its quantities, and the cells that the formula reads. */
const stateFor = (
  { problem, heads, efforts }: Induction,
  { from }: Obligation,
  formula: T.Truth,
): W.Work<Unknown['state']> => {
  const head = heads.find(({ pc }) => pc === from?.place)
  if (head === undefined) return W.done(undefined)
  const quantities = [...head.fixed, ...head.changing]
  const exact = narrowed(formula)
  const addresses = addressesIn('select', nodesOf([exact])).filter(T.isNode)
  const wanted = [
    ...quantities.map((one) => problem.meaningAt(head.state, 0n).valueOf(one).term),
    ...addresses.flatMap((address) => [address, cellOf(head.state.memory, address)]),
  ]
  return W.map(askNarrowed(efforts.goal)(exact, wanted), (answer) => {
    if (answer.kind !== 'example') return undefined
    const valueAt = (index: number): bigint => answer.values[index] ?? 0n
    const cells = addresses
      .map(
        (_, at) =>
          [valueAt(quantities.length + 2 * at), valueAt(quantities.length + 2 * at + 1)] as const,
      )
      .toSorted(([a], [b]) => Number(a - b))
      .flatMap(([address, value]) =>
        locatedAll(problem.harness.setup.program, `[${address}]`).map(
          ({ name }) => [name, value] as [string, bigint],
        ),
      )
    return [
      ...OrderedMap<string, bigint>([
        ...quantities.map((one, at) => [show(one), valueAt(at)] as [string, bigint]),
        ...cells,
      ]),
    ]
  })
}

/** What an obligation asks to be shown. */
const claimOf = ({ cause }: Obligation, place: string): string => {
  if (typeof cause === 'object') return `the '${cause.kind}' at ${showPlace(cause.span)} holds`
  return `there is no ${cause === 'overflow' ? cause : `${cause} fault`}${place}`
}

const stuckAt = (induction: Induction, obligation: Obligation): W.Work<Unknown | undefined> => {
  const { problem, known, stated, efforts } = induction
  const { cause, from, pc } = obligation
  const formula = taking([...known, ...stated.filter((one) => !known.includes(one))], obligation)
  return W.andThen(asking(efforts.goal)(formula, [pc]), (answer) => {
    if (answer.kind === 'impossible') return W.done(undefined)
    const address = answer.kind === 'example' ? answer.values[0] : pc
    const place =
      typeof address === 'bigint' ? ` at ${showPlace(spanAt(problem, Number(address)))}` : ''
    if (cause === 'not-integer')
      return W.done(
        unknown(
          `the prover knows only integers, and a float or a string may be used${place}`,
          TRY_TRIALS,
        ),
      )
    if (cause === 'indirect-jump')
      return W.done(unknown(`the prover cannot tell where a jump${place} leads`, TRY_TRIALS))
    const loop = from && showPlace(spanAt(problem, Number(from.place)))
    const reason = `could not show that ${claimOf(obligation, place)}${loop ? `, from what is known at the loop at ${loop}` : ''}`
    if (answer.kind === 'unsure') return W.done(unknown(`${reason}: ${answer.reason}`, MORE_TIME))
    const hint = stated.some((one) => one.place === from?.place)
      ? "the loop's invariant may be true but too weak: add what rules out such a state"
      : "state an 'invariant' above the loop's head"
    return W.map(stateFor(induction, obligation, formula), (state) => ({
      ...unknown(reason, loop ? hint : TRY_TRIALS),
      state,
    }))
  })
}

/** The first thing that is open, even with each stated invariant taken as true. */
export const adviceOn = (induction: Induction): W.Work<Unknown> => {
  const { problem, open, ending } = induction
  if (ending && ending.kind !== 'ends') return W.done(notEnding(problem, ending))
  return W.map(
    W.firstOf(open, (one) => stuckAt(induction, one)),
    (found) =>
      found ??
      unknown('could not show the stated invariants with the effort that was allowed', MORE_TIME),
  )
}
