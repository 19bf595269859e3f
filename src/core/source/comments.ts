import { lineSpan, within } from '../errors/span'
import type { Lexicon, Token } from './lexicon'
import type { Source } from './source'

/** The text after the marker of each line comment that passes a test. */
export const lineComments = (
  lexicon: Lexicon,
  source: Source,
  wanted: RegExp,
): ReadonlyArray<Token> => {
  const marker = lexicon.lineComment
  const isWanted = (text: string): boolean =>
    text.startsWith(marker) && wanted.test(text.slice(marker.length))
  // A zero byte, which no source file holds, stands where each wanted comment starts.
  const masked = lexicon.comments(source.text, (comment) =>
    isWanted(comment) ? '\0'.padEnd(comment.length) : comment,
  )
  if (!masked.includes('\0')) return []
  const lines = source.text.split('\n')
  return masked.split('\n').flatMap((maskedLine, index) => {
    const at = maskedLine.indexOf('\0')
    const lineText = lines[index] ?? ''
    if (at < 0 || !lineText.startsWith(marker, at)) return []
    const text = lineText.slice(at + marker.length).trim()
    const start = lineText.indexOf(text, at + marker.length)
    return [{ text, span: within(lineSpan(source.name, index + 1, lineText), start, text.length) }]
  })
}
