import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Pass } from '../../core/errors/problems'
import type { Span } from '../../core/errors/span'
import type { Word } from '../../core/source/assembly'
import { isOneOf, withoutComments, type Statement, type Token } from '../../core/source/lexicon'
import { parseList, symbol, type ListLexicon } from '../../core/source/list'
import {
  endingAfter,
  int32,
  INTEGER_LITERAL,
  operand,
  STRING_LITERAL,
  unexpected,
  unknownInstruction,
  type OperandKind,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { MNEMONICS, OPCODES, takesInteger, takesLabel } from './opcodes'

/** A statement as the words that it stands for. A label's name stands for its address. */
export interface Item {
  readonly words: ReadonlyArray<Word>
  readonly defines?: Token
  readonly span: Span
}

export const lexicon: ListLexicon = {
  language: "the stack machine's assembly",
  lineComment: '//',
  comment: /(?<keep>"[^"\n]*"?)|\/\/[^\n]*|\(\*[^]*?\*\)|(?<open>\(\*)[^]*/g,
  statement: /(?:"[^"]*"?|[^;"]+){1,64}/g,
  token: /"[^"]*"?|\(\*|[^\s()[\],;"]+|\S/g,
  keywords: [...MNEMONICS, 'ILAB', 'IWORD'],
}

const label: OperandKind<Token> = {
  expected: 'a label in double quotes',
  parse: (token, expected) =>
    STRING_LITERAL.test(token.text)
      ? E.right({ ...token, text: token.text.slice(1, -1) })
      : unexpected(token, expected),
}

const mnemonicIn = ({ text }: Token): string => text.toUpperCase().replace(/^ASM\./, '')

const ending =
  <A>(statement: Statement, count: number) =>
  (parsed: A): Parsed<A> => {
    const extra = statement.operands[count]
    return extra && (extra.text === ',' || isOneOf(lexicon.keywords)(mnemonicIn(extra)))
      ? unexpected(extra, "';'", "an F# list has ';' between its items")
      : endingAfter(statement, count)(parsed)
  }

/** The one operand, which may stand in parentheses as F# allows. */
const argument = <A>(statement: Statement, kind: OperandKind<A>): Parsed<A> =>
  statement.operands[0]?.text === '('
    ? pipe(
        operand(statement, 1, kind),
        E.tap(() => operand(statement, 2, symbol(')'))),
        E.flatMap(ending(statement, 3)),
      )
    : pipe(operand(statement, 0, kind), E.flatMap(ending(statement, 1)))

/** The start of the F# that stands around a program in the course. */
const F_SHARP = /^(let|open|#r|(Asm\.)?asm|(VM\.)?exec)$/

const notAnInstruction = (head: Token): Parsed<never> => {
  if (INTEGER_LITERAL.test(head.text))
    return unexpected(head, 'an instruction', 'machine code stands between [| and |]')
  return F_SHARP.test(head.text)
    ? unexpected(head, 'an instruction', 'a file holds just the list, without the F# around it')
    : unknownInstruction(head, lexicon)
}

const parseInstruction = (statement: Statement): Parsed<Item> => {
  const { head, span } = statement
  const op = mnemonicIn(head)
  if (op === 'ILAB')
    return pipe(
      argument(statement, label),
      E.map((defines) => ({ words: [], defines, span })),
    )
  if (op === 'IWORD')
    return pipe(
      argument(statement, int32),
      E.map((word) => ({ words: [word], span })),
    )
  if (!isOneOf(MNEMONICS)(op)) return notAnInstruction(head)
  if (!takesInteger(op) && !takesLabel(op))
    return ending<Item>(statement, 0)({ words: [OPCODES[op]], span })
  return pipe(
    argument<Word>(statement, takesLabel(op) ? label : int32),
    E.map((word) => ({ words: [OPCODES[op], word], span })),
  )
}

const machineWord = (token: Token): Parsed<number> =>
  isOneOf(lexicon.keywords)(mnemonicIn(token))
    ? unexpected(
        token,
        'a word of machine code',
        'instructions stand between [ and ], with no bars',
      )
    : int32.parse(token, 'a word of machine code')

const parseWord = (statement: Statement): Parsed<Item> =>
  pipe(
    machineWord(statement.head),
    E.map((word): Item => ({ words: [word], span: statement.span })),
    E.flatMap(ending(statement, 0)),
  )

/** Reads an F# list, one instruction a line, or an F# array of machine code. */
export const parse = (source: Source): Pass<Item> =>
  withoutComments(lexicon, source.text).trimStart().startsWith('[|')
    ? parseList(lexicon, { open: '[|', close: '|]', terminator: ';;' }, source, parseWord)
    : parseList(lexicon, { open: '[', close: ']', terminator: ';;' }, source, parseInstruction)
