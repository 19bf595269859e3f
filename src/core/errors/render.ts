import type { VmError } from './error'
import type { Invalid } from './invalid'
import { plural } from './wording'
import { NO_LINE, showPlace } from './places'
import { printable } from './quoting'
import type { Span } from './span'

/** Marks up text by its role. A terminal gives it colour. */
export type Paint = (role: 'error' | 'hint' | 'strong' | 'faint', text: string) => string

export const unpainted: Paint = (_role, text) => text

/** How much of a long line is shown before, in and after a span: about one terminal row in all. */
const CONTEXT = 40

/** East Asian characters take two columns. */
const WIDE = /[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g

/** An accent that is a character of its own sits on the letter before it. */
const NO_WIDTH = /\p{Mn}/gu

const visible = (text: string): string => printable(text.replaceAll('\t', ' '))

/** The columns that text takes on a terminal. */
export const widthOf = (text: string): number =>
  text.replace(NO_WIDTH, '').replace(WIDE, '  ').length

/** The line of a span, with carets under it and a note beside them. */
export const excerpt = (span: Span, note = '', paint = unpainted): ReadonlyArray<string> => {
  const { lineText, line } = span
  const start = span.column - 1
  const end = start + Math.min(span.length, CONTEXT)
  const before = visible(
    (start > CONTEXT ? '...' : '') + lineText.slice(Math.max(0, start - CONTEXT), start),
  )
  const marked = visible(lineText.slice(start, end))
  const after = visible(
    lineText.slice(end, end + CONTEXT) + (lineText.length > end + CONTEXT ? '...' : ''),
  )
  const number = line === NO_LINE ? '' : String(line)
  const carets = `${'^'.repeat(Math.max(1, widthOf(marked)))} ${printable(note)}`.trimEnd()
  return [
    `${paint('faint', `  ${number} |`)} ${before}${marked}${after}`,
    `${paint('faint', `  ${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${paint('error', carets)}`,
  ]
}

const origin = ({ span, file }: VmError): string => {
  if (span === undefined) return printable(file ?? 'svm')
  return span.line === NO_LINE ? showPlace(span) : `${showPlace(span)}:${span.column}`
}

type Severity = 'error' | 'warning'

/** An error as lines of text. */
export const renderError = (
  error: VmError,
  paint = unpainted,
  severity: Severity = 'error',
): ReadonlyArray<string> => {
  const { code, message, span, note, hint } = error
  const tag =
    code === 'usage' || code === 'unreadable' || severity === 'warning' ? '' : ` [${code}]`
  return [
    `${paint('strong', `${origin(error)}:`)} ${paint('error', `${severity}:`)} ${printable(message)}${tag}`,
    ...(span ? excerpt(span, note, paint) : note ? [`  ${printable(note)}`] : []),
    ...(hint ? [`  ${paint('hint', 'hint:')} ${printable(hint)}`] : []),
  ]
}

/** Every error that is shown, then a count of the rest. */
export const renderInvalid = (
  { errors, count }: Invalid,
  paint = unpainted,
  severity: Severity = 'error',
): ReadonlyArray<string> => [
  ...errors.flatMap((error) => renderError(error, paint, severity)),
  ...(count > errors.length
    ? [
        `and ${plural(count - errors.length, `more ${severity}`)} (${plural(count, severity)} in all)`,
      ]
    : []),
]

/** An error as the JSON formats give it. */
export const errorJson = ({ code, message, span, file, note, hint }: VmError): object => {
  const placed = span !== undefined && span.line !== NO_LINE
  return {
    code,
    message,
    file: span?.file ?? file ?? null,
    line: placed ? span.line : null,
    column: placed ? span.column : null,
    note,
    hint,
  }
}
