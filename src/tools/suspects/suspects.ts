/** The few lines that are most likely to be why a program fails its cases. */

import * as E from 'fp-ts/Either'
import { List, Seq } from 'immutable'
import type { Loaded } from '../../core/errors/invalid'
import { grouped, plural } from '../../core/errors/wording'
import type { Span } from '../../core/errors/span'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { tryCase, type Suite, type Tried } from './cases'
import { KINDS, type Edit, type Fix } from './fix'
import { coverageOf, partsOf, suspicionOf, withSlice, type Evidence, type Parts } from './ranking'
import { searchFixes } from './search'
import { codeLinesOf, writingOf, type CodeLine } from './vocabulary'

export interface Suspect {
  readonly span: Span
  /** A sentence, which does not give the fix away. */
  readonly reason: string
  /** It has been run, and passes every case. */
  readonly fix: Fix | undefined
}

export interface Suspects {
  /** How many cases the answer rests on, and how many of them the program does not pass. */
  readonly cases: number
  readonly failed: number
  /** Of the latter, those that were still running after `STEPS_AT_FIRST`, and were given up. */
  readonly unfinished: number
  /** Present with a model answer: whether the program was shown to be like it. */
  readonly agrees?: boolean
  /** Best first. */
  readonly suspects: ReadonlyArray<Suspect>
  readonly editsTried: number
  /** There were more edits to try. */
  readonly isCutShort: boolean
}

/** In seconds. */
export const SUSPECTS_TIMEOUT = 10

/** An endless run must not use up the time, so only one case is run to its own limit. */
export const STEPS_AT_FIRST = 1_000_000

/** The parts of the time that running to the limit, and slicing, may take. */
const SHARES = { limit: 1 / 4, slices: 1 / 5 }

const [FEWEST_NAMED, MOST_NAMED] = [3, 5]

/** If no case has failed outright, runs the unfinished ones on until one does. */
const settle = (
  suite: Suite,
  sources: Sources,
  first: ReadonlyArray<Tried>,
): W.Work<ReadonlyArray<Tried>> =>
  W.reduce([...first.entries()], first, (all, [index, one]) =>
    one.status === 'unfinished' && all.every(({ status }) => status !== 'fail')
      ? W.map(
          tryCase(suite, sources, one.case, Infinity),
          E.match(
            () => all,
            (tried) => all.with(index, tried),
          ),
        )
      : W.done(all),
  )

/** Some work for a share of the time. If that runs out, or the work is interrupted, this is its result. */
const briefly = <A>(seconds: number, otherwise: A, work: () => W.Work<A>): W.Work<A> =>
  W.orSoFar(
    W.map(W.within(seconds, work), (result) => result ?? otherwise),
    otherwise,
  )

const reasonOfEdit = ({ kind, span, fix }: Edit): string => {
  if (kind !== 'insertion') return 'A small change here makes every case pass.'
  return `One more line ${fix.from > span.line ? 'after' : 'before'} this one makes every case pass.`
}

const reasonOfParts = ({ faulted, sliced, failing, passing }: Parts): string => {
  const runs = `runs in ${plural(failing, 'failing case')} and ${grouped(passing)} that ${passing === 1 ? 'passes' : 'pass'}`
  if (faulted > 0) return `The run faults here in ${plural(faulted, 'case')}.`
  return sliced > 0 ? `What goes wrong depends on this line, which ${runs}.` : `This line ${runs}.`
}

/** The lines with a fix, the plainest first, and then the most suspicious of the others. */
const named = (
  lines: ReadonlyArray<CodeLine>,
  evidence: ReadonlyArray<Evidence>,
  fixes: List<Edit>,
): ReadonlyArray<Suspect> => {
  const mended = fixes
    .sortBy(({ span }) => lines.findIndex((line) => line.span === span))
    .sortBy(({ kind }) => KINDS.indexOf(kind))
    .map((edit) => ({ span: edit.span, reason: reasonOfEdit(edit), fix: edit.fix }))
  const others = Seq(lines)
    .filter(({ span }) => mended.every((one) => one.span !== span))
    .map(({ span }) => ({ span, parts: partsOf(evidence, span) }))
    .filter(({ parts }) => parts.failing > 0)
    .map(({ span, parts }) => ({ span, reason: reasonOfParts(parts), fix: undefined }))
  const room = fixes.isEmpty() ? MOST_NAMED : Math.max(0, FEWEST_NAMED - fixes.size)
  return [...mended.take(MOST_NAMED), ...others.take(room)]
}

interface Limits {
  /** In seconds. */
  readonly timeout: number
  readonly maxEdits?: number
}

const examine = (
  suite: Suite,
  tried: ReadonlyArray<Tried>,
  { timeout, maxEdits = Infinity }: Limits,
): W.Work<Suspects> => {
  const failed = tried.filter(({ status }) => status !== 'pass').length
  const counts = {
    cases: tried.length,
    failed,
    unfinished: tried.some(({ status }) => status === 'fail') ? 0 : failed,
  }
  const [first] = tried
  if (first === undefined || failed === 0)
    return W.done({ ...counts, suspects: [], editsTried: 0, isCutShort: false })
  const writing = writingOf(suite.machine, first.setup)
  const covered = tried.map(coverageOf)
  const sliced = briefly(timeout * SHARES.slices, covered, () => W.traverse(covered, withSlice))
  return W.andThen(W.during('following the causes', sliced), (evidence) => {
    const lines = List(codeLinesOf(writing))
      .reverse()
      .sortBy(({ span }) => -suspicionOf(partsOf(evidence, span), failed))
      .toArray()
    return W.map(
      searchFixes({ suite, writing, lines, evidence, maxEdits }),
      ({ fixes, tried: editsTried, isCutShort }) => ({
        ...counts,
        suspects: named(lines, evidence, fixes),
        editsTried,
        isCutShort,
      }),
    )
  })
}

/** It can be cut short once the cases have been run. */
export const searchSuspects = (
  suite: Suite,
  sources: Sources,
  limits: Limits,
): W.Work<Loaded<Suspects>> =>
  W.andThen(suite.compare?.(sources) ?? W.done(undefined), (likeness) => {
    const cases = [...suite.cases, ...(likeness?.witnesses ?? [])]
    const runs = W.traverse(cases, (one) =>
      W.pause('', () => tryCase(suite, sources, one, STEPS_AT_FIRST)),
    )
    return W.andThen(W.during('running the cases', runs), (all): W.Work<Loaded<Suspects>> => {
      const first = E.sequenceArray(all)
      if (E.isLeft(first)) return W.done(first)
      const settled = briefly(limits.timeout * SHARES.limit, first.right, () =>
        settle(suite, sources, first.right),
      )
      return W.map(
        W.andThen(W.during('running the cases', settled), (tried) => examine(suite, tried, limits)),
        (found) => E.right({ ...found, agrees: likeness?.agrees }),
      )
    })
  })

/** The same, cut short at its timeout. It gives nothing if that comes too soon. */
export const findSuspects = (
  suite: Suite,
  sources: Sources,
  timeout = SUSPECTS_TIMEOUT,
): W.Work<Loaded<Suspects> | undefined> =>
  W.within(timeout, () => searchSuspects(suite, sources, { timeout }))
