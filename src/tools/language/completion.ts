import { Seq } from 'immutable'
import type { Span } from '../../core/errors/span'
import type { KeywordKind, Mention, NameKind } from '../../core/machine/language'
import type { Source } from '../../core/source/source'
import { clauseAt, type InClause } from './clauses'
import { explainName, type Explanation } from './hover'
import {
  builtInsFor,
  keywordsIn,
  mentionAt,
  mentionsIn,
  scopesAt,
  type Cursor,
  type Writing,
} from './mentions'

export interface Completion extends Explanation {
  readonly kind: KeywordKind | NameKind | 'keyword'
  /** What takes the place of the word. */
  readonly text: string
}

export interface Completions {
  /** The word at the cursor, on both sides of it. It is empty if none has been started. */
  readonly span: Span
  /** All that may stand there. An editor narrows them to those that match what was typed. */
  readonly items: ReadonlyArray<Completion>
}

/** Typed at the cursor, so that there is a word to ask about even before one has been started. */
const PROBE = 'z'

const withProbe =
  ({ file, line, column }: Cursor) =>
  (source: Source): Source => {
    if (source.name !== file) return source
    const lines = source.text
      .split('\n')
      .map((text, index) =>
        index === line - 1 ? text.slice(0, column - 1) + PROBE + text.slice(column - 1) : text,
      )
    return { name: file, text: lines.join('\n') }
  }

const withoutProbe = ({ column }: Cursor, span: Span): Span => ({
  ...span,
  length: span.length - PROBE.length,
  lineText: span.lineText.slice(0, column - 1) + span.lineText.slice(column - 1 + PROBE.length),
})

/** A label or a function is defined once, so its definition takes no name that there is. */
const namesFor = (mentions: ReadonlyArray<Mention>, place: Mention): ReadonlyArray<Completion> =>
  (place.defines ?? 'variable') !== 'variable'
    ? []
    : Seq(mentions)
        .filter(
          (other) => scopesAt(place).some((scope) => scope === other.scope) && other !== place,
        )
        .groupBy(({ token }) => token.text)
        .valueSeq()
        .flatMap((same): ReadonlyArray<Completion> => {
          const first = same.find(({ defines }) => defines !== undefined)
          if (first?.defines === undefined) return []
          const explanation = explainName(first, place.token.span.file)
          return [{ kind: first.defines, text: first.token.text, ...explanation }]
        })
        .toArray()

/** After its first word, a clause may also name the registers and the program's variables. */
const inClause = (writing: Writing, { span, isFirst, words }: InClause): Completions => {
  if (isFirst) return { span, items: words }
  const variables = mentionsIn(writing)
    .filter(({ defines }) => defines === 'variable')
    .map((one): Completion => ({
      kind: 'variable',
      text: one.token.text,
      ...explainName(one, span.file),
    }))
  const all = [
    ...words,
    ...keywordsIn(writing).filter(({ kind }) => kind === 'register'),
    ...variables,
  ]
  const firsts = Seq(all)
    .groupBy(({ kind, text }) => `${kind} ${text}`)
    .valueSeq()
    .flatMap((same) => same.take(1))
  return { span, items: firsts.toArray() }
}

/** The instructions, registers and names that may stand at a cursor. None may in a comment that is no clause. */
export const completionsAt = (program: Writing, cursor: Cursor): Completions | undefined => {
  const writing = { ...program, file: cursor.file }
  const clause = clauseAt(writing, cursor)
  if (clause) return inClause(writing, clause)
  const mentions = mentionsIn({ ...writing, sources: writing.sources.map(withProbe(cursor)) })
  const place = mentionAt(mentions, cursor)
  if (place === undefined) return undefined
  const { span } = place.token
  const names = namesFor(mentions, place)
  const builtIns = builtInsFor(writing, place)
    .filter(({ text }) => !place.defines && names.every((name) => name.text !== text))
    .map(({ kind, text, form, meaning }): Completion => ({
      kind: kind ?? 'function',
      text,
      form,
      meaning,
    }))
  const items = [
    ...keywordsIn(writing).filter(({ kind }) => kind === place.keyword),
    ...names,
    ...builtIns,
  ].map((item) => ({ ...item, text: place.spell?.(item.text) ?? item.text }))
  const hasProbe = cursor.column < span.column + span.length
  return hasProbe && items.length > 0 ? { span: withoutProbe(cursor, span), items } : undefined
}
