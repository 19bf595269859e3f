/** A stretch of one line. It carries the whole line, so a message can show it unaided. */
export interface Span {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly length: number
  readonly lineText: string
}

/** The span of a whole line of text. */
export const lineSpan = (file: string, line: number, lineText: string): Span => ({
  file,
  line,
  column: 1,
  length: lineText.length,
  lineText,
})

/** The part of a span that starts `offset` characters into it. */
export const within = (span: Span, offset: number, length: number): Span => ({
  file: span.file,
  line: span.line,
  column: span.column + offset,
  length,
  lineText: span.lineText,
})
