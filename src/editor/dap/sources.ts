/** Files and places, as the protocol has them. */

import { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { NO_LINE } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import type { Setup } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { realPathOf } from '../../node/files'
import { setupOf, type Body, type Launched } from './adapter'
import { looking } from './handler'

export const SourceName = t.partial({ path: t.string, sourceReference: t.number })

export const findSource = (
  { sources }: Setup,
  { path, sourceReference }: t.TypeOf<typeof SourceName>,
): E.Either<string, Source> =>
  E.fromNullable('this file is not a part of the program')(
    sourceReference
      ? sources[sourceReference - 1]
      : sources.find(({ name }) => path !== undefined && realPathOf(name) === realPathOf(path)),
  )

/** A text that only the adapter has. The editor asks for it by its number, and may keep it by its name. */
const byReference = (adapter: Launched, file: string): Dap.Source => ({
  name: baseName(file) + (adapter.launch.isRecording ? '' : ` (version ${adapter.launch.version})`),
  sourceReference: setupOf(adapter).sources.findIndex(({ name }) => name === file) + 1,
})

export interface Placed {
  readonly source: Dap.Source
  readonly line: number
  readonly column: number
}

/** Absent for code that no file holds. A line that the editor's file has lost is shown in the text that runs. */
export const toPlace = (adapter: Launched, span: Span | undefined): Placed | undefined => {
  if (span === undefined || span.line === NO_LINE) return undefined
  const { client, launch, edited } = adapter
  const line = edited.has(span.file) ? edited.get(span.file)?.get(span.line) : span.line
  return {
    source:
      launch.isRecording || line === undefined
        ? byReference(adapter, span.file)
        : { name: baseName(span.file), path: span.file },
    line: (line ?? span.line) + client.lineShift,
    column: span.column + client.columnShift,
  }
}

export const source = looking(
  t.partial({ sourceReference: t.number, source: SourceName }),
  (adapter, { sourceReference, source: named }): Body<Dap.SourceResponse> =>
    E.map(({ text }: Source) => ({ content: text }))(
      findSource(setupOf(adapter), { sourceReference, ...named }),
    ),
)
