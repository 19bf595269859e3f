/** A rubric with all that is needed to apply it. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { type Map } from 'immutable'
import { invalid, type Loaded } from '../../core/errors/invalid'
import type { Machine, Sources } from '../../core/machine/machine'
import type { Options } from '../../core/machine/options'
import { withFuel } from '../../core/run/fuel'
import { setUp } from '../../core/run/setup'
import type { Question } from '../equivalence/question'
import { pose } from '../equivalence/request'
import { mergeOptions, statedIn } from '../testing/directives'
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

/** A few seconds' work. The cases share it, so that a long rubric costs no more. */
const FUEL_FOR_A_PROGRAM = 10_000_000

/** The fuel of one run. A teacher who states a high step limit allows as much work of this kind. */
export const fuelFor = ({ cases }: Rubric, { maxSteps = 0 }: Options): number =>
  Math.max(FUEL_FOR_A_PROGRAM / cases.length, maxSteps / 10)

/** Whether a program is like the model answer, which is the question's first program. */
export const questionOf = (
  { rubric, machine, models, overrides }: Assignment,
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
    E.flatMap(({ a, b }) =>
      pipe(pose(a, withFuel(fuelFor(rubric, options), b), like.request), E.mapLeft(invalid)),
    ),
    E.map((question) => ({ ...question, mustEnd: true })),
  )
}
