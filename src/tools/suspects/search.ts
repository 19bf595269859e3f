/** Tries edits of a program, the likeliest first, and keeps those that make every case pass. */

import { constFalse } from 'fp-ts/function'
import { List, Map } from 'immutable'
import { plural } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import * as W from '../../core/run/work'
import { mentionsIn, type Writing } from '../language/mentions'
import type { Case } from '../testing/directives'
import { statusOn, type Suite } from './cases'
import { editsOf, slipsOf } from './edits'
import { edited, type Edit } from './fix'
import { insertionsOf, linesToInsert } from './insertions'
import { hasMissed, type Evidence } from './ranking'
import { operandsOf, type CodeLine } from './vocabulary'

export interface Searched {
  /** At most one for each line. */
  readonly fixes: List<Edit>
  /** Those that have failed come first, since a wrong edit is likely to fail them again. */
  readonly cases: ReadonlyArray<Case>
  readonly tried: number
  /** Edits that were still running when their steps were up. */
  readonly slow: List<Edit>
  readonly isCutShort: boolean
}

export interface Search {
  readonly suite: Suite
  readonly writing: Writing & { readonly sources: Sources }
  /** The most suspicious first. */
  readonly lines: ReadonlyArray<CodeLine>
  readonly evidence: ReadonlyArray<Evidence>
  readonly maxEdits: number
}

/** Most wrong edits never end, so an edit first gets only a few times the steps that a case has needed. */
const stepsAllowed = (evidence: ReadonlyArray<Evidence>): number =>
  evidence.reduce(
    (most, { tried: { end } }) => Math.max(most, end.status === 'halted' ? 4 * end.steps : 0),
    2000,
  )

/** How many times as many steps it gets at its second try. */
const PATIENCE = 200

const hasFix = ({ fixes }: Searched): boolean => !fixes.isEmpty()

const tryEdit = (
  { suite, writing }: Search,
  steps: number,
  found: Searched,
  edit: Edit,
): W.Work<Searched> => {
  if (found.fixes.some(({ span }) => span === edit.span)) return W.done(found)
  const changed = edited(writing.sources, edit)
  const counted = { ...found, tried: found.tried + 1 }
  const fixed = { ...counted, fixes: found.fixes.push(edit) }
  return W.andThen(statusOn(suite, changed, found.cases, steps), (status) => {
    if (status !== 'pass')
      return W.done(status === 'fail' ? counted : { ...counted, slow: found.slow.push(edit) })
    // What tells this edit from the model answer will rule out others like it at once.
    return W.map(
      suite.compare?.(changed) ?? W.done({ agrees: true, witnesses: [] }),
      ({ agrees, witnesses }) =>
        agrees ? fixed : { ...counted, cases: [...found.cases, ...witnesses] },
    )
  })
}

/** Some edits, not yet worked out. */
type Batch = () => ReadonlyArray<Edit>

/** Tries each batch in turn, until enough is found. It can be cut short after any edit. */
const tryBatches = (
  search: Search,
  steps: number,
  batches: ReadonlyArray<Batch>,
  first: Searched,
  isEnough: (found: Searched) => boolean = hasFix,
): W.Work<Searched> => {
  const afterPause = (found: Searched, edit: Edit): W.Work<Searched> => {
    const soFar = { ...found, isCutShort: true }
    if (found.isCutShort || found.tried >= search.maxEdits) return W.done(soFar)
    const work = W.pause('', () => tryEdit(search, steps, found, edit))
    return W.orSoFar(W.during(`tried ${plural(found.tried, 'edit')}`, work), soFar)
  }
  return W.reduce(batches, first, (found, batch) =>
    found.isCutShort || isEnough(found) ? W.done(found) : W.reduce(batch(), found, afterPause),
  )
}

/** An edit cannot mend a case that never comes near it. Labels may not run, so each neighbour counts. */
const isInPlay = ({ evidence }: Search, near: ReadonlyArray<CodeLine | undefined>): boolean =>
  evidence.every(
    (one) => one.tried.status === 'pass' || near.some((line) => line && !hasMissed(one, line.span)),
  )

/** Changes the lines that are there. Only if none of that helps, it inserts lines, and tries slow edits again. */
export const searchFixes = (search: Search): W.Work<Searched> => {
  const { writing, lines, evidence } = search
  const [failing, passing] = List(evidence).partition(({ tried }) => tried.status === 'pass')
  const cases = [...failing, ...passing].map(({ tried }) => tried.case)
  const none: Searched = { fixes: List(), cases, tried: 0, slow: List(), isCutShort: false }
  if (mentionsIn(writing).length === 0) return W.done(none)

  const inOrder = List(lines)
    .sortBy(({ span }) => span.line)
    .sortBy(({ span }) => span.file)
  const places = Map(inOrder.map((line, index) => [line, index]))
  const beside = (line: CodeLine, offset: number): CodeLine | undefined => {
    const index = places.get(line, 0) + offset
    const other = index < 0 ? undefined : inOrder.get(index)
    return other?.span.file === line.span.file ? other : undefined
  }
  const inPlay = lines.filter((line) => isInPlay(search, [beside(line, -1), line, beside(line, 1)]))
  const operands = operandsOf(writing, lines, failing.map(({ tried }) => tried).toArray())
  const steps = stepsAllowed(evidence)

  // In a long program, the time may not reach to every line's many other edits.
  const changes: ReadonlyArray<Batch> = [
    ...inPlay.map((line) => () => slipsOf(writing, line)),
    ...inPlay.map((line) => () => editsOf(writing, line, beside(line, 1), operands)),
  ]
  const gaps = inPlay.flatMap((line) => [
    { line, isAfter: false },
    ...(beside(line, 1) ? [] : [{ line, isAfter: true }]),
  ])
  const insertions = (): ReadonlyArray<Batch> =>
    linesToInsert(writing, lines, operands).map(
      (text): Batch =>
        () =>
          insertionsOf(writing, text, gaps),
    )
  const again = (found: Searched): W.Work<Searched> =>
    tryBatches(
      search,
      steps * PATIENCE,
      found.slow.toArray().map((edit) => () => [edit]),
      { ...found, slow: List() },
    )

  return W.andThen(tryBatches(search, steps, changes, none, constFalse), (changed) =>
    hasFix(changed)
      ? W.done(changed)
      : W.andThen(tryBatches(search, steps, insertions(), changed), again),
  )
}
