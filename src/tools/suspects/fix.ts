/** Changes to the lines of a file. */

import { pipe } from 'fp-ts/function'
import { map } from 'fp-ts/ReadonlyNonEmptyArray'
import type { Span } from '../../core/errors/span'
import type { Lines } from '../../core/errors/wording'
import type { Sources } from '../../core/machine/machine'
import type { Token } from '../../core/source/lexicon'

/** It replaces lines `from` to `to`. With `to` just before `from`, it inserts. */
export interface Fix {
  readonly from: number
  readonly to: number
  readonly lines: Lines
}

/** The kinds of edit, from the plainest. */
export const KINDS = [
  'word',
  'order',
  'deletion',
  'operand',
  'number',
  'insertion',
  'words',
] as const

/** A fix to try, and the line that it would blame. */
export interface Edit {
  readonly kind: (typeof KINDS)[number]
  readonly span: Span
  readonly fix: Fix
  /** Present if it only puts another text in the place of some words. */
  readonly word?: Token
}

/** Edits of one file that are made together, in the order of their lines, which are numbered as before any of them. */
export type Repair = ReadonlyArray<Edit>

/** Where an edit is, from the line that it blames. */
export const sideOf = ({ span, fix }: Edit): 'at' | 'before' | 'after' =>
  fix.to >= fix.from ? 'at' : fix.from > span.line ? 'after' : 'before'

/** A new line comes before a change to the line that it precedes. */
export const inOrder = (a: Edit, b: Edit): number => a.fix.from - b.fix.from || a.fix.to - b.fix.to

export const canGoTogether = (a: Edit, b: Edit): boolean =>
  a.span.file === b.span.file && (a.fix.from > b.fix.to || b.fix.from > a.fix.to)

export const applied = (text: string, { from, to, lines }: Fix): string =>
  text
    .split('\n')
    .toSpliced(from - 1, to - from + 1, ...lines)
    .join('\n')

/** For an editor: what is to stand from the start of line `from` to the start of the line after `to`. */
export const replacementsIn = (
  text: string,
  fixes: ReadonlyArray<Fix>,
): ReadonlyArray<Omit<Fix, 'lines'> & { readonly text: string }> =>
  fixes.map(({ from, to, lines }, at) => {
    const last = text.split('\n').length
    // The last line has no end, unless an earlier fix has just given it one.
    const start = from > last && (fixes[at - 1]?.to ?? 0) < last ? '\n' : ''
    return { from, to, text: start + lines.map((line) => `${line}\n`).join('') }
  })

export const edited = (sources: Sources, repair: Repair): Sources =>
  pipe(
    sources,
    map((source) => ({
      ...source,
      text: repair
        .filter(({ span }) => span.file === source.name)
        .reduceRight((text, { fix }) => applied(text, fix), source.text),
    })),
  )
