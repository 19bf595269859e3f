/** Proves a contract for any number of rounds, with invariants that are stated or guessed. `prove.ts` has the argument. */

import * as E from 'fp-ts/Either'
import type { SymbolicState } from '../../../core/proof/symbolic'
import * as W from '../../../core/run/work'
import { inductive, rulesOut, type System } from '../../proof/induction'
import { fewest } from '../../proof/invariants/fewest'
import { conjunctsOf } from '../language/syntax'
import type { Start } from '../trials/harness'
import { ending, type Ending } from './ending'
import { asking } from './examples'
import { clauseAt, constantsIn, tiersAt, type Clause } from './guesses'
import { conditionsOf, type Conditions, type Obligation } from './obligations'
import type { Problem } from './problem'
import { headsOf, type Head } from './quantities'

/** The effort of one question: about a guess, and about what must be shown. */
export interface Efforts {
  readonly guess: number
  readonly goal: number
}

/** A proof in the making. It is whole once no obligation is open and the ending is shown. */
export interface Induction {
  readonly problem: Problem
  readonly efforts: Efforts
  readonly conditions: Conditions
  readonly heads: ReadonlyArray<Head>
  /** The parts of the contract's own invariants. */
  readonly stated: ReadonlyArray<Clause>
  /** The stated or guessed invariants that are shown, and those that are not. */
  readonly known: ReadonlyArray<Clause>
  readonly unshown: ReadonlyArray<Clause>
  /** The tiers of guesses that are still to be made. */
  readonly tiers: ReadonlyArray<() => ReadonlyArray<Clause>>
  readonly open: ReadonlyArray<Obligation>
  /** It is tried once no obligation is open. */
  readonly ending?: Ending
}

export const isWhole = ({ open, ending }: Induction): boolean =>
  open.length === 0 && ending?.kind === 'ends'

const systemOf = (
  { conditions, efforts }: Induction,
  about: keyof Efforts,
): System<SymbolicState> => ({
  transitions: conditions.transitions,
  ask: asking(efforts[about]),
})

/** An induction that has shown nothing yet. Its guesses will come from runs of some allowed starts. */
export const begun = (
  problem: Problem,
  efforts: Efforts,
  starts: ReadonlyArray<Start>,
): W.Work<Induction> =>
  W.andThen(conditionsOf(problem), (conditions) =>
    W.map(headsOf(problem, conditions.heads, starts), (heads) => {
      const stated = problem.harness.contract.checks.flatMap((one) =>
        one.kind === 'invariant' ? conjunctsOf(one.predicate).map(clauseAt(problem, one.pc)) : [],
      )
      const constants = constantsIn(conditions)
      const byHead = heads.map((head) => tiersAt(problem, constants, head))
      const tiers = (byHead[0] ?? [[]]).map(
        (_, tier) => () => byHead.flatMap((own) => own[tier]?.() ?? []),
      )
      return {
        problem,
        efforts,
        conditions,
        heads,
        stated,
        known: [],
        unshown: stated,
        tiers,
        open: conditions.obligations,
      }
    }),
  )

/** Whether an obligation only asks for an `invariant` of which each part is known. */
const isKnown = (known: ReadonlyArray<Clause>, { cause }: Obligation): boolean =>
  typeof cause === 'object' &&
  cause.kind === 'invariant' &&
  conjunctsOf(cause.predicate).every((part) =>
    known.some(({ predicate, place }) => predicate === part && place === cause.pc),
  )

/** Closes what the known invariants can, with the effort of a guess or of a goal. */
export const concluded = (induction: Induction, effort: keyof Efforts): W.Work<Induction> => {
  const { problem, known, heads } = induction
  const plain = known.filter(({ isHard }) => !isHard)
  const closed = W.traverse(induction.open, (one) =>
    isKnown(known, one) ? W.done(true) : rulesOut(systemOf(induction, effort), known, one),
  )
  return W.andThen(closed, (isClosed) => {
    const open = induction.open.filter((_, at) => !isClosed[at])
    return open.length > 0
      ? W.done({ ...induction, open })
      : W.map(
          W.during('the ending', ending(problem, systemOf(induction, 'guess'), plain, heads)),
          (found) => ({ ...induction, open, ending: found }),
        )
  })
}

/** Tries the next tier of guesses. What was dropped before gets another chance beside them. */
const withNextTier = (induction: Induction): W.Work<Induction> => {
  const { known, unshown, conditions } = induction
  const [tier, ...tiers] = induction.tiers
  const fresh = (tier?.() ?? []).filter(
    (one) =>
      ![...known, ...unshown].some(({ text, place }) => text === one.text && place === one.place),
  )
  const isFirst = induction.open === conditions.obligations
  if (fresh.length === 0 && !isFirst) return W.done({ ...induction, tiers })
  const guesses = [...unshown, ...fresh]
  return W.andThen(inductive(systemOf(induction, 'guess'), known, guesses), (shown) => {
    const next = {
      ...induction,
      tiers,
      known: [...known, ...shown],
      unshown: guesses.filter((one) => !shown.includes(one)),
    }
    return shown.length > 0 || isFirst ? concluded(next, 'guess') : W.done(next)
  })
}

/** Goes on until the proof is whole, or no guess is left. */
export const advanced = (first: Induction): W.Work<Induction> =>
  W.repeat(first, (induction) =>
    isWhole(induction) || induction.tiers.length === 0
      ? W.done(E.right(induction))
      : W.map(
          W.pause('', () => withNextTier(induction)),
          E.left,
        ),
  )

/** One equation says as much as two orders. */
const rankOf = ({ predicate }: Clause): number =>
  predicate.kind === 'compare' && predicate.comparison === '==' ? 0 : 1

/** The few guesses that a whole proof needs, the plainest first. */
export const needed = (induction: Induction): W.Work<ReadonlyArray<Clause>> => {
  const { conditions, stated, known, ending: found } = induction
  const given = known.filter((one) => stated.includes(one))
  const excluded = [
    ...conditions.obligations.filter((one) => !isKnown(given, one)),
    ...(found?.kind === 'ends' ? found.excluded : []),
  ]
  const guessed = known
    .filter((one) => !stated.includes(one))
    .toSorted((a, b) => rankOf(a) - rankOf(b) || a.text.length - b.text.length)
  return fewest(systemOf(induction, 'guess'), excluded, given, guessed)
}
