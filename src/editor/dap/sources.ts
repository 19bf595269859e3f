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

/** The editor asks for a recording's source by its number. */
const toSource = (adapter: Launched, file: string): Dap.Source => ({
  name: baseName(file),
  ...(adapter.launch.isRecording
    ? { sourceReference: setupOf(adapter).sources.findIndex(({ name }) => name === file) + 1 }
    : { path: file }),
})

export interface Placed {
  readonly source: Dap.Source
  readonly line: number
  readonly column: number
}

/** Absent for code that no file holds. */
export const toPlace = (adapter: Launched, span: Span | undefined): Placed | undefined =>
  span === undefined || span.line === NO_LINE
    ? undefined
    : {
        source: toSource(adapter, span.file),
        line: span.line + adapter.client.lineShift,
        column: span.column + adapter.client.columnShift,
      }

export const source = looking(
  t.partial({ sourceReference: t.number, source: SourceName }),
  (adapter, { sourceReference, source: named }): Body<Dap.SourceResponse> =>
    E.map(({ text }: Source) => ({ content: text }))(
      findSource(setupOf(adapter), { sourceReference, ...named }),
    ),
)
