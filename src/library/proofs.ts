/** A proof, as work for `svm/prove` to do with the solver. */

import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { invalid, type Invalid } from '../core/errors/invalid'
import { decodeFlags, Seconds } from '../core/machine/options'
import * as W from '../core/run/work'
import { machines } from '../machines/index'
import { DEFAULT_TIMEOUT, prove } from '../tools/contracts/proof/prove'
import { decisionText } from '../tools/contracts/proof/report'
import type { Verdict } from '../tools/contracts/proof/verdict'
import type { Harness } from '../tools/contracts/trials/harness'
import { counterexampleOf, harnessFor, type Counterexample } from './contracts'
import { HIDDEN, type Program } from './program'

/** What `svm prove` decides. */
export interface Proof {
  readonly verdict: 'proved' | 'refuted' | 'unknown'
  /** Of a proof: those that svm found, each for the loop at a line. */
  readonly invariants: ReadonlyArray<{ readonly line: number; readonly text: string }>
  readonly counterexample?: Counterexample
  /** As the command prints it. */
  readonly report: string
}

const proofOf = (harness: Harness, verdict: Verdict): E.Either<Invalid, Proof> =>
  verdict.kind === 'refused'
    ? E.left(invalid(verdict.error))
    : E.right({
        verdict: verdict.kind,
        invariants: (verdict.kind === 'proved' ? verdict.invariants : []).map(({ span, text }) => ({
          line: span.line,
          text,
        })),
        counterexample:
          verdict.kind === 'refuted' ? counterexampleOf(harness, verdict.witness) : undefined,
        report: decisionText(harness.setup.sources[0].name, harness, verdict).join('\n'),
      })

/** `timeout` sets the effort. The clock waits this many times as long, so that a busy computer fails no test. */
const PATIENCE = 20

export const proving = (
  program: Program,
  clauses = '',
  timeout = DEFAULT_TIMEOUT,
): W.Work<E.Either<Invalid, Proof>> => {
  const setup = program[HIDDEN]
  // `svm/prove` is a bundle of its own, and so has its own copy of each machine.
  const machine = machines.find(({ name }) => name === program.machine) ?? setup.machine
  const checked = E.mapLeft(invalid)(
    decodeFlags(t.type({ timeout: Seconds }), { timeout }, (key) => key),
  )
  const harness = E.flatMap(checked, () => harnessFor({ ...setup, machine }, clauses))
  if (E.isLeft(harness)) return W.done(harness)
  const request = { timeout, deadline: PATIENCE * timeout, explains: true }
  return W.map(prove(harness.right, request), (verdict) => proofOf(harness.right, verdict))
}
