/** Tries candidates on the cases, and keeps those that pass. */

import * as E from 'fp-ts/Either'
import { chunksOf } from 'fp-ts/ReadonlyArray'
import type { List } from 'immutable'
import { plural } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { allOf, passing, STEPS_AT_FIRST, stepsFor, type Suite, type Tried } from './cases'
import { trialsOf } from './contract'
import type { Candidate } from './edits/candidates'
import type { Splicer } from './edits/splicing'
import { edited } from './fix'
import type { Vet, Vetted } from './vetting'

/** What stays the same throughout a search. */
export interface Search {
  readonly suite: Suite
  readonly sources: Sources
  readonly splicer: Splicer | undefined
  readonly vet: Vet
  /** Most wrong edits never end, so a run gets only a few times the steps that a case has needed. */
  readonly steps: number
}

/** How far it has come. */
export interface Searched {
  readonly fixes: List<Vetted>
  /** The original's runs. The one that is likeliest to rule a candidate out comes first. */
  readonly cases: ReadonlyArray<Tried>
  readonly tried: number
  readonly effort: number
  /** Candidates that were still running when their steps were up, each with the number of cases that it had passed. */
  readonly slow: List<readonly [Candidate, number]>
  readonly isCutShort: boolean
}

/** How a candidate did on one case. */
export interface Attempt {
  readonly status: Tried['status']
  readonly steps: number
  readonly hasHalted: boolean
  readonly missed: number
  readonly effort: number
}

/** What takes about as long as so many steps of a long run. See `effort.ts`. */
const EFFORT = {
  splice: 60,
  splicedStep: 4,
  load: 12_000,
  trial: 60_000,
  character: 60,
  step: 1,
  fix: 600_000,
}

const loadingEffort = (sources: Sources, { start }: Tried): number =>
  sources.reduce(
    (sum, { text }) => sum + EFFORT.character * text.length,
    start === undefined ? EFFORT.load : EFFORT.trial,
  )

/** A spliced run cannot tell where it ends, or that it loops. */
const needsLoading = ({ expectations, setup }: Tried): boolean =>
  expectations.some(
    (one) =>
      one.kind === 'loops' || (one.kind === 'compared' && one.name === setup.program.pc.name),
  )

export const attempt = (
  { sources, splicer }: Search,
  { edits }: Candidate,
  tried: Tried,
  limit: number,
): W.Work<Attempt> => {
  if (splicer?.suits(tried.setup, limit) && !needsLoading(tried)) {
    const end = splicer.run(edits, tried.setup.initial, limit)
    const { steps } = end
    const missed = tried.missedBy(end)
    const status = missed === 0 ? 'pass' : end.status === 'limit' ? 'unfinished' : 'fail'
    const effort = EFFORT.splice + EFFORT.splicedStep * steps
    return W.done({ status, steps, hasHalted: end.status === 'halted', missed, effort })
  }
  return W.map(tried.test(edited(sources, edits), limit), (loaded) => {
    const { status = 'fail', end, missedBy } = E.isRight(loaded) ? loaded.right : {}
    const steps = end?.steps ?? 0
    const effort = loadingEffort(sources, tried) + EFFORT.step * steps
    return {
      status,
      steps,
      hasHalted: end?.status === 'halted',
      missed: end && missedBy ? missedBy(end) : 1,
      effort,
    }
  })
}

/** What tells a candidate from the model answer or the contract will rule out others like it at once. */
const withWitnesses = (
  { sources }: Search,
  found: Searched,
  tests: Suite['tests'],
): W.Work<Searched> =>
  W.map(
    W.traverse(tests, (test) => test(sources, STEPS_AT_FIRST)),
    (all) => ({
      ...found,
      cases: [...found.cases, ...all.filter(E.isRight).map(({ right }) => right)],
    }),
  )

/** A fix is offered only once the edited text itself has been loaded, and has passed. */
const confirm = (
  search: Search,
  steps: number,
  before: Searched,
  candidate: Candidate,
): W.Work<Searched> => {
  const { suite, vet } = search
  const sources = edited(search.sources, candidate.edits)
  const found = { ...before, effort: before.effort + EFFORT.fix }
  return W.andThen(passing(sources, found.cases, steps), (runs) =>
    runs === undefined
      ? W.done(found)
      : W.andThen(allOf([suite.model, trialsOf(suite)])(sources), ({ agrees, witnesses }) =>
          agrees
            ? W.map(vet(candidate, sources, runs), (fix) => ({
                ...found,
                fixes: found.fixes.push(fix),
              }))
            : withWitnesses(search, found, witnesses),
        ),
  )
}

/** With few cases, one line can have dozens of fixes. A comparison with a model answer is slow, and leaves no choice to make. */
const mostFixesOfAPlace = ({ model }: Suite): number => (model ? 1 : 8)

const isCrowded = ({ suite }: Search, { fixes }: Searched, { edits }: Candidate): boolean =>
  fixes.count(
    (fix) =>
      fix.edits.length === edits.length &&
      fix.edits.every(({ span, kind }, at) => span === edits[at]?.span && kind === edits[at].kind),
  ) >= mostFixesOfAPlace(suite)

/** Tries one candidate, on its first case for at most `first` steps, and on the others for `steps`. */
export const trying =
  (search: Search, steps: number, first?: number) =>
  (found: Searched, candidate: Candidate): W.Work<Searched> => {
    const from = (index: number, effort: number): W.Work<Searched> => {
      const tried = found.cases[index]
      const counted = (): Searched => ({ ...found, tried: found.tried + 1, effort })
      if (tried === undefined)
        return isCrowded(search, found, candidate)
          ? W.done(counted())
          : confirm(search, steps, counted(), candidate)
      return W.andThen(
        attempt(search, candidate, tried, (index === 0 && first) || stepsFor(tried, steps)),
        ({ status, effort: more }) => {
          if (status === 'pass') return from(index + 1, effort + more)
          const { fixes, cases, tried: count, slow, isCutShort } = found
          const isSlow = status === 'unfinished' && first === undefined
          return W.done({
            fixes,
            cases,
            tried: count + 1,
            effort: effort + more,
            slow: isSlow ? slow.push([candidate, index]) : slow,
            isCutShort,
          })
        },
      )
    }
    return from(0, found.effort)
  }

/** Spliced runs are so short that a pause after each would take longer than they do. */
const SPLICED_AT_ONCE = 64

/** Does something with each candidate until it is enough. It can be cut short between any few. */
export const forEach = <S extends Searched>(
  { splicer }: Search,
  candidates: ReadonlyArray<Candidate>,
  first: S,
  step: (found: S, candidate: Candidate) => W.Work<S>,
  isEnough: (found: S) => boolean,
): W.Work<S> => {
  const stoppable = (found: S, work: W.Work<S>): W.Work<S> =>
    E.isRight(work)
      ? work
      : W.orSoFar(W.during(`tried ${plural(found.tried, 'edit')}`, work), {
          ...found,
          isCutShort: true,
        })
  const isOver = (found: S): boolean => found.isCutShort || isEnough(found)
  const one = (found: S, candidate: Candidate): W.Work<S> =>
    isOver(found) ? W.done(found) : stoppable(found, step(found, candidate))
  return W.reduce(chunksOf(splicer ? SPLICED_AT_ONCE : 1)(candidates), first, (found, some) =>
    isOver(found)
      ? W.done(found)
      : W.andThen(
          stoppable(
            found,
            W.pause('', () => W.done(found)),
          ),
          (now) => W.reduce(some, now, one),
        ),
  )
}
