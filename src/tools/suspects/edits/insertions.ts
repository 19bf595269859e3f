/** The lines that a program may lack: each instruction's form, filled with the program's operands. */

import { Set } from 'immutable'
import type { Lines } from '../../../core/errors/wording'
import { keywordsIn, type Writing } from '../../language/mentions'
import type { Edit } from '../fix'
import type { CodeLine } from './vocabulary'

/** A word in capitals after the instruction itself, as in `mov TO FROM` or `IJMP "LABEL"`. */
const BLANK = /(?<=[ (])"?[A-Z]+"?/

/** A line, and how unusual its words are in this program. */
interface Filled {
  readonly text: string
  readonly oddness: number
}

const fillings = (form: string, operands: Lines): ReadonlyArray<Filled> => {
  const blank = BLANK.exec(form)
  if (blank === null) return [{ text: form, oddness: 0 }]
  const [start, rest] = [form.slice(0, blank.index), form.slice(blank.index + blank[0].length)]
  return fillings(rest, operands).flatMap(({ text, oddness }) =>
    operands.map((operand, rank) => ({ text: start + operand + text, oddness: oddness + rank })),
  )
}

/** A slip is far likelier to lose an instruction like the program's others. */
const ODDNESS_OF_UNUSED = 8

/** The likeliest first. Many are no instruction at all. */
export const linesToInsert = (
  writing: Writing,
  lines: ReadonlyArray<CodeLine>,
  operands: Lines,
): Lines => {
  const words = Set(lines.flatMap(({ text }) => text.toLowerCase().match(/[\w-]+/g) ?? []))
  return keywordsIn(writing)
    .filter(({ kind }) => kind === 'instruction')
    .flatMap(({ text: word, form }) => {
      const own = words.has(word.toLowerCase()) ? 0 : ODDNESS_OF_UNUSED
      return fillings(form, operands).map(({ text, oddness }) => ({ text, oddness: oddness + own }))
    })
    .toSorted((a, b) => a.oddness - b.oddness)
    .map(({ text }) => text)
}

/** Before a line, or after the last one. */
export interface Gap {
  readonly line: CodeLine
  readonly isAfter: boolean
}

export const inserting = (text: string, { line: { span }, isAfter }: Gap): Edit => {
  const from = span.line + Number(isAfter)
  const indent = /^\s*/.exec(span.lineText)?.[0] ?? ''
  return { kind: 'insertion', span, fix: { from, to: from - 1, lines: [indent + text] } }
}
