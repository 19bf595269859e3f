import { plural, type Lines } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import { RAISE_THE_LIMIT } from '../report/verdict'

export interface Program {
  readonly path: string
  readonly sources: Sources
}

/** What a check has against a program. It passes if there is no feedback. */
export interface Objection {
  readonly feedback: Lines
  /** Present if nothing was shown to be wrong: why the teacher should look. */
  readonly doubt?: string
}

export const NO_OBJECTION: Objection = { feedback: [] }

/** A student cannot raise the rubric's step limit, and so gets another hint. */
const withHint = (hint: string, feedback: Lines): Lines =>
  feedback.map((line) => line.replace(RAISE_THE_LIMIT, hint))

export const failure = (feedback: Lines): Objection => ({
  feedback: withHint('look for a loop that does not end', feedback),
})

export const runsOn = (feedback: Lines, steps: number): Objection => ({
  ...failure(feedback),
  doubt: `it is still running after ${plural(steps, 'step')}`,
})

export const tooSlow = (feedback: Lines, steps: number): Objection => ({
  feedback: withHint(
    `this run is right after ${plural(steps, 'step')}, so look for a quicker way`,
    feedback,
  ),
  doubt: 'it goes over the step limit, with no wrong result so far',
})
