/** The stack machine's assembly for editors. */

import * as E from 'fp-ts/Either'
import {
  keywordsOf,
  stripped,
  type Glossary,
  type Language,
  type Mention,
} from '../../core/machine/language'
import type { Statement } from '../../core/source/lexicon'
import { isListIn, parseList } from '../../core/source/list'
import { takesLabel, type Mnemonic } from './opcodes'
import { ARRAY, lexicon, LIST, mnemonicIn } from './parse'

const binary = (result: string): string => `Pops y and then x, and pushes ${result}.`

// prettier-ignore
const instructions = (dialect: string | undefined): Glossary<Mnemonic | 'ILAB' | 'IWORD'> => {
  const ordered = (operator: string): string => dialect === 'dll' ? `x ${operator} y` : `y ${operator} x`
  return {
    IHALT:  ['IHALT',          'Halts. The result is the top of the stack, which stays there.'],
    IPUSH:  ['IPUSH N',        'Pushes the integer N.'],
    IPOP:   ['IPOP',           'Drops the top of the stack.'],
    ISWAP:  ['ISWAP',          'Exchanges the top two entries of the stack.'],
    ILOAD:  ['ILOAD N',        'Pushes a copy of the entry N below the top.'],
    ISTORE: ['ISTORE N',       'Pops a value, and writes it over the entry N below the new top.'],
    IADD:   ['IADD',           binary('x + y')],
    ISUB:   ['ISUB',           binary(ordered('-'))],
    IMUL:   ['IMUL',           binary('x * y')],
    IDIV:   ['IDIV',           binary(`${ordered('/')}, rounded toward zero`)],
    IMOD:   ['IMOD',           binary(`the remainder of ${ordered('/')}`)],
    IEQ:    ['IEQ',            binary('1 if x = y, and otherwise 0')],
    ILT:    ['ILT',            binary('1 if x < y, and otherwise 0')],
    IJMP:   ['IJMP "LABEL"',   'Jumps to the label.'],
    IJMPIF: ['IJMPIF "LABEL"', 'Pops a value, and jumps to the label unless it is 0.'],
    ICALL:  ['ICALL "LABEL"',  "Pushes the next instruction's address, and jumps to the label."],
    IRETN:  ['IRETN',          'Pops an address, and jumps to it.'],
    IALLOC: ['IALLOC',         'Pops a count, and pushes the address of that many new cells.'],
    IGET:   ['IGET',           'Pops an address, and pushes the value of that cell.'],
    ISET:   ['ISET',           'Pops a value and then an address, and writes the value to that cell.'],
    IWRITE: ['IWRITE',         'Pops a value, and prints it on a line.'],
    IREAD:  ['IREAD',          'Pushes the next integer of the input.'],
    ILAB:   ['ILAB "LABEL"',   'Defines a label. It makes no word and takes no step.'],
    IWORD:  ['IWORD N',        'Puts the one word N in the machine code.'],
  }
}

const mentionsIn = ({ head, operands }: Statement): ReadonlyArray<Mention> => {
  const op = mnemonicIn(head)
  const instruction: Mention = { token: stripped(head, /^Asm\./i), keyword: 'instruction' }
  const label = operands[operands[0]?.text === '(' ? 1 : 0]
  if (label === undefined || (op !== 'ILAB' && !takesLabel(op))) return [instruction]
  const missing = (quote: RegExp): string => (quote.test(label.text) ? '' : '"')
  return [
    instruction,
    {
      token: stripped(label, /^"/, /"$/),
      scope: 'labels',
      defines: op === 'ILAB' ? 'label' : undefined,
      spell: (name) => `${missing(/^"/)}${name}${missing(/."$/)}`,
    },
  ]
}

export const language: Language = {
  keywords: (dialect) => keywordsOf('instruction', instructions(dialect)),
  mentions: (source) =>
    isListIn(lexicon, ARRAY, source)
      ? []
      : parseList(lexicon, LIST, source, E.right).items.flatMap(mentionsIn),
  isName: (text) => /^[^"\p{Cc}]+$/u.test(text),
}
