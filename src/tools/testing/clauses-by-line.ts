/** What `svm test` has to say of each clause of a contract, for a shell that shows it beside its line. */

import * as E from 'fp-ts/Either'
import type { VmError } from '../../core/errors/error'
import { printable } from '../../core/errors/quoting'
import { plural } from '../../core/errors/wording'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import * as W from '../../core/run/work'
import { clausesIn } from '../contracts/comments'
import type { Harness } from '../contracts/trials/harness'
import {
  assignmentsOf,
  failureOf,
  whyNoPass,
  unreachedIn,
  type Failure,
} from '../contracts/trials/report'
import { tryContract, type Trials } from '../contracts/trials/search'
import { nearMisses, prepareContract } from './contract'
import type { LineResult } from './line-result'

type Results = ReadonlyArray<LineResult>

const resultOf = (status: LineResult['status'], { span, words }: Failure): LineResult => ({
  span,
  status,
  words: words.join('; '),
})

const resultsOf = (harness: Harness, trials: Trials): Results => {
  const { witness, held, undecided } = trials
  if (witness) {
    const failure = failureOf(harness, witness)
    const trial = assignmentsOf(witness.start)
    return [
      {
        ...resultOf('fail', failure),
        lead: {
          case: { index: 0, trial },
          step: witness.outcome.steps,
          location: failure.location,
        },
      },
    ]
  }
  const noPass = whyNoPass(harness, trials)
  if (noPass) return [resultOf('fail', noPass)]
  const { ensures, checks, span } = harness.contract
  const unreached = unreachedIn(harness, trials).map((one) => resultOf('skip', one))
  const words = `held from ${plural(held.length, 'start')}${undecided.length > 0 ? `; cut off ${plural(undecided.length, 'long trial')}` : ''}`
  const claims = [...ensures, ...checks].map((one) => one.span)
  return (claims.length > 0 ? claims : [span]).map(
    (one) => unreached.find((other) => other.span === one) ?? { span: one, status: 'pass', words },
  )
}

/** A result for each clause that claims something, and for each comment that is a bad clause or nearly one. */
export const tryByLine = (
  machine: Machine,
  sources: Sources,
  options: Options,
): W.Work<Results> => {
  const [first] = clausesIn({ machine, sources })
  const marked =
    (status: LineResult['status']) =>
    (problem: VmError): Results => {
      const { span = first?.span, message, hint } = problem
      const words = printable(hint ? `${message}; ${hint}` : message)
      return span ? [{ span, status, words, problem: { ...problem, span } }] : []
    }
  const doubts = nearMisses(machine, sources, options).flatMap(marked('skip'))
  const prepared = prepareContract(machine, sources, options)
  if (E.isLeft(prepared))
    return W.done([...doubts, ...prepared.left.errors.flatMap(marked('fail'))])
  const harness = prepared.right
  if (harness === undefined) return W.done(doubts)
  const isProvable = harness.setup.program.lifting !== undefined
  const tried = W.map(tryContract(harness), (trials) =>
    resultsOf(harness, trials).map((one) => ({ ...one, isProvable })),
  )
  const words = 'the trials take too long here; run svm test'
  return W.map(
    W.orSoFar<Results>(tried, [
      { span: harness.contract.span, status: 'skip', words, isCutOff: true },
    ]),
    (results) => [...doubts, ...results],
  )
}
