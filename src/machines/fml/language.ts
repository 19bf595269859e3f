/** FML assembly for editors. */

import * as E from 'fp-ts/Either'
import {
  keywordsOf,
  stripped,
  type Glossary,
  type Language,
  type Mention,
} from '../../core/machine/language'
import type { Statement } from '../../core/source/lexicon'
import { parseStatements } from '../../core/source/parsing'
import { isMachineCode } from './assemble'
import type { Mnemonic } from './isa'
import { isName, lexicon, NUMBER } from './parse'

const test = (holds: string): string => `Pushes 1 if ${holds}, and otherwise 0.`
const branch = (holds: string): string =>
  `Runs the next instruction if ${holds}, and otherwise skips it.`

// prettier-ignore
const OPERATIONS: Glossary<Mnemonic> = {
  NOP: ['NOP',         'Does nothing.'],
  MOV: ['MOV FROM TO', 'Copies FROM to TO.'],
  INC: ['INC A',       'Adds 1 to A, which is x, y or a cell.'],
  DEC: ['DEC A',       'Subtracts 1 from A, which is x, y or a cell.'],
  ADD: ['ADD A B',     'Pushes A + B.'],
  SUB: ['SUB A B',     'Pushes A - B.'],
  MUL: ['MUL A B',     'Pushes A * B.'],
  DIV: ['DIV A B',     'Pushes A / B, rounded down.'],
  MOD: ['MOD A B',     'Pushes the remainder of A / B, which has the sign of B.'],
  EQL: ['EQL A B',     test('A = B')],
  GRT: ['GRT A B',     test('A > B')],
  LES: ['LES A B',     test('A < B')],
  BRL: ['BRL A',       'Pushes A rotated left by one bit.'],
  BRR: ['BRR A',       'Pushes A rotated right by one bit.'],
  AND: ['AND A B',     'Pushes the bits that are set in both A and B.'],
  ORR: ['ORR A B',     'Pushes the bits that are set in A or B.'],
  XOR: ['XOR A B',     'Pushes the bits in which A and B differ.'],
  NOT: ['NOT A',       'Pushes A with every bit flipped.'],
  JMP: ['JMP A',       'Jumps to the address A.'],
  BEQ: ['BEQ A B',     branch('A = B')],
  BLE: ['BLE A B',     branch('A < B')],
  BGR: ['BGR A B',     branch('A > B')],
  JSR: ['JSR A',       'Pushes the address to resume at on the jump stack, and jumps to the address A.'],
  RET: ['RET',         'Pops the jump stack, and resumes at that address.'],
  HLT: ['HLT',         'Halts.'],
  SEM: ['SEM',         test('the stack is empty')],
  POP: ['POP',         'Drops the top of the stack.'],
}

// prettier-ignore
const REGISTERS: Glossary = {
  x:  ['x',  'A general register. $x is the cell that it points at.'],
  y:  ['y',  'A general register. $y is the cell that it points at.'],
  s:  ['s',  'The stack. Reading it pops a value, and writing it pushes one.'],
  q1: ['q1', 'The address of the handler of interrupt 1. Only MOV can write it, and nothing can read it.'],
  q2: ['q2', 'The address of the handler of interrupt 2. Only MOV can write it, and nothing can read it.'],
}

/** Labels and values have one scope, as either may stand in any operand. */
const scope = 'names'

const mentionsIn = ({ head, operands }: Statement): ReadonlyArray<Mention> => {
  if (head.text.startsWith(':')) return []
  if (/^[#@]/.test(head.text)) {
    const token = stripped(head, /^./)
    const defines = head.text.startsWith('#') ? 'label' : 'variable'
    return isName(token.text) ? [{ token, scope, defines }] : []
  }
  return [
    { token: head, keyword: 'instruction' },
    ...operands
      .map((operand): Mention => ({ token: stripped(operand, /^\$/), keyword: 'register', scope }))
      .filter(({ token }) => token.text !== '' && !NUMBER.test(token.text)),
  ]
}

export const language: Language = {
  keywords: () => [...keywordsOf('instruction', OPERATIONS), ...keywordsOf('register', REGISTERS)],
  mentions: (source) =>
    isMachineCode(source)
      ? []
      : parseStatements(lexicon, source, E.right).items.flatMap(mentionsIn),
  isName: (text) => isName(text) && !/^%|[\s,]/.test(text),
  indirect: (operand) => `$${operand}`,
  operands: [
    [/\$(\S+)/g, '[$1]'],
    [/(?<!\S)s(?!\S)/gi, 'stack[0]'],
  ],
}
