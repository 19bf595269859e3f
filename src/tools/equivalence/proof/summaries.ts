/**
 * Proves two programs equal whose loops have nothing in common, such as a sum and its closed form.
 *
 * Each program is taken alone. Induction finds invariants that tie its values to those of the
 * start, and a ranking function shows that it ends. Every run then ends in some round, which it
 * began in a state that meets the invariants. If no two such endings from one start can differ, the
 * programs are equal.
 *
 * The solver reasons about products only if they do not wrap. So each program is taken as exact,
 * and its invariants must also rule out every overflow.
 */

import { symbolic, type SymbolicProgram } from '../../../core/proof/step'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as T from '../../../core/proof/terms'
import { budgeted, effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { holdAt, inductive, rulesOut, type Place, type System } from '../../proof/induction'
import { withQuotients } from '../../proof/invariants/division'
import { measuresOf, ranking, type Measure } from '../../proof/invariants/ranking'
import { inGap, loopsOf, pathsFrom, type Frontier } from '../../proof/paths'
import { askInIntegers } from '../../proof/query'
import { explore, type Explored } from '../../proof/rounds'
import { widening } from '../../proof/widening'
import type { Side } from '../sides'
import type { Claim } from './claim'
import { endingsDiffer } from './product'
import { guessesFor, quantitiesAt } from './sampling'

/** A question on products that takes longer than this is seldom answered at all. */
const EFFORT_OF_A_QUERY = effortOf(0.5)

const ask: System<SymbolicState>['ask'] = (formula, wanted) =>
  W.map(
    budgeted(EFFORT_OF_A_QUERY, askInIntegers(withQuotients(formula), wanted)),
    (answer) => answer ?? { kind: 'unsure', reason: 'it is too hard' },
  )

const roundsOf = (
  claim: Claim,
  side: Side,
  program: SymbolicProgram,
): W.Work<Explored<SymbolicState, Frontier>> => {
  const [setup, start] = [claim.question[side], claim.start[side]]
  const { enter, next } = loopsOf(program, setup, start)
  return explore<SymbolicState, Frontier>({
    first: enter(),
    widen: widening(start, program.lifting.wordSize),
    from: ({ place, state }) => next(pathsFrom(Number(place), state)),
    arrivals: ({ running }) =>
      [...running].map(([place, { when, state }]) => ({
        when: T.and(claim.assumed, when),
        to: { place, state },
      })),
  })
}

/** A round in which a run may end, and what holds when it begins. */
interface LastRound {
  readonly given: T.Truth
  readonly paths: Frontier
}

/** The ways in which a program may end. It gives nothing unless it is shown to end in one of them. */
export const summaryOf = (
  claim: Claim,
  side: Side,
  isExact = true,
): W.Work<ReadonlyArray<LastRound> | undefined> => {
  const program = symbolic(claim.programs[side].program, isExact) ?? claim.programs[side]
  return W.andThen(roundsOf(claim, side, program), ({ rounds, transitions }) => {
    const system = { transitions, ask }
    const heads = rounds.flatMap(({ from }) => from ?? [])
    const gaps = rounds.map(({ from, paths }) => ({
      from,
      when: T.and(claim.assumed, inGap(paths)),
    }))
    const measuresAt = (place: Place): ReadonlyArray<Measure<SymbolicState>> =>
      heads.flatMap((head) =>
        head.place === place ? measuresOf(quantitiesAt(claim, side, head).toReversed()) : [],
      )
    return W.andThen(inductive(system, [], guessesFor(claim, side, heads)), (invariants) => {
      const isShown = W.andAlso(
        W.every(gaps, (way) => rulesOut(system, invariants, way)),
        () =>
          W.map(ranking(system, invariants, measuresAt), ({ remaining }) => remaining.length === 0),
      )
      const summary = rounds.map(({ from, paths }) => ({ given: holdAt(invariants, from), paths }))
      return W.map(isShown, (ends) => (ends ? summary : undefined))
    })
  })
}

/** Whether both programs are shown to end, and to end alike. */
export const bySummaries = (claim: Claim): W.Work<boolean> =>
  W.andThen(summaryOf(claim, 'a'), (first) =>
    W.andThen(first ? summaryOf(claim, 'b') : W.done(undefined), (second) => {
      if (!first || !second) return W.done(false)
      const differences = first.flatMap((a) =>
        second.map((b) =>
          T.and(claim.assumed, a.given, b.given, endingsDiffer(claim, { a: a.paths, b: b.paths })),
        ),
      )
      return W.every(differences, (one) => W.map(ask(one), ({ kind }) => kind === 'impossible'))
    }),
  )
