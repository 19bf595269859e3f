/**
 * The order of the search: changes to one line, then new lines, then pairs of these. It goes on only
 * while it has no fix, or doubts all that it has. Its limits count work done, and never time.
 */

import * as E from 'fp-ts/Either'
import { List, Set } from 'immutable'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { mentionsIn, type Writing } from '../language/mentions'
import { forEach, trying, type Search, type Searched } from './attempts'
import { stepsFor, type Suite, type Tried } from './cases'
import { candidatesFor, type Batch, type Candidate } from './edits/candidates'
import type { CodeLine } from './edits/vocabulary'
import { weighPairs } from './pairs'
import { hasMissed, type Evidence } from './ranking'
import { vetter } from './vetting'

export interface Limits {
  /** For the pairs and the slow candidates, less what the others have taken. */
  readonly effort: number
  /** Of one mistake. */
  readonly maxEdits: number
}

/** A start that breaks a contract may be a huge one, and says nothing of the others. */
const stepsAllowed = (runs: ReadonlyArray<Tried>): number =>
  runs.filter(({ start }) => start === undefined).reduce((most, one) => stepsFor(one, most), 2000)

/** How many times as many steps a slow candidate gets at its second try, and at its last. */
const PATIENCE = { second: 25, last: 200 }

const hasGoodFix = ({ fixes }: Searched): boolean => fixes.some(({ doubt }) => doubt === undefined)

/** Cases that let this many through will not tell the right one from them. */
const MOST_FIXES = 60

type Stage = (found: Searched) => W.Work<Searched>

type Step = (found: Searched, candidate: Candidate) => W.Work<Searched>

/** After a good fix, it still tries the batches that are just as odd, since one of them may do better. */
const tryBatches = (
  search: Search,
  batches: ReadonlyArray<Batch>,
  step: Step,
  first: Searched,
  isSpent: (found: Searched) => boolean,
): W.Work<Searched> => {
  const isEnough = (found: Searched): boolean => isSpent(found) || found.fixes.size >= MOST_FIXES
  return W.repeat<readonly [number, Searched], Searched>([0, first], ([index, found]) => {
    const batch = batches[index]
    const isOdder = batch?.oddness !== batches[index - 1]?.oddness
    if (
      batch === undefined ||
      found.isCutShort ||
      isEnough(found) ||
      (isOdder && hasGoodFix(found))
    )
      return W.done(E.right(found))
    return W.map(forEach(search, batch.candidates(), found, step, isEnough), (next) =>
      E.left([index + 1, next]),
    )
  })
}

/** Most new lines that end at all end soon, so the many that are this odd get only one short try. */
const FAR_FETCHED = { oddness: 8, share: 1 / 8 }

/** The parts of the effort for the two further tries, and the least that is left for the pairs. */
const SHARES = { second: 1 / 20, last: 1 / 8, pairs: 1 / 4 }

/** `lines` are in the order of suspicion. */
export const searchFixes = (
  suite: Suite,
  writing: Writing & { readonly sources: Sources },
  lines: ReadonlyArray<CodeLine>,
  evidence: ReadonlyArray<Evidence>,
  { effort, maxEdits }: Limits,
): W.Work<Searched> => {
  const runs = evidence.map(({ tried }) => tried)
  const [failing, passing] = List(runs).partition(({ status }) => status === 'pass')
  const cases = [...failing.sortBy(({ end }) => end.steps), ...passing]
  const none: Searched = {
    fixes: List(),
    cases,
    tried: 0,
    effort: 0,
    slow: List(),
    isCutShort: false,
  }
  const [first] = cases
  if (first === undefined || mentionsIn(writing).length === 0) return W.done(none)

  const { splicer, around, changesOf, additions, twoWords } = candidatesFor(
    writing,
    first.setup,
    lines,
    failing.toArray(),
  )
  const steps = stepsAllowed(runs)
  const search: Search = {
    suite,
    sources: writing.sources,
    splicer,
    vet: vetter(suite, runs),
    steps,
  }

  // By itself, an edit cannot mend a case that never comes near it. Labels may not run, so each neighbour counts.
  const inPlay = lines.filter((line) =>
    evidence.every(
      (one) =>
        one.tried.status === 'pass' || around(line).some(({ span }) => !hasMissed(one, span)),
    ),
  )
  const spans = Set(inPlay.map(({ span }) => span))
  const single: Step = (found, candidate) => {
    if (found.tried >= maxEdits) return W.done({ ...found, isCutShort: true })
    if (!candidate.edits.some(({ span }) => spans.has(span))) return W.done(found)
    const short = candidate.oddness >= FAR_FETCHED.oddness ? steps * FAR_FETCHED.share : undefined
    return trying(search, steps, short)(found, candidate)
  }
  const singly =
    (batches: () => ReadonlyArray<Batch>): Stage =>
    (found) =>
      tryBatches(search, batches(), single, found, ({ isCutShort }) => isCutShort)

  const again =
    (patience: number, share: number): Stage =>
    (found) => {
      const slow = found.slow.sortBy(([, passed]) => -passed).map(([candidate]) => candidate)
      const isEnough = (now: Searched): boolean =>
        now.effort - found.effort > effort * share || hasGoodFix(now)
      return forEach(
        search,
        slow.toOrderedSet().toArray(),
        found,
        trying(search, steps * patience),
        isEnough,
      )
    }

  const inPairs: Stage = (found) => {
    const rest = found.fixes.isEmpty() ? effort * (1 - SHARES.last) - found.effort : 0
    const left = Math.max(effort * SHARES.pairs, rest)
    // A fix with a second edit that it does not need is no other fix.
    const isNoFix = ({ edits }: Candidate): boolean =>
      found.fixes.every((fix) => fix.edits !== edits)
    const singles = W.traverse([...changesOf(lines), ...additions()], ({ candidates }) =>
      W.pause('', () => W.done(candidates())),
    )
    return W.andThen(W.orSoFar(singles, undefined), (all) =>
      all === undefined
        ? W.done({ ...found, isCutShort: true })
        : W.andThen(
            weighPairs(search, evidence, all.flat().filter(isNoFix), found, left),
            ([weighed, pairs, firstSteps]) =>
              tryBatches(
                search,
                [...pairs, ...twoWords].toSorted((a, b) => a.oddness - b.oddness),
                trying(search, steps, firstSteps),
                weighed,
                (now) => now.effort - found.effort > left,
              ),
          ),
    )
  }

  const stages = [
    singly(() => changesOf(inPlay)),
    again(PATIENCE.second, SHARES.second),
    singly(additions),
    inPairs,
    again(PATIENCE.last, SHARES.last),
  ]
  return W.reduce(stages, none, (found, stage) =>
    found.isCutShort || hasGoodFix(found) ? W.done(found) : stage(found),
  )
}
