/** Assembly SVM for editors. */

import * as E from 'fp-ts/Either'
import { lineSpan } from '../../../core/errors/span'
import {
  keywordsOf,
  stripped,
  type Glossary,
  type Keyword,
  type Language,
  type Mention,
} from '../../../core/machine/language'
import { isOneOf, type Statement, type Token } from '../../../core/source/lexicon'
import { parseStatements } from '../../../core/source/parsing'
import type { Dialect } from '../dialect'
import { lexicon, type MNEMONICS } from '../machine/lexicon'
import { dialectNamed } from '../machine/program'
import { labelName } from '../parse-operand'
import { REGISTERS } from '../state'

// prettier-ignore
const instructions = ({ falseValue, isTrue }: Dialect): Glossary<(typeof MNEMONICS)[number]> => {
  const whenTrue = isTrue(0) ? '0 or more' : 'above 0'
  return {
    nop: ['nop',         'Does nothing.'],
    mov: ['mov TO FROM', 'Copies FROM to TO, which is a register or a cell.'],
    and: ['and R X',     `The register R becomes 1 if both integers are 0 or more, and otherwise ${falseValue}.`],
    or:  ['or R X',      `The register R becomes 1 if either integer is 0 or more, and otherwise ${falseValue}.`],
    not: ['not R',       `The register R becomes -1 if its integer is ${whenTrue}, and otherwise 0.`],
    add: ['add R X',     'The register R becomes R + X.'],
    sub: ['sub R X',     'The register R becomes R - X.'],
    mul: ['mul R X',     'The register R becomes R * X.'],
    div: ['div R X',     'The register R becomes R / X. Two integers give an integer, rounded toward zero.'],
    mod: ['mod R X',     'The register R becomes the remainder of R / X, which has the sign of R.'],
    cmp: ['cmp R X',     'The register R becomes -1 if it is below X, 0 if they are equal, and 1 if it is above X.'],
    jmp: ['jmp LABEL',   'Jumps to the label.'],
    jc:  ['jc LABEL R',  `Jumps to the label if the register R is ${whenTrue}.`],
    jeq: ['jeq LABEL R', 'Jumps to the label if the register R is 0.'],
  }
}

const registers = REGISTERS.toArray().map((text): Keyword => ({
  kind: 'register',
  text,
  form: text,
  meaning: `A register. It holds an integer, a float or a string. [${text}] is the cell that it points at.`,
}))

const isName = (text: string): boolean =>
  E.isRight(labelName.parse({ text, span: lineSpan('', 1, text) }, labelName.expected))

const isJump = isOneOf(['jmp', 'jc', 'jeq'])

const inOperand = (operand: Token): Mention => ({
  token: stripped(operand, /^\[\s*/, /(?<!\s)\s*\]$/),
  keyword: 'register',
})

const mentionsIn = ({ head, operands }: Statement): ReadonlyArray<Mention> => {
  if (head.text === '#')
    return operands.slice(0, 1).map((token) => ({ token, scope: 'labels', defines: 'label' }))
  const jumps = isJump(head.text.toLowerCase())
  return [
    { token: head, keyword: 'instruction' },
    ...operands.map((token, index) =>
      jumps && index === 0 ? { token, scope: 'labels' } : inOperand(token),
    ),
  ]
}

export const language: Language = {
  keywords: (dialect) => [
    ...keywordsOf('instruction', instructions(dialectNamed(dialect))),
    ...registers,
  ],
  mentions: (source) =>
    parseStatements(lexicon, source, E.right)
      .items.flatMap(mentionsIn)
      .filter(({ token }) => isName(token.text)),
  isName,
  hasIndependentLines: true,
  indirect: (operand) => `[${operand}]`,
  operands: [[/\[\s*(\w+)\s*\]/g, '[$1]']],
}
