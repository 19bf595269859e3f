/** Jack's grammar, a parser for each rule. A bad statement or declaration hides no other. */

import * as E from 'fp-ts/Either'
import { lineSpan } from '../../../../core/errors/span'
import { isOneOf } from '../../../../core/source/lexicon'
import type { Source } from '../../../../core/source/source'
import * as Stack from '../../../../core/state/stack'
import { MAX_WORD } from '../../layout'
import * as Word from '../lexicon'
import { A_MEMBER, A_NAME, A_STATEMENT } from './complaints'
import { between, commaList, expecting, isAt, map, nested, optional, peek } from './parser'
import { recovering, repeated, sequence, spanned, token, word } from './parser'
import type { Input, Parser, Recovery } from './parser'
import type { Block, Call, Cell, Class, Declaration, Expression } from './syntax'
import type { Spanned, Statement, Subroutine, Term } from './syntax'

const name = token(A_NAME, Word.isName)
const anyToken = token('a word', () => true)

const inParentheses = <A>(item: Parser<A>): Parser<ReadonlyArray<A>> =>
  map(
    between(
      '(',
      optional((input) => peek(input) !== ')', commaList(item)),
      ')',
    ),
    (items) => items ?? [],
  )

// Expressions

const term: Parser<Term> = nested((input) => {
  const next = peek(input)
  if (Word.isName(next)) return ['(', '.'].includes(peek(input, 1)) ? call : cell
  if (/^\d+$/.test(next)) return integer
  if (next.startsWith('"')) return string
  if (isOneOf(Word.CONSTANTS)(next)) return constant
  if (next === '(') return group
  return next === '-' || next === '~' ? unary : expecting('a value')
})

const expression: Parser<Expression> = spanned(
  map(
    sequence(term, repeated(isAt(...Word.OPERATORS), sequence(anyToken, term))),
    ([first, rest]) => ({
      first,
      rest,
    }),
  ),
)

const integer: Parser<Term> = map(
  token(`an integer from 0 to ${MAX_WORD}`, (text) => Number(text) <= MAX_WORD),
  ({ text, span }) => ({ kind: 'integer', value: Number(text), span }),
)

const string: Parser<Term> = map(
  token('a string that is closed on its line', (text) => Word.textOf(text) !== undefined),
  ({ text, span }) => ({ kind: 'string', text: Word.textOf(text) ?? '', span }),
)

const constant: Parser<Term> = map(anyToken, ({ text, span }) => ({
  kind: 'constant',
  word: text,
  span,
}))

const group: Parser<Term> = spanned(
  map(between('(', expression, ')'), (inner) => ({ kind: 'group' as const, inner })),
)

const unary: Parser<Term> = spanned(
  map(sequence(anyToken, term), ([{ text }, operand]) => ({
    kind: 'unary' as const,
    operator: text,
    operand,
  })),
)

const cell: Parser<Spanned<Cell>> = spanned(
  map(
    sequence(name, optional(isAt('['), between('[', expression, ']'))),
    ([variable, index]): Cell => ({ kind: 'cell', name: variable, index }),
  ),
)

const call: Parser<Spanned<Call>> = spanned(
  map(
    sequence(name, optional(isAt('.'), sequence(anyToken, name)), inParentheses(expression)),
    ([first, dotted, given]): Call => ({
      kind: 'call',
      owner: dotted && first,
      name: dotted?.[1] ?? first,
      arguments: given,
    }),
  ),
)

// Statements

/** The next subroutine ends a block too, if its brace is missing. */
const endsBlock = isAt('}', '', ...Word.SUBROUTINE_KINDS)

const startsStatement = (input: Input): boolean =>
  isAt('{', 'var', ...Word.STATEMENT_WORDS)(input) || peek(input, -1) === ';' || endsBlock(input)

const statement: Parser<Block | Statement | undefined> = (input) =>
  // After an error, the blocks of the statement that was given up are still read.
  input.recoveries && isAt('{')(input)
    ? map(sequence(block, optional(isAt('else'), anyToken)), ([body]) => body)(input)
    : recovering(
        STATEMENTS.find(([first]) => first === peek(input))?.[1] ?? expecting(A_STATEMENT),
        startsStatement,
      )(input)

const statements: Parser<Block> = map(
  repeated((input) => !endsBlock(input), statement),
  (all) => all.flatMap((one) => one ?? []),
)

const block: Parser<Block> = nested(() => between('{', statements, '}'))

const condition = spanned(
  map(sequence(anyToken, between('(', expression, ')')), ([, test]) => ({ test })),
)

// prettier-ignore
const STATEMENTS: ReadonlyArray<readonly [string, Parser<Statement>]> = [
  ['let', spanned(map(
    sequence(anyToken, cell, word('='), expression, word(';')),
    ([, target, , value]) => ({ kind: 'let' as const, target, value })))],
  ['do', spanned(map(
    between('do', call, ';'),
    (called) => ({ kind: 'do' as const, call: called })))],
  ['return', spanned(map(
    between('return', optional((input) => !isAt(';', '}')(input), expression), ';'),
    (value) => ({ kind: 'return' as const, value })))],
  ['while', map(
    sequence(condition, block),
    ([head, body]) => ({ kind: 'while', ...head, body }))],
  ['if', map(
    sequence(condition, block, optional(isAt('else'), sequence(anyToken, block))),
    ([head, body, other]) => ({ kind: 'if', ...head, body, other: other?.[1] }))],
]

// Declarations

const isType = (text: string): boolean => Word.isName(text) || isOneOf(Word.PRIMITIVES)(text)

const type = token('a type', isType)

const variables: Parser<ReadonlyArray<Declaration>> = map(
  sequence(anyToken, type, commaList(name), word(';')),
  ([kind, { text }, names]) => names.map((one) => ({ kind: kind.text, type: text, name: one })),
)

const declarationsOf = (...kinds: ReadonlyArray<string>): Parser<ReadonlyArray<Declaration>> =>
  map(repeated(isAt(...kinds), recovering(variables, startsStatement)), (all) =>
    all.flatMap((some) => some ?? []),
  )

const parameter: Parser<Declaration> = map(sequence(type, name), ([{ text }, one]) => ({
  kind: 'argument',
  type: text,
  name: one,
}))

const heading = spanned(
  map(
    sequence(
      token(A_MEMBER, isOneOf(Word.SUBROUTINE_KINDS)),
      token("a type or 'void'", (text) => text === 'void' || isType(text)),
      name,
      inParentheses(parameter),
    ),
    ([kind, { text }, own, parameters]) => ({ kind: kind.text, type: text, name: own, parameters }),
  ),
)

const subroutine: Parser<Subroutine> = map(
  sequence(heading, between('{', sequence(declarationsOf('var'), statements), '}')),
  ([{ parameters, ...head }, [locals, body]]) => ({
    ...head,
    declarations: [...parameters, ...locals],
    body,
  }),
)

const startsMember = (input: Input): boolean =>
  isAt(...Word.SUBROUTINE_KINDS)(input) || (isAt('}')(input) && peek(input, 1) === '')

/** A brace that closes the class too early is an error of the member that should follow it. */
const goesOn = (input: Input): boolean => peek(input, 1) !== '' && peek(input, 1) !== 'class'

const endOfFile: Parser<unknown> = optional(
  (input) => peek(input) !== '',
  expecting('the end of the file, which holds one class'),
)

const wholeClass: Parser<Class> = map(
  sequence(
    word('class'),
    name,
    word('{'),
    declarationsOf('static', 'field'),
    repeated(goesOn, recovering(subroutine, startsMember)),
    recovering(sequence(word('}'), endOfFile), () => false),
  ),
  ([, own, , declarations, all]) => ({
    name: own,
    declarations,
    subroutines: all.filter((one) => one !== undefined),
  }),
)

export interface Read {
  /** Without the parts that have errors. Absent if not even its first line could be read. */
  readonly tree: Class | undefined
  readonly recoveries: ReadonlyArray<Recovery>
}

export const parse = (source: Source): Read => {
  const tokens = Word.tokensOf(source)
  if (tokens.length === 0) {
    const span = lineSpan(source.name, 1, source.text.split('\n', 1)[0] ?? '')
    const message = "expected 'class', found the end of the file"
    return {
      tree: undefined,
      recoveries: [{ problem: { code: 'syntax', message, span }, lost: [] }],
    }
  }
  const result = wholeClass({ tokens, at: 0, depth: 0, recoveries: Stack.empty })
  if (E.isLeft(result))
    return { tree: undefined, recoveries: [{ problem: result.left[0], lost: [] }] }
  const [tree, { recoveries }] = result.right
  return { tree, recoveries: Stack.toArray(recoveries).toReversed() }
}
