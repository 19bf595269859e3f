/** The few lines that are most likely to be why a program fails its cases. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import type { Loaded } from '../../core/errors/invalid'
import type { Sources } from '../../core/machine/machine'
import { budgeted, effortOf } from '../../core/run/effort'
import * as W from '../../core/run/work'
import { STEPS_AT_FIRST, type Agreement, type Judge, type Suite, type Tried } from './cases'
import { firstTests, trialsOf } from './contract'
import { codeLinesOf, writingOf } from './edits/vocabulary'
import { named, type Disagreement, type Suspect } from './naming'
import { coverageOf, partsOf, suspicionOf, withSlice } from './ranking'
import { searchFixes, type Limits } from './search'

export interface ContractResult {
  /** Whether some trials ended, and none broke it. */
  readonly holds: boolean
  readonly starts: number
  /** The starts that it does not pass, the plainest last. */
  readonly failed: ReadonlyArray<string>
}

export interface Proof {
  readonly verdict: 'proved' | 'refuted' | 'unknown'
  readonly reason?: string
}

export interface Suspects {
  /** How many cases the answer rests on, and how many of them the program does not pass. */
  readonly cases: number
  readonly failed: number
  /** Of the latter, those that were still running after `STEPS_AT_FIRST`, and were given up. */
  readonly unfinished: number
  /** Present with a model answer: whether the program was shown to be like it. */
  readonly agrees?: boolean
  /** Present with a contract. Its starts are among the cases. */
  readonly contract?: ContractResult
  /** Present if asked for: of the first fix, or of a program that needs none. */
  readonly proof?: Proof
  /** Best first. */
  readonly suspects: ReadonlyArray<Suspect>
  readonly disagreement?: Disagreement
  readonly editsTried: number
  /** The clock or the user ended the search, or its limit of edits did. */
  readonly isCutShort: boolean
}

/** In seconds. */
export const SUSPECTS_TIMEOUT = 10

/** If no case has failed outright, runs the unfinished ones on until one does. */
const settle = (sources: Sources, first: ReadonlyArray<Tried>): W.Work<ReadonlyArray<Tried>> =>
  W.reduce([...first.entries()], first, (all, [index, one]) =>
    one.status === 'unfinished' && all.every(({ status }) => status !== 'fail')
      ? W.map(
          one.test(sources, Infinity),
          E.match(
            () => all,
            (tried) => all.with(index, tried),
          ),
        )
      : W.done(all),
  )

const examine = (
  suite: Suite,
  tried: ReadonlyArray<Tried>,
  trials: Agreement | undefined,
  limits: Limits,
): W.Work<Suspects> => {
  const failed = tried.filter(({ status }) => status !== 'pass').length
  const counts = {
    cases: tried.length,
    failed,
    unfinished: tried.some(({ status }) => status === 'fail') ? 0 : failed,
    contract: trials && {
      holds: trials.agrees,
      starts: tried.filter(({ start }) => start !== undefined).length,
      failed: tried.flatMap(({ start, status }) =>
        start === undefined || status === 'pass' ? [] : [start],
      ),
    },
  }
  const [first] = tried
  if (first === undefined || failed === 0)
    return W.done({ ...counts, suspects: [], editsTried: 0, isCutShort: false })
  const writing = writingOf(suite.machine, first.setup)
  const covered = tried.map(coverageOf)
  const sliced = W.orSoFar(W.traverse(covered, withSlice), covered)
  return W.andThen(W.during('following the causes', sliced), (evidence) => {
    const lines = List(codeLinesOf(writing))
      .reverse()
      .sortBy(({ span }) => -suspicionOf(partsOf(evidence, span), failed))
      .toArray()
    return W.map(
      searchFixes(suite, writing, lines, evidence, limits),
      ({ fixes, tried: editsTried, isCutShort }) => ({
        ...counts,
        ...named(lines, evidence, fixes),
        editsTried,
        isCutShort,
      }),
    )
  })
}

interface TimedLimits extends Limits {
  /** In seconds. */
  readonly timeout?: number
}

/** The part of the effort, and at worst of the time, that running the cases to their own limit may take. */
const SHARE_OF_SETTLING = 1 / 4

const settleAndExamine = (
  suite: Suite,
  sources: Sources,
  first: ReadonlyArray<Tried>,
  trials: Agreement | undefined,
  { timeout = Infinity, ...limits }: TimedLimits,
): W.Work<Suspects> => {
  if (first.some(({ status }) => status === 'fail')) return examine(suite, first, trials, limits)
  const effort = limits.effort * SHARE_OF_SETTLING
  const settled = W.within(timeout * SHARE_OF_SETTLING, () =>
    W.map(budgeted(effort, settle(sources, first)), (tried) => tried ?? first),
  )
  return W.andThen(W.during('running the cases', W.orSoFar(settled, undefined)), (tried) =>
    W.map(
      examine(suite, tried ?? first, trials, { ...limits, effort: limits.effort - effort }),
      (found) => ({
        ...found,
        isCutShort: found.isCutShort || (tried === undefined && found.failed > 0),
      }),
    ),
  )
}

/** It can be cut short once the cases have been run. */
export const searchSuspects = (
  suite: Suite,
  sources: Sources,
  limits: TimedLimits,
): W.Work<Loaded<Suspects>> => {
  const own = firstTests(suite, sources)
  if (E.isLeft(own)) return W.done(own)
  const ask = (judge: Judge | undefined): W.Work<Agreement | undefined> =>
    judge?.(sources) ?? W.done(undefined)
  return W.andThen(W.traverse([suite.model, trialsOf(suite)], ask), ([likeness, trials]) => {
    const tests = [...own.right, ...(likeness?.witnesses ?? []), ...(trials?.witnesses ?? [])]
    const runs = W.traverse(tests, (test) => W.pause('', () => test(sources, STEPS_AT_FIRST)))
    return W.andThen(W.during('running the cases', runs), (all): W.Work<Loaded<Suspects>> => {
      const first = E.sequenceArray(all)
      if (E.isLeft(first)) return W.done(first)
      return W.map(settleAndExamine(suite, sources, first.right, trials, limits), (found) =>
        E.right({ ...found, agrees: likeness?.agrees }),
      )
    })
  })
}

/** A search gets the effort of this part of its timeout, so that it ends by itself on most computers. */
const SHARE_OF_TIMEOUT = 0.7

/** The same, cut short at its timeout. It gives nothing if that comes too soon. */
export const findSuspects = (
  suite: Suite,
  sources: Sources,
  timeout = SUSPECTS_TIMEOUT,
): W.Work<Loaded<Suspects> | undefined> =>
  W.within(timeout, () =>
    searchSuspects(suite, sources, {
      effort: effortOf(timeout * SHARE_OF_TIMEOUT),
      maxEdits: Infinity,
      timeout,
    }),
  )
