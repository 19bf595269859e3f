/** The usual missing guard: a jump past a loop that should run no times, and the label that it needs. */

import { Map, Range } from 'immutable'
import { lineKey } from '../../../core/errors/places'
import type { Lines } from '../../../core/errors/wording'
import { spanOf } from '../../../core/machine/inspect'
import type { Program } from '../../../core/machine/machine'
import { mentionsIn, type Writing } from '../../language/mentions'
import type { Repair } from '../fix'
import { inserting, linesToInsert } from './insertions'
import type { CodeLine } from './vocabulary'

/** A label's name, and the code of the line that defines it. */
export interface Label {
  readonly name: string
  readonly text: string
}

export interface Guards {
  /** The program's, and the new one. */
  readonly labels: ReadonlyArray<Label>
  /** For each jump, its place before each loop, with the label after that loop. */
  readonly all: () => ReadonlyArray<ReadonlyArray<Repair>>
}

/** A program with more has no time for guards anyway. */
const MOST_LOOPS = 50

export const guardsFor = (
  writing: Writing,
  program: Program,
  lines: ReadonlyArray<CodeLine>,
  operands: Lines,
): Guards => {
  const byKey = Map(lines.map((line) => [lineKey(line.span), line]))
  const labels = mentionsIn(writing).flatMap(({ defines, token }) => {
    const line = defines === 'label' ? byKey.get(lineKey(token.span)) : undefined
    return line ? [{ name: token.text, text: line.text.trim(), line }] : []
  })
  const [first] = labels
  if (first === undefined) return { labels, all: () => [] }
  const name =
    Range(1, Infinity)
      .map((n) => `skip${n === 1 ? '' : n}`)
      .find((word) => writing.sources.every(({ text }) => !text.includes(word))) ?? ''
  const at = first.text.lastIndexOf(first.name)
  const text = first.text.slice(0, at) + name + first.text.slice(at + first.name.length)

  const headAt = (pc: number): CodeLine | undefined => {
    const start = spanOf(program, pc)
    return labels.findLast(
      ({ line: { span } }) => span.file === start?.file && span.line <= start.line,
    )?.line
  }
  const all = (): ReadonlyArray<ReadonlyArray<Repair>> => {
    const { flowAt } = program.dataflow()
    const loops = program.listing
      .flatMap(({ pc, span }) => flowAt(pc).next.flatMap((to) => (to <= pc ? [{ to, span }] : [])))
      .slice(0, MOST_LOOPS)
      .flatMap(({ to, span }) => {
        const [head, last] = [headAt(to), byKey.get(lineKey(span))]
        return head && last ? [{ head, last }] : []
      })
    return linesToInsert(writing, lines, [name, ...operands])
      .filter((jump) => loops.length > 0 && jump.split(name).length === 2)
      .map((jump) =>
        loops.map(({ head, last }) => [
          inserting(jump, { line: head, isAfter: false }),
          inserting(text, { line: last, isAfter: true }),
        ]),
      )
  }
  return { labels: [...labels, { name, text }], all }
}
