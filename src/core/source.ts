import type { ReadonlyNonEmptyArray } from 'fp-ts/ReadonlyNonEmptyArray'

/** The text of one file, with every line ending in LF. */
export interface Source {
  readonly name: string
  readonly text: string
}

export type Sources = ReadonlyNonEmptyArray<Source>

/** A stretch of one line. It carries the whole line, so a message can show it unaided. */
export interface Span {
  readonly file: string
  readonly line: number
  readonly column: number
  readonly length: number
  readonly lineText: string
}

/** The line of code that no file holds, such as a word that the program wrote itself. */
export const NO_LINE = 0

/** A source from text as any editor saves it. */
export const makeSource = (name: string, text: string): Source => ({
  name,
  text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'),
})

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

/** The span of some characters of a source, found by their offset from its start. */
export const spanAtOffset = ({ name, text }: Source, offset: number, length: number): Span => {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
  const [lineText = ''] = text.slice(start).split('\n', 1)
  const line = text.slice(0, start).split('\n').length
  return within(lineSpan(name, line, lineText), offset - start, length)
}

/** The text that a span covers. */
export const spanText = ({ lineText, column, length }: Span): string =>
  lineText.slice(column - 1, column - 1 + length)

/** A path without its folders, with either kind of slash. */
export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)

/** A path's extension in lower case, with its dot, or nothing. */
export const extensionOf = (path: string): string =>
  /\.[^.]*$/.exec(baseName(path))?.[0].toLowerCase() ?? ''

/** A file's name without folders or extension. */
export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '')
