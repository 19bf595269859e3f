/** Why a proof was not finished, and what to try. */

import { plural } from '../../../core/errors/wording'
import type { Unsure } from '../../../core/proof/solver'
import * as W from '../../../core/run/work'
import { requoted } from '../../report/command-line'
import { everyInteger, rangesOf } from '../assumptions'
import type { Overrun, Tally, Unknown } from '../finding'
import { inputsOf } from '../inputs'
import type { Claim } from './claim'
import { stillLooping } from './product'

export const unknown = (reason: string, hint: string, overrun?: Overrun): Unknown => ({
  kind: 'unknown',
  reason,
  hint,
  overrun,
})

/** For each input that lacks a bound, the options that would give it one. */
const missingBounds = ({ question }: Claim): ReadonlyArray<readonly [string, string]> =>
  [...rangesOf(question, inputsOf(question))].flatMap(([name, [low, high]]) => {
    // `reg1 > reg2` takes a value off each range, and bounds neither.
    const [least, most] = everyInteger(question)
    const [isLow, isHigh] = [low <= least / 2, high >= most / 2]
    const bounds = [
      ...(isLow ? [`--assume '${name} >= ${high > 0 ? 0 : high - 100}'`] : []),
      ...(isHigh ? [`--assume '${name} <= ${Math.max(low, 0) + 100}'`] : []),
    ]
    return bounds.length > 0 ? [[name, bounds.join(' ')] as const] : []
  })

/** It gives nothing if all that the loops test is bounded. */
const boundIt = (claim: Claim): W.Work<string | undefined> =>
  W.map(stillLooping(claim), (tested) => {
    const [, bounds] =
      missingBounds(claim).find(([name]) =>
        tested.some((node) => node === claim.variables.get(name)),
      ) ?? []
    return bounds && requoted(`bound what the loop counts, as in ${bounds}`)
  })

const narrowIt = (claim: Claim): string =>
  missingBounds(claim).length > 0
    ? 'narrow the question with --assume, --vary or --observe'
    : 'make the ranges smaller'

export const unclosed = (claim: Claim, overrun: Overrun | undefined): W.Work<Unknown> =>
  W.map(boundIt(claim), (advice) =>
    unknown(
      `a loop could not be closed: it may run past ${plural(claim.question.a.maxSteps, 'step')}, and no induction was found`,
      `${advice ?? 'look for a loop that does not end'}, or raise --max-steps`,
      overrun,
    ),
  )

export const timedOut = (claim: Claim, tally: Tally | undefined): W.Work<Unknown> =>
  W.map(tally?.outOfSteps ? boundIt(claim) : W.done(undefined), (advice) =>
    unknown(
      `no answer within the timeout of ${plural(claim.question.timeout, 'second')}`,
      `raise --timeout, or ${advice ?? narrowIt(claim)}`,
      tally?.overrun,
    ),
  )

export const gaveUp = (claim: Claim, { reason, lacksMemory }: Unsure): Unknown =>
  lacksMemory
    ? unknown(
        'the solver, Z3, could not get the memory that it needs',
        'it takes up to 2 GB, and reserves far more address space: lift any limit such as ulimit -v',
      )
    : unknown(`the solver gave up: ${reason}`, narrowIt(claim))
