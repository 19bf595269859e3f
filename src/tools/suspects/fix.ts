/** A change to the lines of one file. */

import { pipe } from 'fp-ts/function'
import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Lines } from '../../core/errors/wording'
import type { Span } from '../../core/errors/span'
import type { Sources } from '../../core/machine/machine'

/** It replaces lines `from` to `to`. With `to` just before `from`, it inserts. */
export interface Fix {
  readonly from: number
  readonly to: number
  readonly lines: Lines
}

/** The kinds of edit, from the plainest. */
export const KINDS = ['word', 'order', 'deletion', 'operand', 'insertion'] as const

/** A fix to try, and the line that it would blame. */
export interface Edit {
  readonly kind: (typeof KINDS)[number]
  readonly span: Span
  readonly fix: Fix
}

export const applied = (text: string, { from, to, lines }: Fix): string =>
  text
    .split('\n')
    .toSpliced(from - 1, to - from + 1, ...lines)
    .join('\n')

/** For an editor: what is to stand from the start of line `from` to the start of the line after `to`. */
export const replacementIn = (text: string, { from, lines }: Fix): string =>
  (from > text.split('\n').length ? '\n' : '') + lines.map((line) => `${line}\n`).join('')

export const edited = (sources: Sources, { span, fix }: Edit): Sources =>
  pipe(
    sources,
    map((source) =>
      source.name === span.file ? { ...source, text: applied(source.text, fix) } : source,
    ),
  )
