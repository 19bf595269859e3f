/** Colours and comment markers for VS Code, worked out from a machine's lexicon and language. */

import type { Compiler, Machine } from '../../core/machine/machine'
import { withoutComments, type Lexicon } from '../../core/source/lexicon'
import { CLAUSE_START, hasOwnComments } from '../../tools/contracts/comments'
import { CLAUSE_KEYWORD } from '../../tools/contracts/language/tokens'
import { languageId, sourceLanguageId } from '../languages'

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

const anyOf = (words: ReadonlyArray<string>): string => `(?i:${words.map(literal).join('|')})`

/** A lexicon is a function, so it is asked: does it take this `!` for part of a comment? */
const hides = (lexicon: Lexicon, sample: string): boolean =>
  !withoutComments(lexicon, sample).includes('!')

const BLOCK_COMMENTS = [
  ['/*', '*/'],
  ['(*', '*)'],
] as const

const blockCommentOf = (lexicon: Lexicon): readonly [string, string] | undefined =>
  BLOCK_COMMENTS.find(([open, close]) => hides(lexicon, `${open}\n!${close}`))

/** The quotes within which a comment's marker is text. */
const quotesOf = (lexicon: Lexicon): ReadonlyArray<string> =>
  ['"', "'"].filter((symbol) => !hides(lexicon, `${symbol} ${lexicon.lineComment}!${symbol}`))

const blockRules = (lexicon: Lexicon): ReadonlyArray<object> => {
  const pair = blockCommentOf(lexicon)
  if (pair === undefined) return []
  const [open, close] = pair
  const nests = hides(lexicon, `${open} ${open} ${close} ! ${close}`)
  const patterns = nests ? [{ include: '#block' }] : []
  return [{ name: 'comment.block', begin: literal(open), end: literal(close), patterns }]
}

const [WORD_START, WORD_END] = ['(?<![\\w.-])', '(?![\\w.-])']

/** The symbols, such as `#`, that make a line the definition of a name. */
const symbolsOf = ({ language, extensions }: Machine): ReadonlyArray<string> =>
  ['#', '@'].filter((symbol) =>
    language
      ?.mentions({ name: `sample${extensions[0]}`, text: `${symbol}name` })
      .some(({ defines }) => defines),
  )

/** The instructions, such as `goto`, whose operand is a bare name and nothing else. */
const takingNames = ({ language, extensions, lexicon }: Machine): ReadonlyArray<string> =>
  lexicon.keywords.filter((keyword) =>
    language
      ?.mentions({ name: `sample${extensions[0]}`, text: `${keyword} name` })
      .some((one) => one.scope !== undefined && !one.keyword && !one.spell),
  )

/** A contract's clause is coloured as code, although it is a comment. */
const clauseRule = (lexicon: Lexicon, startsWord = ''): object => {
  const marker = literal(lexicon.lineComment)
  return {
    name: 'meta.clause',
    begin: `${startsWord}(${marker}${CLAUSE_START.source})`,
    beginCaptures: { 1: { name: 'keyword.other' } },
    end: '$',
    patterns: [
      ...(hasOwnComments(lexicon) ? [{ name: 'comment.line', match: `${marker}.*` }] : []),
      { name: 'keyword.other', match: CLAUSE_KEYWORD.source },
      { name: 'constant.numeric', match: '\\b\\d\\w*' },
    ],
  }
}

export const scopeName = (id: string): string => `source.${id}`

/** A TextMate grammar. Of two rules that match at one place, the first wins. */
export const grammarOf = (machine: Machine): object => {
  const { lexicon, language } = machine
  const wordsOf = (wanted: string): ReadonlyArray<string> =>
    (language?.keywords(undefined) ?? []).flatMap(({ kind, text }) =>
      kind === wanted ? [text] : [],
    )
  const unlessEmpty = (
    words: ReadonlyArray<string>,
    rule: (any: string) => object,
  ): ReadonlyArray<object> => (words.length > 0 ? [rule(anyOf(words))] : [])
  const startsWord = hides(lexicon, `a${lexicon.lineComment}!`) ? '' : '(?<!\\S)'
  const [keyword, name] = [{ name: 'keyword.control' }, { name: 'entity.name.function' }]
  return {
    scopeName: scopeName(languageId(machine)),
    repository: { block: { patterns: blockRules(lexicon) } },
    patterns: [
      clauseRule(lexicon, startsWord),
      { name: 'comment.line', match: `${startsWord}${literal(lexicon.lineComment)}.*` },
      ...blockRules(lexicon),
      ...quotesOf(lexicon).map((symbol) => ({
        name: 'string.quoted',
        match: `${symbol}[^${symbol}]*${symbol}?`,
      })),
      ...unlessEmpty(symbolsOf(machine), (symbols) => ({
        ...name,
        match: `^\\s*${symbols}\\s*[^\\s/%]+`,
      })),
      ...unlessEmpty(takingNames(machine), (words) => ({
        match: `^\\s*(${words})\\s+([^\\s/]+)`,
        captures: { 1: keyword, 2: name },
      })),
      // An instruction starts its statement, perhaps after `Asm.` or `CName.`.
      {
        match: `(?:^|(?<=[\\[;,])|(?<=\\()(?=\\w+\\.))\\s*(?:\\w+\\.)?(${anyOf(lexicon.keywords)})${WORD_END}`,
        captures: { 1: keyword },
      },
      ...unlessEmpty([...wordsOf('register'), ...wordsOf('segment')], (words) => ({
        name: 'variable.language',
        match: `${WORD_START}${words}${WORD_END}`,
      })),
      {
        name: 'constant.numeric',
        match: `${WORD_START}[-~]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?${WORD_END}`,
      },
    ],
  }
}

/** What VS Code calls a language configuration. */
export const configurationOf = ({ lexicon }: Machine): object => ({
  comments: { lineComment: lexicon.lineComment, blockComment: blockCommentOf(lexicon) },
  brackets: [
    ['[', ']'],
    ['(', ')'],
  ],
  autoClosingPairs: [
    ['[', ']'],
    ['(', ')'],
    ...quotesOf(lexicon).map((symbol) => [symbol, symbol]),
  ],
  // A name may hold a dot or a dash, as `Math.multiply` and `if-goto` do.
  wordPattern: `[^\\s\\[\\](),;"'#@$]+`,
})

/** A language that is compiled is written as Java is: a keyword may stand anywhere, and a class has a capital. */
export const sourceGrammarOf = (compiler: Compiler): object => {
  const { lexicon, language } = compiler
  const statements = language?.keywords(undefined).map(({ text }) => text) ?? []
  const whole = (words: ReadonlyArray<string>): string => `\\b(?:${words.join('|')})\\b`
  return {
    scopeName: scopeName(sourceLanguageId(compiler)),
    patterns: [
      clauseRule(lexicon),
      { name: 'comment.line', match: `${literal(lexicon.lineComment)}.*` },
      ...blockRules(lexicon),
      { name: 'string.quoted', match: '"(?:[^"\\\\]|\\\\.)*"?' },
      { name: 'keyword.control', match: whole(statements) },
      { name: 'storage.type', match: whole(lexicon.keywords) },
      { name: 'constant.numeric', match: '\\b\\d+\\b' },
      { name: 'entity.name.function', match: '\\b\\w+(?=\\s*\\()' },
      { name: 'entity.name.type', match: '\\b[A-Z]\\w*' },
    ],
  }
}

const BRACKETS = [
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]

export const sourceConfigurationOf = ({ lexicon }: Compiler): object => ({
  comments: { lineComment: lexicon.lineComment, blockComment: blockCommentOf(lexicon) },
  brackets: BRACKETS,
  autoClosingPairs: [...BRACKETS, ['"', '"']],
})
