/** Help with the words of a contract's clause. Like all help, it needs no program that loads. */

import { OrderedSet } from 'immutable'
import { within, type Span } from '../../core/errors/span'
import type { Glossary } from '../../core/machine/language'
import { lineComments } from '../../core/source/comments'
import { isClauseWord, type CLAUSE_WORDS } from '../contracts/contract'
import type { FUNCTIONS, QUANTIFIERS } from '../contracts/language/syntax'
import { CLAUSE_KEYWORD, NAME } from '../contracts/language/tokens'
import { isBeyondHelp, syntaxIn, type Cursor, type Writing } from './mentions'

// prettier-ignore
const CLAUSES: Glossary<(typeof CLAUSE_WORDS)[number]> = {
  let:       ['let NAME = EXPR',     'A name for a value at the start.'],
  requires:  ['requires COND',       'Says which starts are allowed.'],
  ensures:   ['ensures COND',        'Says what is true at the end.'],
  assert:    ['assert COND',         'Is checked each time the instruction below it is reached.'],
  invariant: ['invariant COND',      "Says what is true whenever the run comes to this loop's head. A proof builds on it."],
  decreases: ['decreases EXPR, ...', 'Says what falls in each round of this loop, from 0 or above.'],
  vary:      ['vary LOC, ...',       'Only these locations start with any value.'],
}

// prettier-ignore
const OPERATORS: Glossary<(typeof QUANTIFIERS | typeof FUNCTIONS)[number]> = {
  forall:  ['forall i in FROM..TO: COND',  'True if the condition holds throughout the range, which has both its ends.'],
  exists:  ['exists i in FROM..TO: COND',  'True if the condition holds somewhere in the range, which has both its ends.'],
  sum:     ['sum i in FROM..TO: EXPR',     'Adds the values up. An empty range gives 0.'],
  product: ['product i in FROM..TO: EXPR', 'Multiplies the values. An empty range gives 1.'],
  count:   ['count i in FROM..TO: COND',   'How often the condition holds in the range.'],
  old:     ['old(EXPR)',                   'The value at the start.'],
  abs:     ['abs(EXPR)',                   'The value without its sign.'],
  min:     ['min(EXPR, EXPR)',             'The smaller of two values.'],
  max:     ['max(EXPR, EXPR)',             'The larger of two values.'],
}

/** A word that may stand in a clause. */
export interface ClauseWord {
  readonly kind: 'keyword' | 'variable'
  readonly text: string
  readonly form: string
  readonly meaning: string
}

const wordsOf = (glossary: Glossary): ReadonlyArray<ClauseWord> =>
  Object.entries(glossary).map(([text, [form, meaning]]) => ({
    kind: 'keyword',
    text,
    form,
    meaning,
  }))

const LET = new RegExp(`^@\\s*(let\\s+(${NAME.source})\\s*=.*)`, 'u')
const BOUND = new RegExp(`${NAME.source}(?=\\s+in\\b)`, 'gu')

/** The word at a cursor in a clause, and what contracts offer there. */
export interface InClause {
  /** It is empty if no word has been started. */
  readonly span: Span
  /** Only a clause's own word may stand first. After that, so may a location. */
  readonly isFirst: boolean
  readonly words: ReadonlyArray<ClauseWord>
  /** Present if the word is one of those. */
  readonly meant?: ClauseWord
}

/** A longer line is no clause, and its words are not looked through. */
const LONGEST_LINE = 10_000

export const clauseAt = (
  writing: Writing,
  { file, line, column }: Cursor,
): InClause | undefined => {
  const source = writing.sources.find(({ name }) => name === file)
  if (source === undefined || isBeyondHelp(writing)) return undefined
  const comments = lineComments(syntaxIn(writing).lexicon, source, /^@/)
  const comment = comments.find(({ span }) => span.line === line && span.column < column)
  if (comment === undefined || comment.span.lineText.length > LONGEST_LINE) return undefined
  const { lineText, column: first } = comment.span
  const [before, after] = [lineText.slice(first, column - 1), lineText.slice(column - 1)]
  const from =
    before.search(/[\w.$]*$/) +
    (/^.*\.\./.exec(/[\w.$]*$/.exec(before)?.[0] ?? '')?.[0].length ?? 0)
  const text = before.slice(from) + (/^\w*/.exec(after)?.[0] ?? '')
  const span = within(comment.span, 1 + from, text.length)
  const [word = ''] = before.slice(0, from).match(/\w+/) ?? []
  if (word === '') {
    const words = wordsOf(CLAUSES)
    return { span, isFirst: true, words, meant: words.find((one) => one.text === text) }
  }
  if (!isClauseWord(word)) return undefined

  const lets = comments.flatMap((one): ReadonlyArray<ClauseWord> => {
    const [, form = '', name] = LET.exec(one.text) ?? []
    return name === undefined
      ? []
      : [
          {
            kind: 'variable',
            text: name,
            form,
            meaning: `A value at the start, named on line ${one.span.line}.`,
          },
        ]
  })
  const bound = OrderedSet(before.match(BOUND) ?? [])
    .toArray()
    .map((name): ClauseWord => ({
      kind: 'variable',
      text: name,
      form: name,
      meaning: "A quantifier's variable.",
    }))
  const isKeyword = new RegExp(`^(?:${CLAUSE_KEYWORD.source})`).test(before.slice(from) + after)
  const [names, operators] = [[...bound, ...lets], wordsOf(OPERATORS)]
  return {
    span,
    isFirst: false,
    words: [...names, ...operators],
    meant: (isKeyword ? operators : names).find((one) => one.text === text),
  }
}
