import { printable } from './quoting'
import type { Span } from './span'

/** The line of code that no file holds, such as a word that the program wrote itself. */
export const NO_LINE = 0

/** The text that a span covers. */
export const spanText = ({ lineText, column, length }: Span): string =>
  lineText.slice(column - 1, column - 1 + length)

/** `file:line`, or the file alone for code that has no line. */
export const showPlace = ({ file, line }: Span): string =>
  printable(line === NO_LINE ? file : `${file}:${line}`)

/** Tells one line of a program from the others. */
export const lineKey = ({ file, line }: Pick<Span, 'file' | 'line'>): string => `${line}:${file}`
