/** A script in progress, and the ways in which a statement may end it or let it go on. */

import * as E from 'fp-ts/Either'
import type { List } from 'immutable'
import { MAX_OUTPUT_VALUES, MAX_SOURCE_BYTES } from '../../../core/errors/limits'
import { grouped, plural } from '../../../core/errors/wording'
import type { Span } from '../../../core/errors/span'
import type { Snapshot } from '../../../core/run/engine'
import type { ScriptFailure, ScriptResult } from '../../../core/run/script'
import type { Event, Setup } from '../../../core/run/setup'
import type { Stop } from '../../../core/run/stop'
import * as W from '../../../core/run/work'
import type { Expected } from './output'
import type { Position, Positions } from './position'
import type { Column } from './syntax'

/** What stays the same while a script runs. */
export interface Context {
  readonly setup: Setup
  readonly expected: Expected | undefined
  /** Present if the script reads a text variable. */
  readonly positionAfter: Positions | undefined
  /** The course's emulator cannot go on after such a step. */
  readonly leavesInit: Stop
}

/** What changes. */
export interface Playback {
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

/** A script ends early by a failure, by `!`, or when it is cut short. */
export interface Ended extends Pick<ScriptResult, 'failure' | 'isCutShort'> {
  readonly playback: Playback
}

/** What comes of a statement: the script ends, or goes on. */
export type Played = E.Either<Ended, Playback>

export type Playing = W.Work<Played>

/** What a statement does. Like an instruction, it becomes a function once. */
export type Action = (playback: Playback) => Playing

export const goOn = (playback: Playback): Playing => W.done(E.right(playback))

export const end = (playback: Playback, failure?: ScriptFailure): Playing =>
  W.done(E.left({ playback, failure }))

export const pause = (playback: Playback, resume: () => Playing): Playing =>
  E.left({
    doing: plural(playback.here.steps, 'step'),
    resume,
    cutShort: () => W.done(E.left({ playback, failure: undefined, isCutShort: true })),
  })

/** Acts on where a statement leads, unless it has ended the script. */
export const unlessEnded = (playing: Playing, next: (playback: Playback) => Playing): Playing =>
  W.andThen(playing, (result) => (E.isRight(result) ? next(result.right) : W.done(result)))

export const failAt = (playback: Playback, span: Span, message: string): Playing =>
  end(playback, { kind: 'script', error: { message, span } })

/** Ends a script that would fill the memory with what it writes or sets. */
export const withinLimits = (playback: Playback, span: Span): Playing => {
  const { output, echoes, edits, written } = playback
  if (written > MAX_SOURCE_BYTES)
    return failAt(
      playback,
      span,
      `the script's output is over the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB`,
    )
  return output.size + echoes.size + edits.size > MAX_OUTPUT_VALUES
    ? failAt(
        playback,
        span,
        `the script is over the limit of ${grouped(MAX_OUTPUT_VALUES)} lines and changes`,
      )
    : goOn(playback)
}
