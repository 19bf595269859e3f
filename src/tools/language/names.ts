/** Finding and renaming what a source names. */

import * as E from 'fp-ts/Either'
import { Set } from 'immutable'
import { quote } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import type { Mention } from '../../core/machine/language'
import {
  builtInsFor,
  isBeyondHelp,
  keywordOf,
  keywordsIn,
  mentionAt,
  mentionsIn,
  namesakes,
  scopesAt,
  syntaxIn,
  type Cursor,
  type Writing,
} from './mentions'

/** Text that takes the place of a span. */
export interface Replacement {
  readonly span: Span
  readonly text: string
}

const nameAt = (
  writing: Writing,
  mentions: ReadonlyArray<Mention>,
  cursor: Cursor,
): Mention | undefined => {
  const mention = mentionAt(mentions, cursor)
  return mention?.scope === undefined || keywordOf(keywordsIn(writing), mention)
    ? undefined
    : mention
}

/** Every mention of the name at a cursor, in source order, with its definitions among them. */
export const referencesAt = (program: Writing, cursor: Cursor): ReadonlyArray<Mention> => {
  const writing = { ...program, file: cursor.file }
  const mentions = mentionsIn(writing)
  const name = nameAt(writing, mentions, cursor)
  return name ? namesakes(mentions, name) : []
}

/** The name at a cursor, or why it cannot be renamed. */
export const renamableAt = (writing: Writing, cursor: Cursor): E.Either<string, Mention> => {
  if (isBeyondHelp(writing)) return E.left('the program is too large to rename in')
  const references = referencesAt(writing, cursor)
  const name = mentionAt(references, cursor)
  if (name === undefined) return E.left('only a label, a function or a variable can be renamed')
  return references.some(({ defines }) => defines)
    ? E.right(name)
    : E.left(`the program does not define ${quote(name.token.text)}`)
}

/** The changes that rename the name at a cursor, or why they would change the program's meaning. */
export const renameAt = (
  program: Writing,
  cursor: Cursor,
  text: string,
): E.Either<string, ReadonlyArray<Replacement>> =>
  E.flatMap(renamableAt(program, cursor), (name) => {
    const writing = { ...program, file: cursor.file }
    const { language, lexicon } = syntaxIn(writing)
    if (!language?.isName(text))
      return E.left(`${quote(text)} cannot be a name in ${lexicon.language}`)
    const mentions = mentionsIn(writing)
    // The new name must be free wherever the old one is used, or it would hide another or be hidden.
    const scopes = Set(namesakes(mentions, name).flatMap(scopesAt))
    const rivals = mentions.filter(
      ({ token, scope = '' }) => token.text === text && scopes.has(scope),
    )
    const isBuiltIn = builtInsFor(writing, name).some((one) => one.text === text)
    return text !== name.token.text && rivals.some(({ defines }) => defines || isBuiltIn)
      ? E.left(`${quote(text)} is taken`)
      : E.right(namesakes(mentions, name).map(({ token }) => ({ span: token.span, text })))
  })
