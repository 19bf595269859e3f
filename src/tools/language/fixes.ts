import type { VmError } from '../../core/errors/error'
import { mentionsIn, type Writing } from './mentions'
import type { Replacement } from './names'

/** The names in a hint of `didYouMean`, but for any that quoting has cut or escaped. */
const suggestedBy = (hint: string | undefined): ReadonlyArray<string> =>
  (/^did you mean '(.+)'\?$/.exec(hint ?? '')?.[1]?.split("' or '") ?? []).filter(
    (name) => !/\.\.\.$|\\u[\da-f]{4}/.test(name),
  )

/** For each name that an error's hint finds close, the change that writes it. */
export const fixesFor = (writing: Writing, { span, hint }: VmError): ReadonlyArray<Replacement> => {
  const names = suggestedBy(hint)
  if (span === undefined || names.length === 0) return []
  // The error may cover the symbols around the word too, such as a label's quotes.
  const word = mentionsIn({ ...writing, file: span.file }).find(
    ({ token: { span: inner } }) =>
      inner.file === span.file &&
      inner.line === span.line &&
      inner.column >= span.column &&
      inner.column < span.column + span.length,
  )
  return names.map((name) => ({
    span: word?.token.span ?? span,
    text: word?.spell?.(name) ?? name,
  }))
}
