/** The usual missing guard: a jump past a loop that should run no times, and the label that it needs. */

import { Range } from 'immutable'
import { lineKey } from '../../core/errors/places'
import type { Lines } from '../../core/errors/wording'
import { spanOf } from '../../core/machine/inspect'
import type { Program } from '../../core/machine/machine'
import { mentionsIn, type Writing } from '../language/mentions'
import type { Repair } from './fix'
import { inserting, linesToInsert } from './insertions'
import type { CodeLine } from './vocabulary'

/** The lines that define a label, each with its name. */
export const labelsIn = (
  writing: Writing,
  lines: ReadonlyArray<CodeLine>,
): ReadonlyArray<readonly [string, CodeLine]> =>
  mentionsIn(writing).flatMap(({ defines, token }) =>
    defines === 'label'
      ? lines
          .filter(({ span }) => lineKey(span) === lineKey(token.span))
          .map((line) => [token.text, line] as const)
      : [],
  )

export interface Guards {
  /** The line of the new label, if the program has a loop. */
  readonly labels: Lines
  /** For each jump, its place before each loop, with the label after that loop. */
  readonly all: ReadonlyArray<ReadonlyArray<Repair>>
}

export const guardsFor = (
  writing: Writing,
  program: Program,
  lines: ReadonlyArray<CodeLine>,
  operands: Lines,
): Guards => {
  const labels = labelsIn(writing, lines)
  const [first] = labels
  if (first === undefined) return { labels: [], all: [] }
  const fresh =
    Range(1, Infinity)
      .map((n) => `skip${n === 1 ? '' : n}`)
      .find((text) => writing.sources.every((source) => !source.text.includes(text))) ?? ''
  const [name, { text }] = first
  const at = text.lastIndexOf(name)
  const label = (text.slice(0, at) + fresh + text.slice(at + name.length)).trim()
  const jumps = linesToInsert(writing, lines, [fresh, ...operands]).filter(
    (line) => line.split(fresh).length === 2,
  )

  const { flowAt } = program.dataflow()
  const loops = program.listing.flatMap(({ pc, span }) =>
    flowAt(pc).next.flatMap((to) => {
      const start = to <= pc ? spanOf(program, to) : undefined
      const head =
        start &&
        labels
          .map(([, line]) => line)
          .findLast((line) => line.span.file === start.file && line.span.line <= start.line)
      const last = lines.find((line) => lineKey(line.span) === lineKey(span))
      return head && last ? [[head, last] as const] : []
    }),
  )
  return {
    labels: [label],
    all: (loops.length > 0 ? jumps : []).map((jump) =>
      loops.map(([head, last]) => [
        inserting(jump, { line: head, isAfter: false }),
        inserting(label, { line: last, isAfter: true }),
      ]),
    ),
  }
}
