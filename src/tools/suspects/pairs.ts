/**
 * Repairs of two mistakes. There are far too many to try, so each edit is first weighed by itself:
 * by how usual a slip it undoes, by the slices, and by how much closer it brings the results.
 */

import { List } from 'immutable'
import { lineKey } from '../../core/errors/places'
import * as W from '../../core/run/work'
import { attempt, forEach, type Attempt, type Search, type Searched } from './attempts'
import type { Tried } from './cases'
import type { Batch, Candidate } from './edits/candidates'
import { canGoTogether, inOrder } from './fix'
import type { Evidence } from './ranking'

/** A candidate, and how it did on each case. */
interface Weighed {
  readonly candidate: Candidate
  readonly attempts: ReadonlyArray<Attempt>
}

const sumOf = <A>(items: Iterable<A>, value: (item: A) => number): number =>
  [...items].reduce((sum, item) => sum + value(item), 0)

/** A wrong value is closer than no end at all. */
const distanceOf = (attempts: ReadonlyArray<Pick<Attempt, 'missed' | 'hasHalted'>>): number =>
  sumOf(attempts, ({ missed, hasHalted }) => (missed > 0 && !hasHalted ? 2 : missed))

/** What is added to an edit's oddness. */
const WEIGHTS = { closer: -2, further: 1, unsliced: 1 }

const weightOf = (
  evidence: ReadonlyArray<Evidence>,
  cases: ReadonlyArray<Tried>,
): ((one: Weighed) => number) => {
  const before = distanceOf(
    cases.map(({ end, missedBy }) => ({
      missed: missedBy(end),
      hasHalted: end.status === 'halted',
    })),
  )
  const isUnsliced = (key: string): boolean =>
    evidence.some(({ ran }) => ran.has(key)) && !evidence.some(({ slice }) => slice.has(key))
  return ({ candidate: { edits }, attempts }) => {
    const change = attempts.length > 0 ? distanceOf(attempts) - before : 0
    const isAside = edits.some(
      ({ kind, span }) => kind !== 'insertion' && isUnsliced(lineKey(span)),
    )
    return (
      (change < 0 ? WEIGHTS.closer : change > 0 ? WEIGHTS.further : 0) +
      (isAside ? WEIGHTS.unsliced : 0)
    )
  }
}

/** Two slips can make all fellows end early. */
const FEWEST_STEPS = 200

/** The cases, from the one that ruled out the most edits for its effort, and the steps that this one gets. */
const quickest = (
  { steps }: Search,
  cases: ReadonlyArray<Tried>,
  weighed: List<Weighed>,
): readonly [ReadonlyArray<Tried>, number] => {
  const ranked = List(cases)
    .map((tried, index) => ({
      tried,
      attempts: weighed.flatMap(({ attempts }) => attempts.slice(index, index + 1)),
    }))
    .sortBy(({ attempts }) => {
      const ended = attempts.filter(({ status }) => status !== 'unfinished')
      const passed = attempts.count(({ status }) => status === 'pass')
      return (
        (sumOf(ended, ({ effort }) => effort) / (ended.size + 1)) *
        (1 + (4 * passed) / (attempts.size + 1))
      )
    })
  const fellows = (ranked.first()?.attempts ?? List<Attempt>())
    .filter(({ hasHalted }) => hasHalted)
    .map((one) => one.steps)
    .sort((a, b) => a - b)
  const usual = fellows.get(Math.floor(0.9 * fellows.size), steps)
  return [
    ranked.map(({ tried }) => tried).toArray(),
    Math.min(steps, Math.max(FEWEST_STEPS, 3 * usual)),
  ]
}

const paired = (a: Candidate, b: Candidate): Candidate => ({
  edits: [...a.edits, ...b.edits].toSorted(inOrder),
  oddness: a.oddness + b.oddness,
})

const fits = (a: Candidate, b: Candidate): boolean =>
  // Two guards would need two new labels.
  a.edits.length + b.edits.length < 4 &&
  a.edits.every((one) => b.edits.every((other) => canGoTogether(one, other)))

/** Every pair once, by the sum of the weights. A batch has the pairs of one edit at one weight. */
const pairsOf = (all: List<readonly [Candidate, number]>): ReadonlyArray<Batch> => {
  const groups = all
    .groupBy(([, weight]) => weight)
    .map((group) => group.map(([candidate]) => candidate).toArray())
    .toArray()
  return groups
    .flatMap(([low, firsts]) =>
      groups
        .filter(([high]) => high >= low)
        .flatMap(([high, seconds]) =>
          firsts.map((first, index) => ({
            oddness: low + high,
            candidates: () =>
              seconds
                .slice(high === low ? index + 1 : 0)
                .filter((second) => fits(first, second))
                .map((second) => paired(first, second)),
          })),
        ),
    )
    .toSorted((a, b) => a.oddness - b.oddness)
}

/** No pair with an edit beyond these would have its turn. */
const MOST_SINGLES = 10_000

/** The share of the effort that weighing may take. The edits that it does not reach count as no closer. */
const WEIGHING = 1 / 5

/** The pairs to try, and the search as it stands once the edits are weighed, with the steps for its first case. */
export const weighPairs = (
  search: Search,
  evidence: ReadonlyArray<Evidence>,
  singles: ReadonlyArray<Candidate>,
  before: Searched,
  effort: number,
): W.Work<readonly [Searched, ReadonlyArray<Batch>, number]> => {
  const { cases } = before
  const sorted = singles.toSorted((a, b) => a.oddness - b.oddness).slice(0, MOST_SINGLES)
  const weighing = forEach(
    search,
    sorted,
    { ...before, weighed: List<Weighed>() },
    (found, candidate) =>
      W.map(
        W.traverse(cases, (tried) => attempt(search, candidate, tried, search.steps)),
        (attempts) => ({
          ...found,
          effort: found.effort + sumOf(attempts, (one) => one.effort),
          weighed: found.weighed.push({ candidate, attempts }),
        }),
      ),
    (found) => found.effort - before.effort > effort * WEIGHING,
  )
  return W.map(weighing, ({ weighed, ...found }) => {
    const weigh = weightOf(evidence, cases)
    const all = List(sorted).map(
      (candidate, at) =>
        [
          candidate,
          candidate.oddness + weigh(weighed.get(at, { candidate, attempts: [] })),
        ] as const,
    )
    const [ordered, steps] = quickest(search, cases, weighed)
    return [{ ...found, cases: ordered }, found.isCutShort ? [] : pairsOf(all), steps]
  })
}
