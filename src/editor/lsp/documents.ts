/** The text of a file, and the conversion between its places and the protocol's. */

import { fileURLToPath } from 'node:url'
import * as E from 'fp-ts/Either'
import type { Position, Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Result } from '../../core/errors/error'
import type { Span } from '../../core/errors/span'
import { checkTotalSize, plainSource } from '../../core/source/checks'
import type { Source } from '../../core/source/source'
import type { Cursor } from '../../tools/language/mentions'

export interface Document {
  readonly uri: string
  /** Absent for a file that is not open. */
  readonly version: number | undefined
  readonly source: Source
  /** What ends its lines, which in the source is always LF. */
  readonly newline: string
  readonly rangeOf: (span: Pick<Span, 'line' | 'column' | 'length'>) => Range
  readonly cursorAt: (position: Position) => Cursor
}

/** Absent for a document that is no file, such as one that was never saved. */
export const pathOf = (uri: string): string | undefined =>
  E.getOrElseW(() => undefined)(E.tryCatch(() => fileURLToPath(uri), String))

/** The name of a document's source. */
export const nameOf = (uri: string): string => pathOf(uri) ?? uri

const indexed = (text: string): TextDocument => TextDocument.create('', '', 0, text)

/**
 * Both sides count UTF-16 units. But a source drops a byte-order mark, and also ends a line at U+2028,
 * so a place goes from one to the other by its offset.
 */
const withPlaces = (source: Source, text: string): Pick<Document, 'rangeOf' | 'cursorAt'> => {
  const [theirs, ours] = [indexed(text.replace(/\r\n?/g, '\n')), indexed(source.text)]
  const dropped = text.startsWith('\ufeff') ? 1 : 0
  const position = (line: number, column: number): Position =>
    theirs.positionAt(ours.offsetAt({ line: line - 1, character: column - 1 }) + dropped)
  return {
    rangeOf: ({ line, column, length }) => ({
      start: position(line, column),
      end: position(line, column + length),
    }),
    cursorAt: (at) => {
      const { line, character } = ours.positionAt(theirs.offsetAt(at) - dropped)
      return { file: source.name, line: line + 1, column: character + 1 }
    },
  }
}

/** Refuses a text that is binary or too large. */
export const makeDocument = (uri: string, text: string, version?: number): Result<Document> =>
  E.flatMap(plainSource(nameOf(uri), text), (source) =>
    E.as(checkTotalSize([source]), {
      uri,
      version,
      source,
      newline: /\r\n?/.exec(text)?.[0] ?? '\n',
      ...withPlaces(source, text),
    }),
  )
