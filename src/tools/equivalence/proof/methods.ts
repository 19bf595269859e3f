/**
 * Tries the methods of proof, the quickest first, until one decides.
 *
 * Each but the last has a share of the effort that the timeout stands for. So which of them decides, and what
 * it finds, does not depend on the computer or its load.
 */

import { budgeted, effortOf } from '../../../core/run/effort'
import * as W from '../../../core/run/work'
import { ask } from '../../proof/query'
import type { Finding, Proof, Tally } from '../finding'
import { usePointers } from '../survey'
import { LONG_TRIAL } from '../trial'
import type { Claim } from './claim'
import { byExhaustion, effortToRun, enumerate } from './exhaustion'
import { equalities, relations } from './guesses'
import { inStep } from './in-step'
import { bySplitting } from './splitting'
import { bySummaries, summaryOf } from './summaries'
import { byUnrolling, throughFirstRounds, type Followed } from './unrolling'

/** What a method has come to. */
export type Attempt = Followed | Finding

/** It gives nothing if it leaves the question to the next. */
type Method = () => W.Work<Attempt | undefined>

const SHARES = {
  exhaustion: 3 / 4,
  equalities: 1 / 6,
  summaries: 1 / 4,
  splitting: 1 / 2,
  shortLoops: 1 / 15,
  relations: 1 / 3,
  ending: 1 / 15,
}

/** The solver takes about this much to start and to try an induction. */
const QUICK = effortOf(3)

const withShare =
  ({ question }: Claim, share: number, method: Method): Method =>
  () =>
    W.map(budgeted(effortOf(question.timeout * share), method()), (found) =>
      found?.kind === 'proved' || found?.kind === 'suspect' ? found : undefined,
    )

/** Anything would follow from assumptions that no start meets. */
const checkAssumptions = ({ assumed }: Claim): W.Work<Attempt | undefined> =>
  W.map(ask(assumed), (answer) => {
    if (answer.kind === 'example') return undefined
    return answer.kind === 'unsure' ? answer : { kind: 'unmet' }
  })

const byInduction = (holds: W.Work<boolean>, bothEnd: boolean): W.Work<Attempt | undefined> =>
  W.map(W.during('by induction', holds), (does) =>
    does ? { kind: 'proved', rounds: Infinity, bothEnd } : undefined,
  )

/** `tally` is what trials have shown, if any were made. */
export const decide = (claim: Claim, tally: Tally | undefined): W.Work<Attempt | undefined> => {
  const { timeout, a, b } = claim.question
  const mayAllEnd = !tally?.outOfSteps || a.maxSteps > LONG_TRIAL
  const looping = Object.values(claim.programs).filter(
    ({ loopHeads }) => !loopHeads.isEmpty(),
  ).length
  const onNumbers = !usePointers([a, b])

  const starts = enumerate(claim)
  const affordable = Math.max(QUICK, effortOf(timeout * SHARES.exhaustion))
  const needed = starts && tally && mayAllEnd ? effortToRun(claim, starts, tally) : Infinity
  const exhaustion =
    starts && needed <= affordable && (() => byExhaustion(claim, starts, affordable))

  const unrolling: Method = () => (mayAllEnd ? byUnrolling(claim) : throughFirstRounds(claim))
  const shortLoops = withShare(claim, SHARES.shortLoops, unrolling)
  const methods: ReadonlyArray<Method | false | undefined> = [
    needed <= QUICK && exhaustion,
    () => checkAssumptions(claim),
    looping === 2 &&
      withShare(claim, SHARES.equalities, () =>
        byInduction(inStep(claim, equalities(claim)), false),
      ),
    looping > 0 &&
      onNumbers &&
      withShare(claim, SHARES.summaries, () => byInduction(bySummaries(claim), true)),
    needed > QUICK && exhaustion,
    // Without loops, one question for the solver is mostly quicker than one for each case.
    looping === 0 && shortLoops,
    mayAllEnd && withShare(claim, SHARES.splitting, () => bySplitting(claim)),
    looping === 2 && mayAllEnd && shortLoops,
    looping === 2 &&
      withShare(claim, SHARES.relations, () => byInduction(inStep(claim, relations(claim)), false)),
    unrolling,
  ]
  return W.firstOf(methods, (method) => (method ? method() : W.done(undefined)))
}

/** Where both programs end alike or neither ends, it is enough to show that the first does. No mark needs it. */
export const withEnding = (claim: Claim, proof: Proof): W.Work<Proof> => {
  const { timeout, mustEnd } = claim.question
  if (proof.bothEnd || mustEnd || 'starts' in proof) return W.done(proof)
  const summary = W.within(timeout, () =>
    budgeted(effortOf(timeout * SHARES.ending), summaryOf(claim, 'a', false)),
  )
  return W.map(W.during('showing that they end', W.orSoFar(summary, undefined)), (found) => ({
    ...proof,
    bothEnd: found !== undefined,
  }))
}
