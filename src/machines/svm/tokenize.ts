/** From text to tokens, each of which knows its line and column. */

import { List, Seq } from 'immutable'
import { lineSpan, within, type Span } from '../../core/errors/span'
import type { Source } from '../../core/source/source'
import type { Token } from './syntax'

/** A string, a comment, or a comment that is never closed. */
const STRING_OR_COMMENT = /"[^"\n]*"?|\/\/[^\n]*|\/\*[^]*?\*\/|(\/\*)[^]*/g

/** A string, an address in brackets, an open comment, a word, or any other character. */
export const TOKEN = /"[^"]*"?|\[[^[\]]*\]|\/\*|[^\s"[\],;#/]+|\S/g

/** No instruction has more than three tokens, so a fourth is enough to refuse a line. */
const MOST_TOKENS = 4

const blank = (text: string): string => text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length))

/** Comments become spaces, so that the code keeps its place. An open one is left for the parser to refuse. */
const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (match: string, opening: string = '') =>
    match.startsWith('"') ? match : opening + blank(match.slice(opening.length)),
  )

const tokensOf = (code: string, line: Span): List<Token> =>
  Seq.Indexed(code.matchAll(TOKEN))
    .take(MOST_TOKENS)
    .map(({ 0: text, index }) => ({ text, span: within(line, index, text.length) }))
    .toList()

/** The tokens of each line, as they are asked for. */
export const tokenize = ({ name, text }: Source): Seq.Indexed<List<Token>> => {
  const lines = List(text.split('\n'))
  return Seq(withoutComments(text).split('\n')).map((code, index) =>
    tokensOf(code, lineSpan(name, index + 1, lines.get(index, ''))),
  )
}
