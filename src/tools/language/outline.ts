import { Seq } from 'immutable'
import type { NameKind } from '../../core/machine/language'
import type { Token } from '../../core/source/lexicon'
import { mentionsIn, type Writing } from './mentions'

/** A name that a file defines. */
export interface Heading {
  readonly name: Token
  readonly kind: NameKind
  /** A function reaches to its last statement, and holds its labels. */
  readonly lastLine: number
  readonly children: ReadonlyArray<Heading>
}

/** The names that a file defines, each once, in source order. */
export const outlineOf = (writing: Writing, file: string): ReadonlyArray<Heading> => {
  const mentions = mentionsIn({ ...writing, file }).filter(({ token }) => token.span.file === file)
  const starts = mentions.flatMap(({ defines }, at) => (defines === 'function' ? [at] : []))
  return [0, ...starts].flatMap((start, index) => {
    const part = mentions.slice(start, starts[index])
    const headings = Seq(part)
      .flatMap(({ token: name, defines: kind }): ReadonlyArray<Heading> =>
        kind && name.text.trim() ? [{ name, kind, lastLine: name.span.line, children: [] }] : [],
      )
      .toList()
      .groupBy(({ name, kind }) => `${kind} ${name.text}`)
      .valueSeq()
      .flatMap((same) => same.take(1))
      .toArray()
    const [first, ...children] = headings
    if (first?.kind !== 'function') return headings
    const nextLine = mentions[starts[index] ?? mentions.length]?.token.span.line ?? Infinity
    const last = part.findLast(({ token }) => token.span.line < nextLine)
    return [{ ...first, lastLine: last?.token.span.line ?? first.lastLine, children }]
  })
}
