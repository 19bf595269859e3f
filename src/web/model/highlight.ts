/** Highlighting for any machine, from its lexicon alone. */

import { Set } from 'immutable'
import type { Lexicon } from '../../core/source/lexicon'
import { CLAUSE_START, hasOwnComments } from '../../tools/contracts/comments'
import { CLAUSE_KEYWORD } from '../../tools/contracts/language/tokens'

export type Role = 'comment' | 'keyword' | 'string' | 'number' | 'label'

export interface Highlight {
  readonly from: number
  readonly to: number
  readonly role: Role
}

const roleOf = (keywords: Set<string>, token: string, previous: string): Role | undefined => {
  if (previous === '#' || /^[#@]/.test(token)) return 'label'
  if (/^["']/.test(token)) return 'string'
  if (/^\$?[-~]?\d|^\[.+\]$/.test(token)) return 'number'
  return keywords.has(token.toLowerCase().replace(/^\w+\./, '')) ? 'keyword' : undefined
}

const at = (match: RegExpExecArray, role: Role): Highlight => ({
  from: match.index,
  to: match.index + match[0].length,
  role,
})

/** Those of a comment. A contract's clause is coloured as code. */
const inComment = (
  lexicon: Lexicon,
): ((line: string, comment: Highlight) => ReadonlyArray<Highlight>) => {
  const marker = lexicon.lineComment
  const start = new RegExp(`^\\s*${marker}${CLAUSE_START.source}`)
  const own = hasOwnComments(lexicon) ? `|(${marker}.*)` : ''
  const word = new RegExp(`${start.source}|${CLAUSE_KEYWORD.source}|(\\b\\d\\w*)${own}`, 'g')
  return (line, comment) => {
    const text = line.slice(comment.from, comment.to)
    if (!start.test(text)) return [comment]
    return Array.from(text.matchAll(word), (match) => {
      const { from, to, role } = at(match, match[2] ? 'comment' : match[1] ? 'number' : 'keyword')
      return { from: comment.from + from, to: comment.from + to, role }
    })
  }
}

/** The highlights of a line. `code` is the line with its comments blanked. */
export const highlighter = (
  lexicon: Lexicon,
): ((line: string, code: string) => ReadonlyArray<Highlight>) => {
  const keywords = Set(lexicon.keywords.map((keyword) => keyword.toLowerCase()))
  const ofComment = inComment(lexicon)
  return (line, code) => [
    ...Array.from(code.matchAll(lexicon.token)).flatMap((match, index, all) => {
      const role = roleOf(keywords, match[0], all[index - 1]?.[0] ?? '')
      return role ? [at(match, role)] : []
    }),
    ...Array.from(code.matchAll(/ +/g), (blank) => at(blank, 'comment'))
      .filter(({ from, to }) => line.slice(from, to).trim() !== '')
      .flatMap((comment) => ofComment(line, comment)),
  ]
}
