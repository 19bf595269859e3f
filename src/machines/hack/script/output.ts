/** The lines that a script writes, and their comparison with a `.cmp` file. */

import { quote } from '../../../core/errors/quoting'
import { lineSpan, within } from '../../../core/errors/span'
import type { ScriptFailure } from '../../../core/run/script'
import { unseenDifference } from '../../../core/source/lookalikes'
import type { Source } from '../../../core/source/source'
import type { Column } from './syntax'

const line = (cells: ReadonlyArray<string>): string =>
  `|${cells.map((cell) => `${cell}|`).join('')}`

const heading = ({ target, left, width, right }: Column): string => {
  const room = left + width + right
  const name = target.slice(0, room)
  return `${' '.repeat((room - name.length) >> 1)}${name}`.padEnd(room)
}

export const headerLine = (columns: ReadonlyArray<Column>): string => line(columns.map(heading))

const digits = (format: Column['format'], value: number | string): string => {
  if (typeof value === 'string') return value
  if (format === 'X') return (value & 0xffff).toString(16).padStart(4, '0')
  return format === 'B' ? (value & 0xffff).toString(2).padStart(16, '0') : String(value)
}

const field = ({ format, left, width, right }: Column, value: number | string): string => {
  const whole = digits(format, value)
  const text = whole.slice(Math.max(0, whole.length - width))
  const fitted = format === 'S' ? text.padEnd(width) : text.padStart(width)
  return `${' '.repeat(left)}${fitted}${' '.repeat(right)}`
}

export const rowLine = (
  columns: ReadonlyArray<Column>,
  values: ReadonlyArray<number | string>,
): string => line(columns.map((column, index) => field(column, values[index] ?? 0)))

/** A `.cmp` file, without the blank lines at its end. */
export interface Expected {
  readonly file: string
  readonly lines: ReadonlyArray<string>
}

/** The lines of such a file. */
export const expectedIn = ({ name, text }: Source): Expected => ({
  file: name,
  lines: text.trim() === '' ? [] : text.trimEnd().split('\n'),
})

/** Hexadecimal digits may be in either case. */
const matches = (wanted: string, written: string): boolean =>
  wanted.length === written.length &&
  wanted.split('').every((character, index) => {
    const other = written.charAt(index)
    return (
      character === '*' ||
      character === other ||
      (/[a-f]/.test(other) && character === other.toUpperCase())
    )
  })

/** A bare item is shown in decimal, unless the header at an index has it as the course's emulator does. */
export const columnsFor = (
  expected: Expected | undefined,
  index: number,
  columns: ReadonlyArray<Column>,
): ReadonlyArray<Column> => {
  const asEmulator = columns.map((one): Column =>
    one.isBare ? { ...one, format: 'B', width: 1 } : one,
  )
  const header = expected?.lines[index]?.trim() ?? ''
  return matches(header, headerLine(asEmulator)) ? asEmulator : columns
}

/** How a written line differs from the line that it is compared with, if it does. */
export const compareLine = (
  { file, lines }: Expected,
  index: number,
  columns: ReadonlyArray<Column>,
  written: string,
): ScriptFailure | undefined => {
  const text = lines[index]
  const span = lineSpan(file, index + 1, text ?? '')
  if (text === undefined) {
    return {
      kind: 'script',
      error: {
        message: `the file ends before line ${index + 1}, but the script wrote ${quote(written)}`,
        span,
      },
    }
  }
  if (matches(text.trim(), written.trim())) return undefined
  const [wanted, found] = [text.split('|'), written.split('|')]
  const at = found.findIndex((cell, place) => place > 0 && !matches(wanted[place] ?? '', cell))
  const [column, cell = ''] = [columns[at - 1], wanted[at]]
  if (column === undefined) {
    return {
      kind: 'script',
      error: { message: `line ${index + 1} differs: the script wrote ${quote(written)}`, span },
    }
  }
  // Values that differ only in their spacing are shown with it.
  const show = (value: string): string =>
    quote(cell.trim() === found[at]?.trim() ? value : value.trim())
  const message = `line ${index + 1}, column ${column.target}: expected ${show(cell)}, found ${show(found[at] ?? '')}`
  const place = within(span, wanted.slice(0, at).join('|').length + 1, cell.length)
  const note = unseenDifference(cell, found[at] ?? '')
  return { kind: 'script', error: { message, note, span: place, culprit: column.target } }
}
