/** The usual slips, most of them habits from other assembly languages, and what to say to each. */

import * as E from 'fp-ts/Either'
import type { Parsed, Problem } from '../../core/errors/problems'
import { quote } from '../../core/errors/quoting'
import type { Statement } from '../../core/source/lexicon'
import { unexpected } from '../../core/source/parsing'
import { MNEMONICS } from './syntax'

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

/** No slip takes more text than this to recognise. */
const LONGEST_READ = 200

/** What a string says is no slip, so all but a final backslash is left out. */
const wordsOf = ({ head, operands }: Statement): string =>
  [head, ...operands]
    .map(({ text }) => (text.startsWith('"') ? `"${text.endsWith('\\"') ? '\\' : ''}"` : text))
    .join(' ')
    .slice(0, LONGEST_READ)

/** Gives the problem of a statement the hint for its slip, if it is a known one. */
export const withSlipHint =
  (statement: Statement) =>
  (problem: Problem): Problem => {
    const words = wordsOf(statement)
    const slip = HINTS.find(([pattern]) => pattern.test(words))
    return slip ? { ...problem, hint: slip[1] } : problem
  }

const NO_SEMICOLON = 'a comment starts with //, and a line needs no semicolon'

/** Refuses `label:`, commas and semicolons, which would otherwise get a misleading error. */
export const refusePunctuation = (statement: Statement): Parsed<Statement> => {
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

/** The label that a bad line was meant to define, as `loop:` or `#loop:` is. */
export const labelMeantBy = ({ span }: Problem): string | undefined => {
  const [, hashed, colonned] = /^\s*(?:#\s*(\w+)|(\w+)\s*:)/.exec(span?.lineText ?? '') ?? []
  return hashed ?? colonned
}
