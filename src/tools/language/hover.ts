import type { Span } from '../../core/errors/span'
import type { Mention } from '../../core/machine/language'
import { baseName } from '../../core/source/paths'
import { clauseAt } from './clauses'
import {
  builtInsFor,
  keywordOf,
  keywordsIn,
  mentionAt,
  mentionsIn,
  namesakes,
  type Cursor,
  type Writing,
} from './mentions'

/** Both parts are plain text, and may hold any text of the source. */
export interface Explanation {
  /** A line of code: an instruction with its operands, or a name. */
  readonly form: string
  readonly meaning: string
}

export interface Hover extends Explanation {
  /** The word that it explains. */
  readonly span: Span
}

/** What to say of a name to a reader of some file, given the first place that defines it. */
export const explainName = (
  { token, defines, form, meaning }: Mention,
  file: string,
): Explanation => {
  const { span } = token
  const elsewhere = span.file === file ? '' : ` of ${baseName(span.file)}`
  return {
    form: form ?? token.text,
    meaning:
      meaning ?? `${form ? 'Defined' : `A ${defines}, defined`} on line ${span.line}${elsewhere}.`,
  }
}

/** What the instruction, register or name at a cursor is. */
export const hoverAt = (program: Writing, cursor: Cursor): Hover | undefined => {
  const writing = { ...program, file: cursor.file }
  const { span, meant } = clauseAt(writing, cursor) ?? {}
  if (span && meant) return { span, form: meant.form, meaning: meant.meaning }
  const mentions = mentionsIn(writing)
  const mention = mentionAt(mentions, cursor)
  if (mention === undefined) return undefined
  const definition = namesakes(mentions, mention).find(({ defines }) => defines)
  const found =
    keywordOf(keywordsIn(writing), mention) ??
    (definition && explainName(definition, cursor.file)) ??
    builtInsFor(writing, mention).find(({ text }) => text === mention.token.text)
  return found && { span: mention.token.span, form: found.form, meaning: found.meaning }
}
