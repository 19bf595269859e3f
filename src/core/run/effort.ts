/**
 * Effort is work done, counted in steps of a long run. Unlike time, it is the same on every
 * computer and under any load, so a verdict may depend on it.
 */

import * as E from 'fp-ts/Either'
import type { Answer, Query } from '../proof/solver'
import * as W from './work'

/** About what a small computer does in some seconds, when it has nothing else to do. */
export const effortOf = (seconds: number): number => seconds * 30_000_000

/** A mark must not depend on the load, so there the effort runs out long before the time does. */
export const PATIENCE_IN_MARKING = 20

/** What takes about as long as to put a query, and to read a character of its script. */
const [COST_OF_A_QUERY, COST_OF_A_CHARACTER] = [300_000, 30]

/** The effort of one unit of Z3's resource count. It counts arithmetic more sparingly than bits. */
const unitOf = ({ bits }: Query): number => (bits ? 18 : 40)

/** Z3 reads its limit as 32 bits. */
const HIGHEST_LIMIT = 2 ** 32 - 1

/** Counts some effort against every budget that the work is within. */
export const spend = (cost: number): W.Work<undefined> => W.pause('', () => W.done(undefined), cost)

/** Asks the solver, which may do as much as the budgets have left. */
export const solving = (query: Omit<Query, 'limit'>): W.Work<Answer> =>
  E.left({
    doing: '',
    cost: COST_OF_A_QUERY + COST_OF_A_CHARACTER * query.script.length,
    query: { ...query, limit: HIGHEST_LIMIT },
    resume: ({ answer }) => W.done(answer ?? { kind: 'unsure', reason: 'there is no solver' }),
  })

/** Interrupts work that takes more than some effort. Unless it can be cut short, it gives nothing. */
export const budgeted = <A>(effort: number, work: W.Work<A>): W.Work<A | undefined> =>
  E.mapLeft((paused: W.Pause<A>): W.Pause<A | undefined> => {
    const { cost = 0, query } = paused
    const unit = query ? unitOf(query) : 1
    const limit = Math.ceil((effort - cost) / unit)
    return {
      ...paused,
      query: query && limit > 0 ? { ...query, limit: Math.min(query.limit, limit) } : undefined,
      resume: (resumption) => {
        const left = effort - cost - unit * (resumption.answer?.spent ?? 0)
        return left > 0 ? budgeted(left, paused.resume(resumption)) : W.givenUp(work)
      },
    }
  })(work)
