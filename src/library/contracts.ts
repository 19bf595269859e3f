import * as E from 'fp-ts/Either'
import { invalid, misuse, type Invalid, type Loaded } from '../core/errors/invalid'
import type { Setup } from '../core/run/setup'
import * as W from '../core/run/work'
import { codeLines } from '../core/source/lexicon'
import type { Source } from '../core/source/source'
import { within } from '../core/errors/span'
import type { Value } from '../core/state/value'
import { clausesIn } from '../tools/contracts/comments'
import { contractOf } from '../tools/contracts/contract'
import { harnessOf, type Harness } from '../tools/contracts/trials/harness'
import { failureOf } from '../tools/contracts/trials/report'
import { tryContract } from '../tools/contracts/trials/search'
import type { Witness } from '../tools/contracts/trials/witness'
import { trialsText } from '../tools/testing/contract'
import { setUpShared } from '../tools/testing/loading'
import { HIDDEN, toSource, type Program } from './program'

/** A start from which a run breaks its contract, and where. */
export interface Counterexample {
  /** As `makeState` takes it. */
  readonly start: Readonly<Record<string, Value>>
  readonly kind: 'ensures' | 'assert' | 'invariant' | 'decreases' | 'fault' | 'loops'
  readonly file: string
  readonly line: number
  readonly step: number
}

/** What came of a contract's trials. A pass is no proof. */
export interface Trials {
  /** No trial broke the contract, and some came to an end. */
  readonly passed: boolean
  readonly held: number
  readonly cutOff: number
  readonly counterexample?: Counterexample
  /** As `svm test` prints it. */
  readonly report: string
}

const harnessWith = ({ machine, sources, options }: Setup, source: Source): Loaded<Harness> => {
  const lines = codeLines(source, source.text)
    .map(({ text, span }) => ({
      text: text.trim(),
      span: within(span, text.search(/\S|$/), text.trim().length),
    }))
    .filter(({ text }) => text !== '')
  return E.flatMap(setUpShared(machine, sources, options), (setup) =>
    E.flatMap(contractOf(setup.program, [...clausesIn(setup), ...lines]), (contract) =>
      contract
        ? E.right(harnessOf(setup, contract))
        : E.left(
            misuse('this program has no contract', {
              file: sources[0].name,
              hint: "give it an 'ensures' clause",
            }),
          ),
    ),
  )
}

/** The contract of a program's comments, with more clauses from a text. */
export const harnessFor = (setup: Setup, more: string): Loaded<Harness> =>
  E.flatMap(E.mapLeft(invalid)(toSource(['contract', more])), (source) =>
    harnessWith(setup, source),
  )

/** A witness as plain data. */
export const counterexampleOf = (harness: Harness, witness: Witness): Counterexample => {
  const { file, line } = failureOf(harness, witness).span
  const narrowed = (value: bigint): Value =>
    harness.setup.program.wordSize ? Number(value) : value
  return {
    start: witness.start.map(narrowed).toObject(),
    kind: witness.kind,
    file,
    line,
    step: witness.outcome.steps,
  }
}

/** Tries a program's contract, as `svm test` does. `clauses` adds to it, with one on each line and no marker. */
export const trials = (program: Program, clauses = ''): E.Either<Invalid, Trials> =>
  E.map((harness: Harness): Trials => {
    const tried = W.finish(tryContract(harness))
    const text = trialsText(harness.setup.sources[0].name, harness, tried)
    return {
      passed: E.isRight(text),
      held: tried.held.length,
      cutOff: tried.undecided.length,
      counterexample: tried.witness && counterexampleOf(harness, tried.witness),
      report: E.toUnion(text).join('\n'),
    }
  })(harnessFor(program[HIDDEN], clauses))
