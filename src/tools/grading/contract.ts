/** Holds a program to the contract of a case. */

import * as E from 'fp-ts/Either'
import { misuse, type Loaded } from '../../core/errors/invalid'
import { showPlace } from '../../core/errors/places'
import { printable } from '../../core/errors/quoting'
import { fewOf } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import { PATIENCE_IN_MARKING } from '../../core/run/effort'
import { withFuel } from '../../core/run/fuel'
import type { Setup } from '../../core/run/setup'
import * as W from '../../core/run/work'
import type { Token } from '../../core/source/lexicon'
import { contractOf } from '../contracts/contract'
import { DEFAULT_TIMEOUT, prove } from '../contracts/proof/prove'
import type { Verdict } from '../contracts/proof/verdict'
import { harnessOf, type Harness } from '../contracts/trials/harness'
import { cutOffText, startText, witnessText } from '../contracts/trials/report'
import { tryContract, type Trials } from '../contracts/trials/search'
import { witnessOf, type Witness } from '../contracts/trials/witness'
import { setUpStated } from '../testing/loading'
import { fuelFor, type Assignment } from './assignment'
import { forStudents, notLoaded, renamedErrors, renamedSpan, withRenamed } from './explaining'
import { failed, PASSED, undecided, type CheckResult, type Explain, type Program } from './result'
import type { RubricCase } from './rubric'

/** A contract gets about this many trials, which share the fuel of one run. */
const TRIALS = 100

const withClauses = (setup: Setup, clauses: ReadonlyArray<Token>): Loaded<Harness> =>
  E.flatMap(contractOf(setup.program, clauses), (contract) =>
    contract ? E.right(harnessOf(setup, contract)) : E.left(misuse('this case has no contract')),
  )

/** A program with the contract of a case that has one. */
export const harnessFor = (
  { rubric, machine, overrides }: Assignment,
  { directives, clauses }: RubricCase,
  sources: Sources,
): Loaded<Harness> =>
  E.flatMap(setUpStated(machine, sources, directives, overrides), (setup) =>
    withClauses(withFuel(fuelFor(rubric, setup.options) / TRIALS, setup), clauses),
  )

/** The program at a path, under a case's contract. */
interface Subject {
  readonly path: string
  readonly clauses: ReadonlyArray<Token>
  readonly harness: Harness
}

const explainWitness =
  ({ path, clauses, harness }: Subject, { start }: Witness): Explain =>
  (rename) =>
    withRenamed(rename, harness.setup, (setup) => {
      const renamed = clauses.map((one) => ({ ...one, span: renamedSpan(rename, one.span) }))
      const own = withClauses(setup, renamed)
      if (E.isLeft(own)) return W.done(renamedErrors(rename, own.left))
      return W.map(witnessOf(own.right, start), (witness) =>
        witness
          ? witnessText(rename(path), own.right, witness, forStudents)
          : [
              `${showPlace(own.right.contract.span)}: from ${startText(start)}, the contract is broken`,
            ],
      )
    })

/** A machine starts with zeros, so a program that counts on that may be just what the task asked for. */
const broken = (subject: Subject, witness: Witness): CheckResult =>
  witness.unnamed.length === 0
    ? failed(explainWitness(subject, witness))
    : undecided(
        `it breaks the contract only because ${fewOf(witness.unnamed)} did not start at 0; if the task allows that, name its inputs in the rubric with 'vary'`,
        explainWitness(subject, witness),
      )

/** `told` is what the student reads of the reason. */
const unknown = ({ harness }: Subject, reason: string, told = reason): CheckResult =>
  undecided(`the contract is undecided: ${reason}`, (rename) =>
    W.done([
      `${showPlace(renamedSpan(rename, harness.contract.span))}: unknown whether the contract holds: ${printable(told)}`,
    ]),
  )

/** A start that got its long trial and was still cut off may be one from which the program never ends. */
const resultOfTrials = (subject: Subject, trials: Trials): CheckResult => {
  if (trials.witness) return broken(subject, trials.witness)
  const [cutOff] = cutOffText(subject.harness, trials.undecided)
  if (cutOff) return unknown(subject, cutOff)
  return trials.held.length > 0 ? PASSED : unknown(subject, "no trial met 'requires' and ended")
}

/** The prover's reason names files as the teacher has them, so it is for the teacher alone. */
const resultOfProof = (subject: Subject, verdict: Verdict): CheckResult => {
  if (verdict.kind === 'proved') return PASSED
  if (verdict.kind === 'refuted') return broken(subject, verdict.witness)
  const reason = verdict.kind === 'unknown' ? verdict.reason : verdict.error.message
  return unknown(subject, reason, 'svm found neither a proof nor a start that breaks it')
}

/** A proof that ends by the work that it has done. The clock is far behind, and can only leave it unknown. */
export const proveForMark = (harness: Harness, timeout = DEFAULT_TIMEOUT): W.Work<Verdict> =>
  prove(harness, { timeout, deadline: PATIENCE_IN_MARKING * timeout })

/** Tries or proves a case's contract on a program. */
export const checkContract = (
  assignment: Assignment,
  one: RubricCase,
  program: Program,
): W.Work<CheckResult> => {
  if (one.clauses.length === 0) return W.done(PASSED)
  const load = (sources: Sources): Loaded<Harness> => harnessFor(assignment, one, sources)
  const loaded = load(program.sources)
  if (E.isLeft(loaded)) return W.done(notLoaded(assignment.rubric, program, load, loaded.left))
  const subject = { path: program.path, clauses: one.clauses, harness: loaded.right }
  return one.proof
    ? W.map(proveForMark(subject.harness, one.proof.timeout), (found) =>
        resultOfProof(subject, found),
      )
    : W.map(tryContract(subject.harness), (trials) => resultOfTrials(subject, trials))
}
