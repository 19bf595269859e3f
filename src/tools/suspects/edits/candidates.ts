/** The repairs of one mistake, in the order in which to try them. */

import * as E from 'fp-ts/Either'
import { List, Map } from 'immutable'
import type { Sources } from '../../../core/machine/machine'
import { setUp, type Setup } from '../../../core/run/setup'
import { lazily } from '../../../core/state/lazily'
import type { Writing } from '../../language/mentions'
import type { Tried } from '../cases'
import { edited, type Edit, type Repair } from '../fix'
import { editsOf, slipsOf, twoWordsOf } from './changes'
import { guardsFor } from './guards'
import { inserting, linesToInsert } from './insertions'
import { splicerFor, type Patched, type Splicer } from './splicing'
import { operandsOf, type CodeLine } from './vocabulary'

export interface Candidate {
  readonly edits: ReadonlyArray<Patched>
  /** With each further 1, it is about half as likely to be what the author meant. */
  readonly oddness: number
}

/** Some candidates, not yet worked out. */
export interface Batch {
  /** That of the plainest. */
  readonly oddness: number
  readonly candidates: () => ReadonlyArray<Candidate>
}

export interface Candidates {
  readonly splicer: Splicer | undefined
  /** A line with those before and after it. */
  readonly around: (line: CodeLine) => ReadonlyArray<CodeLine>
  /** Of some of the lines that are there. */
  readonly changesOf: (lines: ReadonlyArray<CodeLine>) => ReadonlyArray<Batch>
  readonly additions: () => ReadonlyArray<Batch>
  /** Of two words in one line. */
  readonly twoWords: ReadonlyArray<Batch>
}

const ODDNESS = {
  word: 0,
  order: 0,
  deletion: 0,
  words: 0,
  operand: 2,
  number: 3,
  insertion: 1,
  guard: 3,
}

/** `lines` are in the order of suspicion, and `failing` are the cases that they fail. */
export const candidatesFor = (
  writing: Writing & { readonly sources: Sources },
  setup: Setup,
  lines: ReadonlyArray<CodeLine>,
  failing: ReadonlyArray<Tried>,
): Candidates => {
  const inOrder = List(lines)
    .sortBy(({ span }) => span.line)
    .sortBy(({ span }) => span.file)
  const places = Map(inOrder.map((line, index) => [line, index]))
  const beside = (line: CodeLine, offset: number): CodeLine | undefined => {
    const index = places.get(line, 0) + offset
    const other = index < 0 ? undefined : inOrder.get(index)
    return other?.span.file === line.span.file ? other : undefined
  }
  const operands = operandsOf(writing, lines, failing)
  const guards = guardsFor(writing, setup.program, lines, operands)
  const splicer = splicerFor(setup, inOrder.toArray(), guards.labels)

  /** The same new lines at several places, unless they do not even load at the first. */
  const loading = (repairs: ReadonlyArray<Repair>): ReadonlyArray<ReadonlyArray<Patched>> => {
    const { machine, sources, dialect } = writing
    if (splicer) return splicer.patched(repairs)
    return E.isRight(setUp(machine, edited(sources, repairs[0] ?? []), { dialect })) ? repairs : []
  }
  const batchOf = (edits: () => ReadonlyArray<Edit>): Batch => ({
    oddness: 0,
    candidates: lazily(() => {
      const repairs = edits().map((edit) => [edit])
      return (splicer?.patched(repairs) ?? repairs).map((some) => ({
        edits: some,
        oddness: ODDNESS[some[0]?.kind ?? 'word'],
      }))
    }),
  })
  const changes = Map(
    lines.map((line) => [
      line,
      [
        batchOf(() => slipsOf(writing, line)),
        batchOf(() => editsOf(writing, line, beside(line, 1), operands)),
      ],
    ]),
  )

  const gaps = lines.flatMap((line) => [
    { line, isAfter: false },
    ...(beside(line, 1) ? [] : [{ line, isAfter: true }]),
  ])
  const added = (oddness: number, repairs: () => ReadonlyArray<Repair>): Batch => ({
    oddness,
    candidates: lazily(() => loading(repairs()).map((edits) => ({ edits, oddness }))),
  })

  return {
    splicer,
    around: (line) => [beside(line, -1) ?? line, line, beside(line, 1) ?? line],
    // In a long program, the time may not reach to every line's many other edits.
    changesOf: (some) =>
      [0, 1].flatMap((which) => some.flatMap((line) => changes.get(line)?.[which] ?? [])),
    additions: lazily(() =>
      [
        ...linesToInsert(writing, lines, operands).map((text, rank) =>
          added(ODDNESS.insertion + Math.floor(Math.log2(1 + rank / 3)), () =>
            gaps.map((gap) => [inserting(text, gap)]),
          ),
        ),
        ...guards.all().map((repairs) => added(ODDNESS.guard, () => repairs)),
      ].toSorted((a, b) => a.oddness - b.oddness),
    ),
    twoWords: lines.map((line) =>
      batchOf(() =>
        twoWordsOf(
          (changes.get(line) ?? [])
            .flatMap(({ candidates }) => candidates())
            .flatMap(({ edits }) => edits.filter(({ kind }) => kind === 'word')),
        ),
      ),
    ),
  }
}
