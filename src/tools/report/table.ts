/** A state laid out for people: addresses, aligned columns, and runs of zero rows folded. */

import { chunksOf, makeBy } from 'fp-ts/ReadonlyArray'
import { Seq } from 'immutable'
import { printable } from '../../core/errors/quoting'
import type { Program } from '../../core/machine/machine'
import { shownState } from '../../core/run/events'
import type { Outcome } from '../../core/run/run'
import { cellsFrom, type Cells } from '../../core/state/cells'
import type { Contents, State } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { showValue, type Value } from '../../core/state/value'
import { statusOf } from './ending'
import { backtrace } from './verdict'

const ROW = 10

/** A longer value overhangs its column, or one string would stretch the whole table. */
const WIDEST = 24

const widthOf = (texts: Seq.Indexed<string>): number =>
  Math.min(
    WIDEST,
    texts.reduce((widest, text) => Math.max(widest, text.length), 1),
  )

const namedLines = (cells: ReadonlyArray<readonly [string, Value]>): ReadonlyArray<string> => {
  const texts = cells.map(([name, value]) => `${printable(name)} = ${showValue(value)}`)
  const width = widthOf(Seq(texts))
  return chunksOf(Math.min(5, Math.floor(100 / (width + 3))))(texts).map((row) =>
    `  ${row.map((text) => text.padEnd(width)).join('   ')}`.trimEnd(),
  )
}

const stackLines = (values: ReadonlyArray<Value>): Seq.Indexed<string> => {
  const width = widthOf(Seq(values).map(showValue))
  const depthWidth = String(values.length - 1).length + 2
  return Seq(values).map(
    (value, depth) =>
      `  ${`[${depth}]`.padStart(depthWidth)}  ${showValue(value).padStart(width)}${depth === 0 ? '  (top)' : ''}`,
  )
}

/** The first address of each row that holds anything but zeros. */
const usedRows = (memory: Cells): ReadonlyArray<number> =>
  memory
    .used()
    .filter((at) => cellsFrom(memory, at - (at % ROW), at % ROW).every((value) => value === 0))
    .map((at) => at - (at % ROW))
    .toArray()

const memoryLines = (memory: Cells): Seq.Indexed<string> => {
  const rows = usedRows(memory)
  const width = Math.max(2, widthOf(memory.used().map((at) => showValue(memory.get(at)))))
  const margin = String(memory.size - 1).length + 2
  const line = (label: string, cells: ReadonlyArray<string>): string =>
    `${label.padStart(margin)}  ${cells.map((cell) => cell.padStart(width)).join('  ')}`
  const row = (first: number): string =>
    line(String(first), cellsFrom(memory, first, ROW).map(showValue))
  const zeros = (first: number, end: number): ReadonlyArray<string> => {
    if (first >= end) return []
    return end - first <= ROW
      ? [row(first)]
      : [`${'...'.padStart(margin)}  ${first} to ${end - 1} hold 0`]
  }
  const afterRow = (index: number): number => (rows[index] ?? -ROW) + ROW
  return Seq([
    line(
      '',
      makeBy(Math.min(ROW, memory.size), (column) => `+${column}`),
    ),
  ]).concat(
    Seq(rows).flatMap((first, index) => [...zeros(afterRow(index - 1), first), row(first)]),
    zeros(afterRow(rows.length - 1), memory.size),
  )
}

const section = (name: string, contents: Contents): Iterable<string> => {
  const titled = (lines: Iterable<string>): Iterable<string> => Seq(['', name]).concat(lines)
  switch (contents.kind) {
    case 'named':
      return contents.cells.length === 0 ? [] : titled(namedLines(contents.cells))
    case 'stack':
      return titled(contents.values ? stackLines(Stack.toArray(contents.values)) : ['  empty'])
    case 'addressed':
      return titled(memoryLines(contents.cells))
  }
}

/** The lines of the table, made lazily. */
export const table = (program: Program, state: State, heading: string): Seq.Indexed<string> => {
  const frames = backtrace(program, state)
  return Seq([heading]).concat(
    Seq(program.regions).flatMap((region) => section(region.name, region.contents(state))),
    frames.length > 1 ? ['', 'calls', ...frames] : [],
  )
}

/** The table of a point in a run. */
export const outcomeTable = (program: Program, outcome: Outcome): Seq.Indexed<string> =>
  table(
    program,
    shownState(outcome),
    `${statusOf(outcome)} at step ${outcome.steps}, pc = ${outcome.state.pc}`,
  )
