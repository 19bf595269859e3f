/** What the words of a program mean, while it is still being written. */

import type { Span } from '../../core/errors/span'
import type { BuiltInName, Keyword, Mention } from '../../core/machine/language'
import { syntaxOf, type Machine, type Syntax } from '../../core/machine/machine'
import type { Source } from '../../core/source/source'

/** A program as it stands in an editor. It need not load. */
export interface Writing {
  /** One with no `language` gets no help. */
  readonly machine: Machine
  readonly sources: ReadonlyArray<Source>
  readonly dialect?: string | undefined
  /** Where a program has two languages, a file of the one that is meant. Otherwise it is the first. */
  readonly file?: string
}

export const syntaxIn = ({ machine, sources, file = sources[0]?.name ?? '' }: Writing): Syntax =>
  syntaxOf(machine, file)

/** The sources in the language that is meant. */
export const sourcesIn = (writing: Writing): ReadonlyArray<Source> =>
  writing.sources.filter(({ name }) => syntaxOf(writing.machine, name) === syntaxIn(writing))

/** The scopes whose names may stand in a word's place. */
export const scopesAt = ({ scope, nearby = [] }: Mention): ReadonlyArray<string> =>
  scope === undefined ? nearby : [scope, ...nearby]

/** The place just before a character. Lines and columns count from 1, as a span's do. */
export type Cursor = Pick<Span, 'file' | 'line' | 'column'>

export const keywordsIn = (writing: Writing): ReadonlyArray<Keyword> =>
  syntaxIn(writing).language?.keywords(writing.dialect) ?? []

/** The built-in functions that may stand in a word's place. */
export const builtInsFor = (writing: Writing, place: Mention): ReadonlyArray<BuiltInName> =>
  syntaxIn(writing)
    .language?.builtIns?.(writing.dialect)
    .filter(({ scope }) => scopesAt(place).includes(scope)) ?? []

/** Each question reads every word of the program again. */
const MAX_HELPED_CHARACTERS = 2 ** 21

/** Whether a program is so large that only its errors are found. */
export const isBeyondHelp = ({ sources }: Writing): boolean =>
  sources.reduce((sum, { text }) => sum + text.length, 0) > MAX_HELPED_CHARACTERS

export const mentionsIn = (writing: Writing): ReadonlyArray<Mention> =>
  isBeyondHelp(writing)
    ? []
    : sourcesIn(writing).flatMap((source) => syntaxIn(writing).language?.mentions(source) ?? [])

/** The word that a cursor is in, or at either end of. */
export const mentionAt = (
  mentions: ReadonlyArray<Mention>,
  { file, line, column }: Cursor,
): Mention | undefined =>
  mentions.findLast(
    ({ token: { span } }) =>
      span.line === line &&
      span.file === file &&
      span.column <= column &&
      column <= span.column + span.length,
  )

/** The keyword that a word is, if it is one that may stand in its place. */
export const keywordOf = (
  keywords: ReadonlyArray<Keyword>,
  { token, keyword }: Mention,
): Keyword | undefined =>
  keywords.find(
    ({ kind, text }) => kind === keyword && text.toLowerCase() === token.text.toLowerCase(),
  )

/** Every mention of the name that a word is, its definitions among them. */
export const namesakes = (
  mentions: ReadonlyArray<Mention>,
  { token, scope }: Mention,
): ReadonlyArray<Mention> =>
  scope === undefined
    ? []
    : mentions.filter((other) => other.scope === scope && other.token.text === token.text)
