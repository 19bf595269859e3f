/** Puts the best fix to the prover. A start that refutes it joins the cases, and the search begins again. */

import * as E from 'fp-ts/Either'
import type { Loaded } from '../../core/errors/invalid'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { prove } from '../contracts/proof/prove'
import type { Verdict } from '../contracts/proof/verdict'
import { startText } from '../contracts/trials/report'
import type { Suite } from './cases'
import { trialTest } from './contract'
import { edited } from './fix'
import { findSuspects, type Proof, type Suspects } from './suspects'

const MOST_SEARCHES = 4

const proofOf = (verdict: Verdict): Proof => {
  switch (verdict.kind) {
    case 'proved':
      return { verdict: 'proved' }
    case 'refuted':
      return {
        verdict: 'refuted',
        reason: `it breaks the contract from ${startText(verdict.witness.start)}`,
      }
    case 'unknown':
      return { verdict: 'unknown', reason: verdict.reason }
    case 'refused':
      return { verdict: 'unknown', reason: verdict.error.message }
  }
}

/** `findSuspects`, with a proof of the first fix, or of a program that needs none. Each search and each proof has the timeout. */
export const findProved = (
  suite: Suite,
  sources: Sources,
  timeout: number,
  searches = MOST_SEARCHES,
): W.Work<Loaded<Suspects> | undefined> =>
  W.andThen(findSuspects(suite, sources, timeout), (found) => {
    if (found === undefined || E.isLeft(found)) return W.done(found)
    const repair = found.right.failed > 0 ? found.right.suspects[0]?.repair : []
    if (repair === undefined) return W.done(found)
    const withProof = (proof: Proof): Loaded<Suspects> => E.right({ ...found.right, proof })
    const firstUnproved = W.firstOf(suite.contracts, (harnessing) => {
      const harness = harnessing(edited(sources, repair))
      const verdict: W.Work<Verdict> = E.isRight(harness)
        ? prove(harness.right, { timeout })
        : W.done({
            kind: 'refused',
            error: harness.left.errors[0] ?? { code: 'usage', message: 'it does not load' },
          })
      return W.map(verdict, (one) =>
        one.kind === 'proved' ? undefined : ([one, harnessing] as const),
      )
    })
    const decided = W.andThen(firstUnproved, (open) => {
      if (open === undefined) return W.done(withProof({ verdict: 'proved' }))
      const [verdict, harnessing] = open
      if (verdict.kind !== 'refuted' || searches === 1) return W.done(withProof(proofOf(verdict)))
      const tests = [...suite.tests, trialTest(harnessing, verdict.witness.start)]
      return W.map(
        findProved({ ...suite, tests }, sources, timeout, searches - 1),
        (next) => next ?? withProof(proofOf(verdict)),
      )
    })
    return W.orSoFar(decided, withProof({ verdict: 'unknown', reason: 'it was interrupted' }))
  })
