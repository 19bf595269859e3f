/** The usual slips, most of them habits from other assembly languages, and what to say to each. */

import * as E from 'fp-ts/Either'
import { List } from 'immutable'
import type { Parsed, Problem } from '../../../core/errors/problems'
import { quote } from '../../../core/errors/quoting'
import { spanText } from '../../../core/errors/places'
import { isOneOf, type Statement } from '../../../core/source/lexicon'
import { unexpected, unknownInstruction } from '../../../core/source/parsing'
import { parseLine } from '../parse'
import { REGISTERS } from '../state'
import { lexicon, MNEMONICS } from './lexicon'

const ANY_MNEMONIC = `(${MNEMONICS.join('|')})`

/** The first pattern that matches a bad statement gives its hint. Tokens are one space apart. */
// prettier-ignore
const HINTS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(je|jz|beq) /i,                        "'jeq LABEL REGISTER' jumps if the register holds 0"],
  [/^(jn[ez]|j[gl][te]?|bne) /i,            "compare with 'cmp', then jump with 'jc' or 'jeq'"],
  [/^(inc|dec) /i,                          "write 'add REGISTER 1' or 'sub REGISTER 1'"],
  [/^(halt|hlt|exit|stop|ret)$/i,           'a program halts after its last line; jump to a label there'],
  [/^(print|out|write) /i,                  'there is no output but the dump, which follows the run'],
  [/^\* \//,                                'no comment is open here; comments do not nest'],
  [/^\d+[.:]? [a-z#]/i,                     'leave out the line numbers'],
  [/^(jc|jeq) reg[1-4] (?!reg[1-4]$)\w+$/i, 'the label comes first: jc LABEL REGISTER'],
  [/^jmp \w+ reg[1-4]$/i,                   "'jmp' always jumps; 'jc' and 'jeq' test a register"],
  [/^# \w+ ?:$/,                            'a label takes no colon'],
  [/\\" /,                                  'a string has no escapes, so it cannot hold a double quote'],
  [/^\w+ .*# -?\d/,                         "write a number without '#'"],
  [/^\w+ .*\breg [1-4]\b/i,                 "a register's name has no space: reg1"],
  [new RegExp(`^# \\w+ ${ANY_MNEMONIC}\\b`, 'i'),        'a label stands on a line of its own'],
  [/^# \S+ \S/,                                          "'#' defines a label; a comment starts with //"],
  [new RegExp(`^${ANY_MNEMONIC}reg[1-4]\\b`, 'i'),       'put a space after the instruction'],
  [new RegExp(`^${ANY_MNEMONIC} .* ${ANY_MNEMONIC} `, 'i'), 'each instruction stands on a line of its own'],
]

/** The same, for a token that is no operand. */
// prettier-ignore
const OPERAND_HINTS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^(r(eg)?\d+|[er]?[a-d]x)$/i, 'the registers are reg1, reg2, reg3 and reg4'],
  [/^-?(\.\d+|\d+\.)$/,          'a float has digits on both sides of its point'],
  [/^(-$|\+\d|-?0[xb])/i,        'a number is decimal digits, with a minus directly before them if it is negative'],
  [/^reg[1-4]\s*[-+*]/i,         'an operand holds no arithmetic; compute the value in a register first'],
  [/^'/,                         'a string stands between double quotes'],
  [/^[({]/,                      'an address stands between square brackets'],
  [/^\[$/,                       "an address is one integer or register, closed by ']'"],
]

/** No slip takes more text than this to recognise. */
const LONGEST_READ = 200

/** What a string says is no slip, so all but a final backslash is left out. */
const wordsOf = ({ head, operands }: Statement): string =>
  [head, ...operands]
    .map(({ text }) => (text.startsWith('"') ? `"${text.endsWith('\\"') ? '\\' : ''}"` : text))
    .join(' ')
    .slice(0, LONGEST_READ)

const hintIn = (hints: typeof HINTS, text: string): string | undefined =>
  hints.find(([pattern]) => pattern.test(text))?.[1]

/** A token after a whole instruction is no misspelt operand. */
const withOperandHint = ({ head, operands }: Statement, problem: Problem): Problem => {
  const { span, hint } = problem
  if (span === undefined || hint !== undefined) return problem
  const before = operands.filter((one) => one.span.column + one.span.length <= span.column)
  const text = spanText(span)
  return E.isRight(parseLine(head, List([head, ...before])))
    ? problem
    : { ...problem, hint: hintIn(OPERAND_HINTS, text), misspelt: [text, REGISTERS] }
}

const NO_SEMICOLON = 'a comment starts with //, and a line needs no semicolon'

/** Refuses `label:`, commas and semicolons, which would otherwise get a misleading error. */
const refusePunctuation = (statement: Statement): Parsed<Statement> => {
  const { head, operands } = statement
  const [, label] = /^(\w+):/.exec(head.text + (operands[0]?.text.charAt(0) ?? '')) ?? []
  if (label !== undefined) {
    return unexpected(head, 'an instruction', `a label is written ${quote(`#${label}`)}`)
  }
  const symbol = [head, ...operands].find(({ text }) => text === ',' || text === ';')
  if (symbol === undefined) return E.right(statement)
  if (symbol.text === ';') return unexpected(symbol, 'the end of the line', NO_SEMICOLON)
  const { lineText, column } = symbol.span
  const isInNumber = /^\d,\d/.test(lineText.slice(column - 2)) && symbol === operands[2]
  return isInNumber
    ? unexpected(symbol, 'a decimal point', 'a float is written 1.5')
    : unexpected(symbol, 'a space', 'operands take no commas')
}

/** The parser's error about a statement, or a more helpful one. */
export const withHints = (statement: Statement, error: Problem): Parsed<never> =>
  E.flatMap(refusePunctuation(statement), ({ head }) => {
    const refused = isOneOf(['#', ...MNEMONICS])(head.text.toLowerCase())
      ? E.left(withOperandHint(statement, error))
      : unknownInstruction(head, lexicon)
    const hint = hintIn(HINTS, wordsOf(statement))
    return E.mapLeft((problem: Problem) => ({ ...problem, hint: hint ?? problem.hint }))(refused)
  })
