import * as E from 'fp-ts/Either'
import type { List } from 'immutable'
import { MAX_OUTPUT_VALUES, MAX_SOURCE_BYTES } from '../../../core/errors/limits'
import { grouped } from '../../../core/errors/phrases'
import type { Span } from '../../../core/errors/span'
import type { Snapshot } from '../../../core/run/engine'
import type { ScriptFailure } from '../../../core/run/script'
import type { Event } from '../../../core/run/setup'
import type { Position } from './position'
import type { Column } from './syntax'

/** A script in progress. */
export interface Session {
  readonly here: Snapshot
  /** Kept up only for a script that asks for it. */
  readonly position: Position
  readonly columns: ReadonlyArray<Column>
  readonly output: List<string>
  readonly echoes: List<string>
  readonly edits: List<Event>
  /** The characters of its output and echoes. */
  readonly written: number
}

/** A script ends early by a failure, or by `!`. With `resume`, it has only come to the end of a slice. */
export interface Ended {
  readonly session: Session
  readonly failure: ScriptFailure | undefined
  readonly resume?: () => Progress
}

export type Progress = E.Either<Ended, Session>

export const pause = (session: Session, resume: () => Progress): Progress =>
  E.left({ session, failure: undefined, resume })

/** Acts on the session that some progress leads to, after any pauses. */
export const andThen = (progress: Progress, next: (session: Session) => Progress): Progress => {
  if (E.isRight(progress)) return next(progress.right)
  const { session, resume } = progress.left
  return resume ? pause(session, () => andThen(resume(), next)) : progress
}

export const failAt = (session: Session, span: Span, message: string): Progress =>
  E.left({ session, failure: { kind: 'script', error: { message, span } } })

/** Ends a script that would fill the memory with what it writes or sets. */
export const withinLimits = (session: Session, span: Span): Progress => {
  const { output, echoes, edits, written } = session
  if (written > MAX_SOURCE_BYTES)
    return failAt(
      session,
      span,
      `the script's output is over the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB`,
    )
  return output.size + echoes.size + edits.size > MAX_OUTPUT_VALUES
    ? failAt(
        session,
        span,
        `the script is over the limit of ${grouped(MAX_OUTPUT_VALUES)} lines and changes`,
      )
    : E.right(session)
}
