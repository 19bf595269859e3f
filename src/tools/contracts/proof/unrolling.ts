/**
 * Proves a contract by taking the loops round until no allowed start is still in one. An input with
 * few values, such as the length of an array, gets a proof for each. It is a constant in that, and
 * so are the addresses, the counts of rounds and the ranges that follow from it.
 */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import { grouped } from '../../../core/errors/wording'
import * as T from '../../../core/proof/terms'
import * as W from '../../../core/run/work'
import { choiceOf, countOf, type Ranges } from '../../starts/ranges'
import { loopsOf, onAny, type Frontier } from '../../proof/paths'
import { unroll, type Loops } from '../../proof/unrolling'
import { findStart, replayed, type Search } from './examples'
import { brokenAtEnds, brokenAtStops, stopsOf } from './obligations'
import { problemOf, type Problem } from './problem'
import { refutedBy, type Proved, type Refuted } from './verdict'

interface Checked {
  readonly paths: Frontier
  /** Holds for the starts that have broken a clause on their way. */
  readonly broken: T.Truth
}

const checkedLoops = (problem: Problem): Loops<Checked> => {
  const loops = loopsOf(problem.program, problem.harness.setup, problem.start, stopsOf(problem))
  const checked =
    (before: T.Truth) =>
    (paths: Frontier): Checked => ({
      paths,
      broken: T.any([before, ...brokenAtStops(problem, paths).map(({ when }) => when)]),
    })
  return {
    enter: () => W.map(loops.enter(), checked(false)),
    next: ({ paths, broken }) => W.map(loops.next(paths), checked(broken)),
    running: ({ paths }) => loops.running(paths),
    isAtLimit: ({ paths }) => loops.isAtLimit(paths),
  }
}

/** A start that is still running after this many rounds is run, since it may well never end. */
const MANY_ROUNDS = 15

/** Long enough to come to most endless loops. */
const SHORT_REPLAY = 100_000

type Outcome = Refuted | { readonly kind: 'holds' | 'open' }

const decided = (problem: Problem, effort: number): W.Work<Outcome> => {
  const find = (goal: T.Truth): W.Work<Search> =>
    findStart(problem, effort, T.and(problem.allowed, goal))
  const outcome = unroll(checkedLoops(problem), ({ paths: { paths, broken }, rounds }) =>
    W.andThen(
      find(T.any([broken, ...brokenAtEnds(problem, paths).map(({ when }) => when)])),
      (wrong) => {
        if (wrong.kind !== 'impossible')
          return W.map(
            replayed(problem, wrong),
            (found): Outcome | undefined => refutedBy(found) ?? { kind: 'open' },
          )
        return W.andThen(find(onAny(paths.running)), (running): W.Work<Outcome | undefined> => {
          if (running.kind !== 'example')
            return W.done({ kind: running.kind === 'impossible' ? 'holds' : 'open' })
          return rounds < MANY_ROUNDS
            ? W.done(undefined)
            : W.map(replayed(problem, running, SHORT_REPLAY), refutedBy)
        })
      },
    ),
  )
  return W.map(outcome, (found) => found ?? { kind: 'open' })
}

/** Each case is a question for the solver, which takes some hundredths of a second at best. */
const MOST_CASES = 256

/** The inputs with the fewest values, as far as they make few enough cases together. */
const toSplit = (ranges: Ranges): Ranges =>
  ranges
    .sortBy(([low, high]) => high - low)
    .reduce(
      (some: Ranges, range, name) =>
        countOf(some.set(name, range)) > MOST_CASES ? some : some.set(name, range),
      Map(),
    )

/** `effort` is that of one question. It cannot check a `decreases`, and gives nothing for a contract with one. */
export const byUnrolling = (
  { harness, program }: Problem,
  all: Ranges,
  effort: number,
): W.Work<Proved | Refuted | undefined> => {
  if (harness.contract.checks.some(({ kind }) => kind === 'decreases')) return W.done(undefined)
  const ranges = toSplit(all)
  const cases = countOf(ranges)
  const unproved = W.firstOf(makeBy(cases, Number), (index) => {
    const problem = problemOf(harness, program, {
      pinned: choiceOf(ranges, index),
      longestWrittenOut: MOST_CASES,
    })
    const outcome: W.Work<Outcome> = problem ? decided(problem, effort) : W.done({ kind: 'open' })
    const doing = cases > 1 ? `case ${grouped(index + 1)} of ${grouped(cases)}` : ''
    return W.map(W.during(doing, outcome), (found) => (found.kind === 'holds' ? undefined : found))
  })
  return W.map(unproved, (found) => {
    if (found) return found.kind === 'refuted' ? found : undefined
    return {
      kind: 'proved',
      method: program.loopHeads.isEmpty() ? 'paths' : 'unrolling',
      invariants: [],
    }
  })
}
