/** What a teacher should know of a rubric that can be used, but may not do what was meant. */

import * as E from 'fp-ts/Either'
import { OrderedSet, Seq } from 'immutable'
import { asFlags } from '../../core/errors/sentences'
import { grouped, plural, type Lines } from '../../core/errors/wording'
import { showPlace } from '../../core/errors/places'
import { printable, quote } from '../../core/errors/quoting'
import type { Sources } from '../../core/machine/machine'
import { setUp } from '../../core/run/setup'
import * as W from '../../core/run/work'
import { makeSource } from '../../core/source/source'
import { DEFAULT_TRIAL_STEPS } from '../equivalence/question'
import { search } from '../equivalence/search'
import { limitedTo } from '../equivalence/trial'
import { hasTwins } from '../loading/programs'
import { mergeOptions, statedIn } from '../testing/directives'
import { questionOf, type Assignment } from './assignment'
import type { Like } from './like'
import { checkCase } from './marks'
import type { RubricCase } from './rubric'

/** What the machine wants known about the programs, such as a dialect that the rubric leaves open. */
const notesOnAll = (
  { rubric, machine, overrides }: Assignment,
  programs: ReadonlyArray<Sources>,
): Lines => {
  const options = mergeOptions([...rubric.cases.map((one) => statedIn(one.directives)), overrides])
  return Seq(programs)
    .filterNot((sources) => hasTwins(machine, sources))
    .map((sources) => setUp(machine, sources, { ...options, set: [] }))
    .flatMap((loaded) => (E.isRight(loaded) ? (loaded.right.program.notes ?? []) : []))
    .map((note) => `${printable(rubric.file)}: note: ${asFlags(note)}`)
    .toArray()
}

/** Fewer trials could all fault by chance, where a model answer takes an address. */
const MOST_TRIALS = 200

/** Compares a model answer with itself. */
const warningsOnModel = (assignment: Assignment, one: RubricCase, like: Like): W.Work<Lines> => {
  const model = assignment.models.get(like.file)
  const asked = model && questionOf(assignment, one, like, model)
  if (asked === undefined || E.isLeft(asked)) return W.done([])
  const question = asked.right
  const runs = Math.min(question.runs, MOST_TRIALS)
  const warning = (text: string): Lines => [
    `${showPlace(like.span)}: warning: the model answer ${text}`,
  ]
  const limited = question.prove ? limitedTo(DEFAULT_TRIAL_STEPS, question) : question
  return W.map(search({ ...limited, runs }), (found) => {
    if (found.kind !== 'none') return []
    const { agreed, faulted, outOfSteps } = found
    if (faulted > 0 && faulted === agreed)
      return warning(
        `faults on every start of ${plural(agreed, 'trial')}; check --memory, --vary and --assume`,
      )
    return outOfSteps > 0 && !question.prove
      ? warning(
          `runs out of steps in ${grouped(outOfSteps)} of ${plural(agreed + outOfSteps, 'trial')}, which test nothing; add --assume or raise --max-steps`,
        )
      : []
  })
}

const warningsOnCase = (assignment: Assignment, one: RubricCase): W.Work<Lines> => {
  const path = `empty${assignment.machine.extensions[0]}`
  return W.andThen(
    checkCase(assignment, one, { path, sources: [makeSource(path, '')] }),
    ({ status }) =>
      W.map(
        W.traverse(one.likes, (like) => warningsOnModel(assignment, one, like)),
        (onModels) => [
          ...(status === 'passed'
            ? [
                `${showPlace(one.heading.span)}: warning: an empty program passes the case ${quote(one.name)}`,
              ]
            : []),
          ...onModels.flat(),
        ],
      ),
  )
}

/** `programs` are those that were handed in. */
export const warningsOnRubric = (
  assignment: Assignment,
  programs: ReadonlyArray<Sources>,
): W.Work<Lines> =>
  W.map(
    W.traverse(assignment.rubric.cases, (one) => warningsOnCase(assignment, one)),
    (all) => OrderedSet([...all.flat(), ...notesOnAll(assignment, programs)]).toArray(),
  )
