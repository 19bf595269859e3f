/** Tries a contract from many starts. To find no breach proves nothing. */

import * as E from 'fp-ts/Either'
import { Set } from 'immutable'
import { plural } from '../../../core/errors/wording'
import { forManyRuns } from '../../../core/run/setup'
import * as W from '../../../core/run/work'
import type { Check } from '../contract'
import { drawing } from './drawing'
import { namedIn, treesAtStart, type Harness, type Start } from './harness'
import { isBreach, runTrial, type Breach, type Trial } from './trial'
import { witnessOf, type Witness } from './witness'

interface Undecided {
  readonly start: Start
  /** Absent if it got no long trial. */
  readonly reason?: string
}

/** What came of a contract's trials. */
export interface Trials {
  /** The starts that met `requires`, ran to their end, and broke nothing. */
  readonly held: ReadonlyArray<Start>
  /** The starts whose trials were cut off, smallest first. */
  readonly undecided: ReadonlyArray<Undecided>
  /** Why `requires` was undefined at some start, if it was. */
  readonly unmet?: string
  /** The clauses that some trial came to. */
  readonly reached: Set<Check>
  readonly witness?: Witness
}

interface Search extends Trials {
  readonly seen: Set<string>
  readonly effort: number
  readonly breach?: Breach
}

const MAX_TRIALS = 150
const MAX_DRAWS = 500

/** Each start gets a short trial, and then some that were cut off get a long one. Either stage has a budget. */
const SHORT_TRIAL = 30_000
const LONG_TRIAL = 1_000_000
const BUDGET_OF_SHORT = 3_000_000
const BUDGET_OF_LONG = 4_000_000

const counted = (before: Search, start: Start, trial: Trial): Search => {
  const search = { ...before, effort: before.effort + trial.effort }
  if (isBreach(trial)) return { ...search, breach: trial }
  if (trial.kind === 'held')
    return {
      ...search,
      held: [...search.held, start],
      reached: search.reached.union(trial.reached),
    }
  return trial.kind === 'excluded'
    ? { ...search, unmet: search.unmet ?? trial.reason }
    : { ...search, undecided: [...search.undecided, { start, reason: trial.reason }] }
}

const shortTrials = (harness: Harness): W.Work<Search> => {
  const draw = drawing(harness)
  const none: Search = { held: [], undecided: [], reached: Set(), seen: Set(), effort: 0 }
  return W.repeat<readonly [number, Search], Search>([0, none], ([number, search]) => {
    const count = search.held.length + search.undecided.length
    if (
      search.breach ||
      count >= MAX_TRIALS ||
      number >= MAX_DRAWS ||
      search.effort >= BUDGET_OF_SHORT
    )
      return W.done(E.right(search))
    return W.pause(plural(count, 'trial'), () => {
      const { start, effort } = draw(number)
      const key = [...start].join()
      const next = { ...search, seen: search.seen.add(key), effort: search.effort + effort }
      return search.seen.has(key)
        ? W.done(E.left([number + 1, next]))
        : W.map(runTrial(harness, start, SHORT_TRIAL), (trial) =>
            E.left([number + 1, counted(next, start, trial)]),
          )
    })
  })
}

/** A start is as large as the values that the contract names in it. */
const bySize = (
  { setup, contract }: Harness,
  all: ReadonlyArray<Undecided>,
): ReadonlyArray<Undecided> => {
  const named = namedIn(setup.program, treesAtStart(contract))
  const sizeOf = ({ start }: Undecided): number =>
    named.reduce((sum, { name }) => sum + Math.abs(Number(start.get(name, 0n))), 0)
  return all.toSorted((a, b) => sizeOf(a) - sizeOf(b))
}

/** Once the user has set a step limit, that is the only one. */
const longLimit = ({ setup }: Harness): number =>
  setup.options.maxSteps === undefined ? LONG_TRIAL : Infinity

/** The starts that still wait for a long trial, smallest first, and the index of the next. */
type Waiting = readonly [ReadonlyArray<Undecided>, next: number, Search]

/**
 * Overflow shows at the largest starts, so those come first. A start that is too long takes all larger
 * ones with it. If that is the very largest, the smallest shows whether all are, and then halving finds some that are not.
 */
const longTrials = (harness: Harness, short: Search): W.Work<Search> => {
  const all = bySize(harness, short.undecided).map(({ start }) => ({ start }))
  const budget = BUDGET_OF_LONG / (harness.setup.program.accelerator ? 1 : 2)
  const givingUp = (search: Search, some: ReadonlyArray<Undecided>): Search => ({
    ...search,
    undecided: [...search.undecided, ...some],
  })
  const after = ([open, at, before]: Waiting, start: Start, trial: Trial): Waiting => {
    const search = counted(before, start, trial)
    if (trial.kind === 'undecided')
      return [open.slice(0, at), open === all ? 0 : at >> 1, givingUp(search, open.slice(at + 1))]
    const rest = open.toSpliced(at, 1)
    return [rest, at === 0 ? rest.length >> 1 : rest.length - 1, search]
  }
  return W.repeat<Waiting, Search>(
    [all, all.length - 1, { ...short, undecided: [], effort: 0 }],
    (waiting) => {
      const [open, at, search] = waiting
      const start = open[at]?.start
      return search.breach || start === undefined || search.effort >= budget
        ? W.done(E.right(givingUp(search, open)))
        : W.pause('', () =>
            W.map(runTrial(harness, start, longLimit(harness)), (trial) =>
              E.left(after(waiting, start, trial)),
            ),
          )
    },
  )
}

const conclude = (
  harness: Harness,
  { held, undecided, unmet, reached, breach }: Search,
): W.Work<Trials> => {
  const trials = { held, undecided: bySize(harness, undecided), unmet, reached }
  if (breach === undefined) return W.done(trials)
  // The definition may notice an endless loop later than the accelerator did.
  return W.map(witnessOf(harness, breach.start, 4 * longLimit(harness)), (witness) =>
    witness
      ? { ...trials, witness }
      : {
          ...trials,
          undecided: [
            { start: breach.start, reason: 'it fails, but not when it is replayed' },
            ...trials.undecided,
          ],
        },
  )
}

/** The same call makes the same trials, however long they take. */
export const tryContract = (harness: Harness): W.Work<Trials> => {
  const quick = { ...harness, setup: forManyRuns(harness.setup) }
  const searched = W.andThen(shortTrials(quick), (short) => longTrials(quick, short))
  return W.andThen(searched, (search) => conclude(harness, search))
}
