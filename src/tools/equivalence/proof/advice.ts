/** Why a proof was not finished, and what to try. */

import { showPlace } from '../../../core/errors/places'
import type { Span } from '../../../core/errors/span'
import { plural } from '../../../core/errors/wording'
import type { Unsure } from '../../../core/proof/solver'
import type { Gap } from '../../../core/proof/step'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { typeName } from '../../../core/state/value'
import { requoted } from '../../report/command-line'
import { everyInteger, rangesOf } from '../assumptions'
import type { Overrun, Tally, Unknown } from '../finding'
import { inputsOf } from '../inputs'
import type { Question } from '../question'
import type { Claim } from './claim'
import { stillLooping } from './product'

const unknown = (reason: string, hint: string, overrun?: Overrun): Unknown => ({
  kind: 'unknown',
  reason,
  hint,
  overrun,
})

const onlyIntegers = (why: string): Unknown =>
  unknown(
    `the prover knows only integers, and ${why}`,
    'without --prove, equiv makes trials, which work for every type',
  )

/** Why a question cannot be put in terms. */
export const notStated = ({ a, types, fixed }: Question): Unknown => {
  if (types.some((type) => type !== 'integer'))
    return onlyIntegers('--types asks for floats or strings')
  const [obstacle] = fixed.flatMap(({ name, read }) => {
    const value = read(a.initial) ?? 0
    return T.constantOf(value) === undefined ? [`${name} starts as ${typeName(value)}`] : []
  })
  return obstacle
    ? onlyIntegers(obstacle)
    : unknown(
        'the prover knows only the registers and the memory, and no keys',
        'without --prove, equiv makes trials',
      )
}

/** Some start leads to where the terms give up. */
export const atGap = (gap: Gap, span: Span | undefined): Unknown => {
  const place = span ? showPlace(span) : 'a program'
  return gap === 'not-integer'
    ? onlyIntegers(`${place} uses a float or a string`)
    : unknown(
        `${place} jumps to an address that the prover cannot tell`,
        'without --prove, equiv makes trials',
      )
}

/** The solver's example was run, and showed nothing. */
export const notReplayed = ({ question }: Claim): Unknown =>
  unknown(
    `the solver found a difference, but runs of ${plural(question.a.maxSteps, 'step')} do not show it`,
    'raise --max-steps',
  )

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

/** Some start may never leave a loop. */
export const unclosed = (claim: Claim, overrun: Overrun | undefined): W.Work<Unknown> =>
  W.map(boundIt(claim), (advice) =>
    unknown(
      `a loop could not be closed: it may run past ${plural(claim.question.a.maxSteps, 'step')}, and no induction was found`,
      `${advice ?? 'look for a loop that does not end'}, or raise --max-steps`,
      overrun,
    ),
  )

/** The time or the effort ran out. */
export const timedOut = (claim: Claim, tally: Tally | undefined): W.Work<Unknown> =>
  W.map(tally?.outOfSteps ? boundIt(claim) : W.done(undefined), (advice) =>
    unknown(
      `no answer within the timeout of ${plural(claim.question.timeout, 'second')}`,
      `raise --timeout, or ${advice ?? narrowIt(claim)}`,
    ),
  )

/** The solver could not tell. */
export const gaveUp = (claim: Claim, { reason, lacksMemory }: Unsure): Unknown =>
  lacksMemory
    ? unknown(
        'the solver, Z3, could not get the memory that it needs',
        'it takes up to 2 GB, and reserves far more address space: lift any limit such as ulimit -v',
      )
    : unknown(`the solver gave up: ${reason}`, narrowIt(claim))
