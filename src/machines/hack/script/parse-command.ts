import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { listed } from '../../../core/errors/wording'
import type { Parsed } from '../../../core/errors/problems'
import { didYouMean } from '../../../core/errors/spelling'
import { isOneOf, type Statement as Words, type Token } from '../../../core/source/lexicon'
import {
  endingAfter,
  integerBetween,
  operand,
  unexpected,
  type OperandKind,
} from '../../../core/source/parsing'
import { MIN_WORD, toWord } from '../layout'
import type { Emulator } from './emulators'
import {
  COMPARISONS,
  textVariable,
  TIME,
  type Column,
  type Condition,
  type Header,
  type Simple,
} from './syntax'

const numberIn = (text: string): number => {
  if (/^%X[\da-f]+$/i.test(text)) return parseInt(text.slice(2), 16)
  if (/^%B[01]+$/i.test(text)) return parseInt(text.slice(2), 2)
  return /^(%D)?-?\d+$/i.test(text) ? Number(text.replace(/^%D/i, '')) : NaN
}

const word: OperandKind<number> = {
  expected: 'a 16-bit value, such as -5, %XFF or %B101',
  parse: (token, expected) => {
    const value = numberIn(token.text)
    return value >= MIN_WORD && value <= 0xffff
      ? E.right(toWord(value))
      : unexpected(token, expected)
  },
}

const count = integerBetween(0, Number.MAX_SAFE_INTEGER)

const side = ({ target }: Emulator, value: OperandKind<number>): OperandKind<number | string> => ({
  expected: 'a value or a location',
  parse: (token, expected) => (/^[-%\d]/.test(token.text) ? value : target).parse(token, expected),
})

const isText = ({ linkedIn }: Emulator, name: string): boolean =>
  linkedIn !== undefined && textVariable(name) !== undefined

const comparison: OperandKind<Condition['comparison']> = {
  expected: listed(COMPARISONS),
  parse: (token, expected) =>
    isOneOf(COMPARISONS)(token.text) ? E.right(token.text) : unexpected(token, expected),
}

const parseColumn = (emulator: Emulator, token: Token): Parsed<Column> => {
  const { target } = emulator
  const [name = ''] = token.text.split('%', 1)
  const layout = token.text.slice(name.length).toUpperCase() || '%D1.6.1'
  const [, format = '', left, width, right] =
    /^%(.)(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/.exec(layout) ?? []
  if (!isOneOf(['D', 'X', 'B', 'S'] as const)(format))
    return unexpected(token, 'an item such as RAM[0]%D1.6.1')
  if (isText(emulator, name) && format !== 'S')
    return unexpected(token, `a format for text, as in ${name}%S1.20.1`)
  return pipe(
    isText(emulator, name)
      ? E.right(name)
      : target.parse({ ...token, text: name }, target.expected),
    E.map((named) => ({
      target: named,
      format,
      left: Number(left),
      width: Number(width),
      right: Number(right),
      isBare: name === token.text,
    })),
  )
}

const unquoted = (expected: string): OperandKind<string> => ({
  expected,
  parse: (token) =>
    /^"[^"]*$/.test(token.text)
      ? unexpected(token, 'a closing "')
      : E.right(token.text.replace(/^"|"$/g, '')),
})

/** Keeps one row of output small. */
const MAX_COLUMNS = 1000

const COMMANDS = [
  'load',
  'compare-to',
  'output-file',
  'output-list',
  'output',
  'set',
  'echo',
  'repeat',
  'while',
]

const parseArguments = (emulator: Emulator, words: Words): Parsed<readonly [Simple, number]> => {
  const { head, operands, span } = words
  const kind = head.text.toLowerCase()
  switch (kind) {
    case 'load':
    case 'compare-to':
    case 'output-file':
      return kind === 'load' && operands.length === 0
        ? E.right([{ kind, path: '.', span }, 0])
        : pipe(
            operand(words, 0, unquoted("a file's name")),
            E.map((path) => [{ kind, path, span }, 1]),
          )
    case 'set':
      if (operands[0] && (isText(emulator, operands[0].text) || operands[0].text === TIME))
        return unexpected(
          operands[0],
          'a pointer or a cell',
          `${operands[0].text} can only be read`,
        )
      return pipe(
        E.right({ kind, span }),
        E.apS('target', operand(words, 0, emulator.target)),
        E.apS('value', operand(words, 1, word)),
        E.map((command) => [command, 2]),
      )
    case 'output-list':
      return pipe(
        E.traverseArray((token: Token) => parseColumn(emulator, token))(
          operands.slice(0, MAX_COLUMNS),
        ),
        E.map((columns) => [{ kind, columns, span }, MAX_COLUMNS]),
      )
    case 'echo':
      return pipe(
        operand(words, 0, unquoted('a text in double quotes')),
        E.map((text) => [{ kind, text, span }, 1]),
      )
    case emulator.step:
      return E.right([{ kind: 'step', span }, 0])
    case 'output':
    case 'clear-echo':
      return E.right([{ kind, span }, 0])
    case 'repeat':
    case 'while':
      return unexpected(operands.at(-1) ?? head, `'{' to open the body of ${kind}`)
    default:
      return unexpected(
        head,
        'a command of a test script',
        didYouMean(head.text, [...COMMANDS, emulator.step]),
      )
  }
}

/** A command, without its terminator. */
export const parseSimple = (emulator: Emulator, words: Words): Parsed<Simple> =>
  E.flatMap(parseArguments(emulator, words), ([command, taken]) => {
    const extra = words.operands[taken]
    return extra ? unexpected(extra, "',' or ';' to end the command") : E.right(command)
  })

const bareWord = unquoted("a function's name, or a line such as Main.main.3")

const equality: OperandKind<Condition['comparison']> = {
  expected: "'=' or '<>', since text has no order",
  parse: (token, expected) =>
    token.text === '=' || token.text === '<>' ? E.right(token.text) : unexpected(token, expected),
}

const parseCondition = (emulator: Emulator, words: Words): Parsed<Condition> => {
  const at = words.operands.findIndex(({ text }, index) => index !== 1 && isText(emulator, text))
  const either = side(emulator, words.operands.some(({ text }) => text === TIME) ? count : word)
  return at === 0 || at === 2
    ? pipe(
        E.right({ left: words.operands[at]?.text ?? '' }),
        E.apS('comparison', operand(words, 1, equality)),
        E.apS('right', operand(words, 2 - at, bareWord)),
      )
    : pipe(
        E.Do,
        E.apS('left', operand(words, 0, either)),
        E.apS('comparison', operand(words, 1, comparison)),
        E.apS('right', operand(words, 2, either)),
      )
}

/** What stands before a `{`. */
export const parseHeader = (emulator: Emulator, words: Words): Parsed<Header> => {
  const { head, operands, span } = words
  const kind = head.text.toLowerCase()
  if (kind === 'repeat') {
    return pipe(
      operands.length === 0 ? E.right(Infinity) : operand(words, 0, count),
      E.map((passes): Header => ({ kind, count: passes, span })),
      E.flatMap(endingAfter(words, 1)),
    )
  }
  if (kind !== 'while')
    return unexpected(head, "'repeat' or 'while' before '{'", "a command ends in ',' or ';'")
  return pipe(
    parseCondition(emulator, words),
    E.map((condition): Header => ({ kind, condition, span })),
    E.flatMap(endingAfter(words, 3)),
  )
}
