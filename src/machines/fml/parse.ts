import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Parsed, Pass } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import { within, type Span } from '../../core/errors/span'
import type { Word } from '../../core/source/assembly'
import {
  commentsMatching,
  isOneOf,
  type Lexicon,
  type Statement,
  type Token,
} from '../../core/source/lexicon'
import {
  endingAfter,
  int32,
  operand,
  parseStatements,
  syntaxError,
  unexpected,
  unknownInstruction,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { encode, MNEMONICS, OPERATIONS, type Field, type Mnemonic, type Mode } from './isa'

/** A line of assembly. */
export type Item =
  | { readonly kind: 'words'; readonly words: ReadonlyArray<Word>; readonly span: Span }
  | { readonly kind: 'label' | 'value'; readonly name: Token }

export const lexicon: Lexicon = {
  language: 'FML assembly',
  lineComment: '%',
  comments: commentsMatching(/(?<!\S)%[^\n]*/g),
  token: /\S+/g,
  keywords: MNEMONICS,
}

export const NUMBER = /^[-~]?\d+$/
const isRegister = isOneOf(['x', 'y', 's', 'q1', 'q2'] as const)

/** An integer, whose minus may be SML's `~`. */
export const parseNumber = (token: Token, expected: string): Parsed<number> =>
  NUMBER.test(token.text)
    ? int32.parse({ ...token, text: token.text.replace('~', '-') }, expected)
    : unexpected(token, expected)

/** A token without its first character. */
const tail = ({ text, span }: Token): Token => ({
  text: text.slice(1),
  span: within(span, 1, text.length - 1),
})

/** Any other word is a name, but for a number pasted with a typographic minus. */
export const isName = (text: string): boolean =>
  !/^$|^\$|^[-~−–—‐‑]?\d+$/.test(text) && !isRegister(text.toLowerCase())

interface Operand {
  readonly mode: Mode
  readonly words: ReadonlyArray<Word>
}

const parseOperand = (token: Token, expected: string): Parsed<Operand> => {
  const lower = token.text.toLowerCase()
  if (isRegister(lower) || lower === '$x' || lower === '$y')
    return E.right({ mode: lower, words: [] })
  const [mode, inner] = lower.startsWith('$')
    ? (['$A', tail(token)] as const)
    : (['A', token] as const)
  if (NUMBER.test(inner.text))
    return pipe(
      parseNumber(inner, expected),
      E.map((word) => ({ mode, words: [word] })),
    )
  return isName(inner.text)
    ? E.right({ mode, words: [inner] })
    : unexpected(token, expected, "'$' goes before x, y, a number or a name")
}

const hintFor = (op: Mnemonic, mode: Mode): string | undefined => {
  if (mode === 'q1' || mode === 'q2') return `${mode} can only be the destination of a MOV`
  if (mode !== 'A') return 'MOV it to x or y first'
  return `a cell is written with '$'${op === 'MOV' ? ', and the order is MOV FROM TO' : ''}`
}

const inSlot =
  (statement: Statement, op: Mnemonic) =>
  (index: number, { modes, expected }: Field): Parsed<Operand> =>
    operand(statement, index, {
      expected,
      parse: (token) =>
        E.flatMap(parseOperand(token, expected), (parsed) =>
          modes.includes(parsed.mode)
            ? E.right(parsed)
            : unexpected(token, expected, hintFor(op, parsed.mode)),
        ),
    })

/** The handout refuses `ADD 1 10`, yet writes `ADD 2 array` itself, so a name does not count. */
const isPlainNumber = ({ mode, words: [word] }: Operand): boolean =>
  mode === 'A' && typeof word === 'number'

const parseInstruction = (statement: Statement, op: Mnemonic): Parsed<Item> => {
  const { span } = statement
  const { slots } = OPERATIONS[op]
  return pipe(
    E.traverseReadonlyArrayWithIndex(inSlot(statement, op))(slots),
    E.flatMap(endingAfter(statement, slots.length)),
    E.flatMap((operands): Parsed<Item> => {
      const form = { op, modes: operands.map(({ mode }) => mode) }
      return operands.filter(isPlainNumber).length > 1
        ? syntaxError(span, 'expected at most one plain constant, found two', {
            hint: 'MOV one of them to x or y first',
          })
        : E.right({
            kind: 'words',
            words: [encode(form), ...operands.flatMap(({ words }) => words)],
            span,
          })
    }),
  )
}

const STANDS_ALONE = {
  label: 'a label stands on a line of its own',
  value: "a value starts as 0; for other data, write a label and then a line such as ':5'",
} as const

const parseDeclaration = (statement: Statement, kind: 'label' | 'value'): Parsed<Item> => {
  const { head, operands } = statement
  const name = tail(head)
  if (!isName(name.text)) {
    const rule = 'a name is no register or number, and does not start with $'
    return unexpected(
      head,
      `a name right after ${quote(head.text.charAt(0))}`,
      name.text ? rule : undefined,
    )
  }
  return operands[0]
    ? unexpected(operands[0], 'the end of the line', STANDS_ALONE[kind])
    : E.right({ kind, name })
}

const parseData = (statement: Statement): Parsed<Item> => {
  const { head, span } = statement
  const expected = "an integer right after ':'"
  return pipe(
    head.text === ':' ? unexpected(head, expected) : parseNumber(tail(head), expected),
    E.map((word): Item => ({ kind: 'words', words: [word], span })),
    E.flatMap(endingAfter(statement, 0)),
  )
}

const notAnInstruction = (head: Token): Parsed<never> => {
  const refuse = (hint: string): Parsed<never> => unexpected(head, 'an instruction', hint)
  if (head.text.endsWith(':'))
    return refuse(`a label is written ${quote(`#${head.text.slice(0, -1)}`)}`)
  return NUMBER.test(head.text)
    ? refuse("raw data starts with ':', and machine code belongs in a file that ends in .fml")
    : unknownInstruction(head, lexicon)
}

const parseLine = (statement: Statement): Parsed<Item> => {
  const { head } = statement
  const op = head.text.toUpperCase()
  if (op.startsWith('#')) return parseDeclaration(statement, 'label')
  if (op.startsWith('@')) return parseDeclaration(statement, 'value')
  if (op.startsWith(':')) return parseData(statement)
  if (!isOneOf(MNEMONICS)(op)) return notAnInstruction(head)
  // A name may hold a comma, but a register or a number before one is a habit from elsewhere.
  const comma = statement.operands.find(({ text }) => /^\$?(x|y|s|q1|q2|[-~]?\d*),/i.test(text))
  return comma
    ? unexpected(comma, 'a space between operands', 'operands take no commas')
    : parseInstruction(statement, op)
}

export const parse = (source: Source): Pass<Item> => parseStatements(lexicon, source, parseLine)
