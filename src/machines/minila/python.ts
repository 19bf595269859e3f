/** The Python that builds a program in the lecture: named commands, and one list of them. It is not run. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { List, Map } from 'immutable'
import { MAX_STATEMENTS } from '../../core/errors/limits'
import { grouped } from '../../core/errors/wording'
import { separate, type Parsed, type Pass, type Problem } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import { within } from '../../core/errors/span'
import {
  codeLines,
  isOneOf,
  tokenize,
  withoutComments,
  type Statement,
  type Token,
} from '../../core/source/lexicon'
import { symbol } from '../../core/source/list'
import {
  endingAfter,
  explained,
  operand,
  syntaxError,
  unexpected,
  type OperandKind,
} from '../../core/source/parsing'
import type { Source } from '../../core/source/source'
import { lexicon, parseCommand } from './parse'
import {
  closingIndex,
  itemsIn,
  PYTHON_TOKEN,
  statementsIn,
  toStatement,
  unclosedIn,
  type Tokens,
} from './python-tokens'
import { PLAIN_COMMANDS, type Command } from './syntax'

/** Whether a source is Python, and not the list that it prints. */
export const isPython = ({ text }: Source): boolean =>
  /\bCommand[ \t]*\(|^[ \t]*(from|import)[ \t]/m.test(
    withoutComments(lexicon, text).replace(/'[^'\n]*'|"[^"\n]*"/g, ''),
  )

const PREFIX = 'CName.'

/** `CName.PUSH`, as the token `PUSH`. */
const commandName: OperandKind<Token> = {
  expected: "a command's name, such as CName.PUSH",
  parse: (token, expected) => {
    const text = token.text.slice(PREFIX.length)
    return token.text.startsWith(PREFIX) && text !== ''
      ? E.right({ text, span: within(token.span, PREFIX.length, text.length) })
      : unexpected(token, expected)
  },
}

/** The second argument of `Command`, for a command of some name. */
const argumentOf = ({ text }: Token): OperandKind<Token> => {
  if (isOneOf(PLAIN_COMMANDS)(text.toLowerCase())) return symbol('None')
  return /^(load|store)$/i.test(text)
    ? {
        expected: "a variable's name in quotes",
        parse: (token, expected) =>
          /^['"]/.test(token.text) ? E.right(token) : unexpected(token, expected),
      }
    : { expected: 'an integer', parse: E.right }
}

/** Reads `Command(CName.PUSH, 6)` as `PUSH(6)`, and `Command(CName.ADD, None)` as `ADD`. */
const parseConstructor = (call: Statement): Parsed<Command> =>
  pipe(
    E.Do,
    E.bind('open', () => operand(call, 0, symbol('('))),
    E.bind('head', () => operand(call, 1, commandName)),
    E.tap(() =>
      operand(call, 2, symbol(',', 'Command takes two arguments, as in Command(CName.ADD, None)')),
    ),
    E.bind('argument', ({ head }) => operand(call, 3, argumentOf(head))),
    E.bind('close', () => operand(call, 4, symbol(')'))),
    E.flatMap(endingAfter(call, 5)),
    E.flatMap(({ open, head, argument, close }) =>
      parseCommand({
        head,
        operands: isOneOf(PLAIN_COMMANDS)(head.text.toLowerCase()) ? [] : [open, argument, close],
        span: call.span,
      }),
    ),
  )

/** A name that was bound to a bad command keeps its problem, which is then reported only once. */
type Names = Map<string, Parsed<Command>>

/** An item of the list. A named command gets the place of this use, so each has a place of its own. */
const parseItem =
  (names: Names) =>
  (item: Statement): Parsed<Command> => {
    const { head, operands, span } = item
    if (head.text === 'Command') return explained(item, parseConstructor(item))
    if (operands[0]) return explained(item, unexpected(operands[0], "',' or ']'"))
    const named = names.get(head.text)
    if (named)
      return pipe(
        named,
        E.map((command) => ({ ...command, span })),
      )
    return explained(
      item,
      E.left({
        code: 'undefined-label',
        message: `no command is named ${quote(head.text)} before this list`,
        span,
        misspelt: [head.text, names.keySeq()],
      }),
    )
  }

interface Reading {
  readonly names: Names
  readonly list?: Pass<Command>
  readonly problems: List<Problem>
}

const noting = (reading: Reading, parsed: Parsed<unknown>): Reading =>
  E.isLeft(parsed) ? { ...reading, problems: reading.problems.push(parsed.left) } : reading

/** `operands` follow the opening bracket. Only a call's own `)` and `.run()` may follow the list. */
const readList = (reading: Reading, { head, operands }: Statement): Reading => {
  if (reading.list)
    return noting(reading, syntaxError(head.span, 'expected one list of commands, found a second'))
  const end = closingIndex([head, ...operands]) - 1
  const list = separate(itemsIn(operands.slice(0, end)).map(parseItem(reading.names)))
  const closing = operands[end]
  const extra = operands.slice(end + 1).find(({ text }) => !/^([()]|\.run)$/.test(text))
  if (closing && closing.text !== ']')
    return noting({ ...reading, list }, unexpected(closing, "']'"))
  return noting(
    { ...reading, list },
    extra ? unexpected(extra, 'nothing more after the list') : E.right(list),
  )
}

/** The first words of the lines that only import, print, or run the machine. */
const PASSED_OVER = /^(from|import|print|VM|\w+\.run)$/

const FORMS =
  'svm runs no Python: it reads only NAME = Command(CName.OP, x), and one list of commands'

const read = (reading: Reading, tokens: Tokens): Reading => {
  const name = tokens[1]?.text === '=' ? tokens[0] : undefined
  const [value] = toStatement(name ? tokens.slice(2) : tokens)
  if (value === undefined)
    return name ? noting(reading, syntaxError(name.span, "expected a value after '='")) : reading
  if (value.head.text === '[') return readList(reading, value)
  if (name && value.head.text === 'Command') {
    const command = explained(value, parseConstructor(value))
    return noting({ ...reading, names: reading.names.set(name.text, command) }, command)
  }
  if (!PASSED_OVER.test(value.head.text)) {
    return noting(
      reading,
      explained(value, unexpected(value.head, 'a named command or a list', FORMS)),
    )
  }
  // The list may stand in the call itself, as in `VM([...])`.
  const inner = tokens.findIndex(({ text }, at) => text === '[' && tokens[at - 2]?.text === 'VM')
  return inner < 0 ? reading : toStatement(tokens.slice(inner)).reduce(readList, reading)
}

const refuse = (problem: Problem): Pass<Command> => ({ items: [], problems: [problem] })

/** The commands of the one list that some Python builds. */
export const parsePython = (source: Source): Pass<Command> => {
  const file = source.name
  const code = withoutComments(lexicon, source.text)
  if ((code.match(PYTHON_TOKEN)?.length ?? 0) > MAX_STATEMENTS) {
    const message = `the Python is over the limit of ${grouped(MAX_STATEMENTS)} words`
    return refuse({ code: 'too-large', message, file })
  }
  const tokens = codeLines(source, code).flatMap((line) => tokenize(PYTHON_TOKEN, line, Infinity))
  const unclosed = unclosedIn(tokens)
  if (unclosed) {
    return refuse({
      code: 'syntax',
      message: `this ${quote(unclosed.text)} is never closed`,
      span: unclosed.span,
    })
  }
  const { list, problems } = statementsIn(tokens).reduce<Reading>(read, {
    names: Map(),
    problems: List(),
  })
  if (list === undefined && problems.isEmpty()) {
    const hint = 'put the commands in order, as in code = [six, keep, stop]'
    return refuse({
      code: 'syntax',
      message: 'expected a list of commands, found none',
      file,
      hint,
    })
  }
  return { items: list?.items ?? [], problems: [...problems, ...(list?.problems ?? [])] }
}
