/** A program that ran out of steps has shown nothing, so it is given far more. */

import * as W from '../../core/run/work'
import type { Overrun, Witness } from './finding'
import type { Question } from './question'
import type { Start } from './starts'
import { overrunOf, named, plainOverrun, trial, witnessFrom } from './trial'

/** The most is under a second's work, which a class can afford for each program that never ends. */
const [LEAST, MOST] = [1_000_000, 10_000_000]

export const extendedLimit = (limit: number): number =>
  Math.max(limit, LEAST, Math.min(100 * limit, MOST))

interface Extension {
  readonly found?: Witness | Overrun
  /** No more starts are taken up once these steps are spent. */
  readonly spare: number
}

/**
 * Runs the second program again from starts on which only it ran out of steps. The result is a
 * difference, or else a start from which it still runs, or else one from which it is only slow.
 */
export const withExtension = (
  question: Question,
  first: Start,
  others: ReadonlyArray<Start> = [first],
): W.Work<Witness | Overrun | undefined> => {
  const limit = extendedLimit(question.b.maxSteps)
  const patient = { ...question, b: { ...question.b, maxSteps: limit } }
  const again = ({ found, spare }: Extension, start: Start): W.Work<Extension> => {
    if (spare <= 0) return W.done({ found, spare })
    return W.andThen(trial(patient, start), (tried): W.Work<Extension> => {
      const { a, b, differences } = tried
      const overrun: Overrun = {
        kind: 'overrun',
        start: named(question, start),
        runsOn: 'b',
        steps: a.steps,
        limit: b.steps,
      }
      if (differences.length > 0)
        return W.map(witnessFrom(patient, start), (one) => ({ found: one ?? overrun, spare: 0 }))
      return W.done(
        overrunOf(tried)
          ? { found: overrun, spare: 0 }
          : { found: found ?? { ...overrun, endsAlike: true }, spare: spare - b.steps },
      )
    })
  }
  return W.andThen(plainOverrun(question, first), (plain) =>
    W.map(W.reduce([plain, ...others], { spare: limit }, again), ({ found }) => found),
  )
}
