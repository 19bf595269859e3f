/** Files and places, as the protocol has them. */

import { realpathSync } from 'node:fs'
import type { DebugProtocol as Dap } from '@vscode/debugprotocol'
import * as E from 'fp-ts/Either'
import * as t from 'io-ts'
import { attempt } from '../../cli/files'
import { NO_LINE } from '../../core/errors/places'
import type { Span } from '../../core/errors/span'
import type { Setup } from '../../core/run/setup'
import { baseName } from '../../core/source/paths'
import type { Source } from '../../core/source/source'
import { setupOf, type Answer, type Session } from './adapter'
import { question } from './handler'

export const SourceName = t.partial({ path: t.string, sourceReference: t.number })

/** The editor may name a file through a link, or in another letter case. */
const realPath = (path: string): string =>
  E.getOrElse(() => path)(attempt('read', path, () => realpathSync.native(path)))

export const findSource = (
  { sources }: Setup,
  { path, sourceReference }: t.TypeOf<typeof SourceName>,
): E.Either<string, Source> =>
  E.fromNullable('this file is not a part of the program')(
    sourceReference
      ? sources[sourceReference - 1]
      : sources.find(({ name }) => path !== undefined && realPath(name) === realPath(path)),
  )

/** The editor asks for a recording's source by its number. */
const toSource = (session: Session, file: string): Dap.Source => ({
  name: baseName(file),
  ...(session.launch.isRecording
    ? { sourceReference: setupOf(session).sources.findIndex(({ name }) => name === file) + 1 }
    : { path: file }),
})

export interface Placed {
  readonly source: Dap.Source
  readonly line: number
  readonly column: number
}

/** Absent for code that no file holds. */
export const toPlace = (session: Session, span: Span | undefined): Placed | undefined =>
  span === undefined || span.line === NO_LINE
    ? undefined
    : {
        source: toSource(session, span.file),
        line: span.line + session.client.lineShift,
        column: span.column + session.client.columnShift,
      }

export const source = question(
  t.partial({ sourceReference: t.number, source: SourceName }),
  (session, { sourceReference, source: named }): Answer<Dap.SourceResponse> =>
    E.map(({ text }: Source) => ({ content: text }))(
      findSource(setupOf(session), { sourceReference, ...named }),
    ),
)
