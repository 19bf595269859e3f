/** The checks of a rubric that need a program, and come before any scoring. */

import * as E from 'fp-ts/Either'
import { Seq } from 'immutable'
import type { VmError } from '../../core/errors/error'
import { invalid, report, type Invalid } from '../../core/errors/invalid'
import { refusedOption } from '../../core/errors/sentences'
import { separate, type Problem } from '../../core/errors/problems'
import { locate } from '../../core/machine/locate'
import type { Program, Sources } from '../../core/machine/machine'
import { VARIABLES } from '../../core/machine/source-level'
import { applyEvent, setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { makeSource } from '../../core/source/source'
import type { Region, State } from '../../core/state/location'
import { contractOf } from '../contracts/contract'
import type { Harness } from '../contracts/trials/harness'
import { whyNoPass } from '../contracts/trials/report'
import { tryContract } from '../contracts/trials/search'
import { compare } from '../equivalence/compare'
import { unmetError } from '../equivalence/report'
import { search } from '../equivalence/search'
import { limitedTo } from '../equivalence/trial'
import { isOptions, mergeOptions, placedAt, statedIn, type Directive } from '../testing/directives'
import { parseExpectation } from '../testing/expectation'
import { questionOf, type Assignment } from './assignment'
import { harnessFor, proveForMark } from './contract'
import type { Like } from './like'
import type { RubricCase } from './rubric'

const hasVariables = ({ regions }: Program): boolean =>
  regions.some(({ name }) => name === VARIABLES)

/** A variable is the program's own, so one that is missing is no fault of the rubric. */
const namesAVariable = (program: Program, text: string): boolean => {
  const [, name] = /^([^\s[\]=!<>]+)\s*[=!<>]+\s*-?\d/.exec(text) ?? []
  return hasVariables(program) && name !== undefined && E.isLeft(locate(program, name))
}

/** What is wrong with a case, as far as one program shows. Nothing, if that program does not load. */
const problemsWith = (
  { machine, overrides }: Assignment,
  one: RubricCase,
  sources: Sources,
): ReadonlyArray<Problem> | undefined => {
  const loaded = setUp(machine, sources, {
    ...mergeOptions([statedIn(one.directives), overrides]),
    set: [],
  })
  if (E.isLeft(loaded)) {
    const refusal = loaded.left.errors.find(refusedOption)
    const option = refusal && refusedOption(refusal)
    const culprit = one.directives.findLast((line) => option && option in statedIn([line]))
    return refusal && [{ ...refusal, span: culprit?.span }]
  }
  const { program, initial } = loaded.right
  const check = (directive: Directive): ReadonlyArray<E.Either<Problem, unknown>> => {
    if (!isOptions(directive))
      return namesAVariable(program, directive.rest) ? [] : [parseExpectation(program)(directive)]
    return (statedIn([directive]).set ?? [])
      .filter((set) => !namesAVariable(program, set))
      .map((set) => placedAt(directive, applyEvent(program, initial, { step: 0, set })))
  }
  return separate(one.directives.flatMap(check)).problems
}

/** A line is the rubric's fault only if it is wrong for every program that loads. */
const problemsOfCase = (
  assignment: Assignment,
  one: RubricCase,
  programs: ReadonlyArray<Sources>,
): ReadonlyArray<Problem> => {
  const each = Seq(programs)
    .map((sources) => problemsWith(assignment, one, sources))
    .filter((problems) => problems !== undefined)
  return (each.first() ?? []).filter(({ span }) =>
    each.every((problems) => problems.some((other) => other.span === span)),
  )
}

/** Checks a `like` by comparing the model answer with itself. */
const problemsOfLike = (
  assignment: Assignment,
  one: RubricCase,
  like: Like,
): W.Work<ReadonlyArray<Problem>> => {
  const placed = (error: VmError): Problem => (error.span ? error : { ...error, span: like.span })
  const model = assignment.models.get(like.file)
  const asked = model && questionOf(assignment, one, like, model)
  if (asked === undefined) return W.done([])
  if (E.isLeft(asked)) return W.done(asked.left.errors.map(placed))
  const question = { ...asked.right, runs: 1, runsBeforeProof: 1 }
  const found = W.andThen(search(limitedTo(1, question)), (tried) =>
    tried.kind === 'unmet' && question.prove ? compare(question) : W.done(tried),
  )
  return W.map(found, ({ kind }) => (kind === 'unmet' ? [placed(unmetError(question))] : []))
}

/** A program that has a variable of any name, so that only the rubric can make a clause wrong. */
const withAnyVariable = (program: Program): Program => {
  const anyVariable: Region<State> = {
    name: VARIABLES,
    examples: [],
    contents: () => ({ kind: 'named', cells: [] }),
    changes: () => [],
    locate: ({ name, index }) =>
      index === undefined && name !== 'true' && name !== 'false'
        ? E.right({ ...program.pc, name })
        : undefined,
  }
  return hasVariables(program)
    ? { ...program, regions: [...program.regions, anyVariable] }
    : program
}

/** Only the starts matter here, so a trial ends after one step. */
const problemsOfRequires = (harness: Harness): W.Work<ReadonlyArray<Problem>> => {
  const brief = { ...harness, setup: { ...harness.setup, maxSteps: 1 } }
  return W.map(tryContract(brief), (trials) => {
    const isMet = trials.witness !== undefined || trials.undecided.length > 0
    const unmet = isMet ? undefined : whyNoPass(brief, trials)
    const [message = '', hint] = unmet?.words ?? []
    return unmet ? [{ code: 'usage', message, hint, span: unmet.span }] : []
  })
}

/** The prover refuses a machine that has no proofs, and may find a start where drawing found none. */
const problemsOfProof = (
  { proof }: RubricCase,
  harness: Harness,
  unmet: ReadonlyArray<Problem>,
): W.Work<ReadonlyArray<Problem>> =>
  proof && (unmet.length > 0 || harness.setup.program.lifting === undefined)
    ? W.map(proveForMark(harness, proof.timeout), (verdict) => {
        if (verdict.kind !== 'refused') return []
        const { error } = verdict
        return [
          error.span
            ? error
            : { ...error, span: proof.span, hint: "without 'prove', the contract is tried" },
        ]
      })
    : W.done(unmet)

/** A name that no program has is the rubric's slip, unless there is only one program to go by. */
const problemsOfContract = (
  assignment: Assignment,
  one: RubricCase,
  samples: ReadonlyArray<Sources>,
): W.Work<ReadonlyArray<Problem>> => {
  if (one.clauses.length === 0) return W.done([])
  const { machine, overrides } = assignment
  const harness = Seq(samples)
    .map((sources) => harnessFor(assignment, one, sources))
    .flatMap((loaded) => (E.isRight(loaded) ? [loaded.right] : []))
    .first()
  if (harness)
    return W.andThen(problemsOfRequires(harness), (unmet) => problemsOfProof(one, harness, unmet))
  const options = { ...mergeOptions([statedIn(one.directives), overrides]), set: [] }
  const programs = Seq(samples)
    .map((sources) => setUp(machine, sources, options))
    .flatMap((loaded) => (E.isRight(loaded) ? [loaded.right.program] : []))
    .cacheResult()
  const errorsWith = (program: Program): ReadonlyArray<Problem> => {
    const parsed = contractOf(program, one.clauses)
    return E.isLeft(parsed) ? parsed.left.errors : []
  }
  const first = programs.first()
  const certain = first ? errorsWith(withAnyVariable(first)) : []
  const isClass = programs.count(({ listing }) => listing.length > 0) > 1
  return W.done(first && isClass && certain.length === 0 ? errorsWith(first) : certain)
}

/** What is wrong with the rubric, if anything is. `programs` are those that were handed in. */
export const vet = (
  assignment: Assignment,
  programs: ReadonlyArray<Sources>,
): W.Work<Invalid | undefined> => {
  const { rubric, models } = assignment
  const samples = [...models.values(), ...programs, [makeSource('', '')] as const]
  return W.map(
    W.traverse(rubric.cases, (one) => {
      const problems = problemsOfCase(assignment, one, samples)
      return problems.length > 0
        ? W.done(problems)
        : W.andThen(problemsOfContract(assignment, one, samples), (ofContract) =>
            W.map(
              W.traverse(one.likes, (like) => problemsOfLike(assignment, one, like)),
              (ofLikes) => [...ofContract, ...ofLikes.flat()],
            ),
          )
    }),
    (all) => {
      const problems = all.flat()
      // Every case meets a wrong option of the command line, which has no line.
      const unplaced = problems.find(({ span }) => span === undefined)
      if (unplaced) return invalid(unplaced)
      return problems.length > 0 ? report(problems) : undefined
    },
  )
}
