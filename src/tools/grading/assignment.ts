/** A rubric with all that is needed to apply it, and the checks that come before any scoring. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Seq, type Map } from 'immutable'
import type { VmError } from '../../core/errors/error'
import { invalid, report, type Invalid, type Loaded } from '../../core/errors/invalid'
import { refusedOption } from '../../core/errors/phrasing'
import { separate, type Problem } from '../../core/errors/problems'
import { locate } from '../../core/machine/locate'
import type { Machine, Program, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { applyEvent, setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { makeSource } from '../../core/source/source'
import { compare } from '../equivalence/compare'
import type { Question } from '../equivalence/question'
import { unmetError } from '../equivalence/report'
import { pose } from '../equivalence/request'
import { search } from '../equivalence/search'
import { limitedTo } from '../equivalence/trial'
import { isOptions, mergeOptions, placedAt, statedIn, type Directive } from '../testing/directives'
import { parseExpectation } from '../testing/expectation'
import type { Like } from './like'
import type { Rubric, RubricCase } from './rubric'

export interface Assignment {
  readonly rubric: Rubric
  readonly machine: Machine
  /** By the name that `like` gives. */
  readonly models: Map<string, Sources>
  /** The options of the command line. */
  readonly overrides: Options
  /** Whether each student gets a file of feedback. */
  readonly writesFeedback?: boolean
}

/** Whether a program is like the model answer, which is the question's first program. */
export const questionOf = (
  { machine, models, overrides }: Assignment,
  { directives }: RubricCase,
  like: Like,
  sources: Sources,
): Loaded<Question> => {
  const options = mergeOptions([statedIn(directives), like.options, overrides])
  const model = models.get(like.file)
  return pipe(
    model
      ? setUp(machine, model, options)
      : E.left(invalid({ code: 'unreadable', message: 'the model answer was not read' })),
    E.bindTo('a'),
    E.apS('b', setUp(machine, sources, options)),
    E.flatMap(({ a, b }) => pipe(pose(a, b, like.request), E.mapLeft(invalid))),
    E.map((question) => ({ ...question, mustEnd: true })),
  )
}

/** A variable is the program's own, so one that is missing is no fault of the rubric. */
const namesAVariable = (program: Program, text: string): boolean => {
  const [, name] = /^([^\s[\]=!<>]+)\s*[=!<>]+\s*-?\d/.exec(text) ?? []
  const hasVariables = program.regions.some((region) => region.name === 'variables')
  return hasVariables && name !== undefined && E.isLeft(locate(program, name))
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
        : W.map(
            W.traverse(one.likes, (like) => problemsOfLike(assignment, one, like)),
            (all) => all.flat(),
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
