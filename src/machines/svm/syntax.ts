import type { Token } from '../../core/lexicon'
import type { Span } from '../../core/source'
import { showValue } from '../../core/value'
import type { Register, SvmValue } from './state'

/** The syntax tree of Assembly SVM. Every node knows its place in the source. */

type Placed<Node> = Readonly<Node> & { readonly span: Span }

/** `5`, `2.5`, `"hi"` */
export type Constant = Placed<{ kind: 'constant'; value: SvmValue }>
/** `reg1` */
export type InRegister = Placed<{ kind: 'register'; register: Register }>
/** `[15]` */
export type AtAddress = Placed<{ kind: 'address'; address: number }>
/** `[reg1]` */
export type AtReference = Placed<{ kind: 'reference'; register: Register }>

export type Writable = InRegister | AtAddress | AtReference
export type Operand = Constant | Writable

export const BINARY_OPERATORS = ['and', 'or', 'mod', 'add', 'sub', 'mul', 'div', 'cmp'] as const
export type BinaryOperator = (typeof BINARY_OPERATORS)[number]

export const MNEMONICS = ['nop', 'mov', 'not', ...BINARY_OPERATORS, 'jmp', 'jc', 'jeq'] as const

/** A jump's `Destination` is a label's name after parsing, and its index after linking. */
export type Instruction<Destination = Token> =
  | Placed<{ op: 'nop' }>
  | Placed<{ op: 'label'; name: Token }>
  | Placed<{ op: 'mov'; target: Writable; source: Operand }>
  | Placed<{ op: 'not'; target: InRegister }>
  | Placed<{ op: BinaryOperator; target: InRegister; source: Operand }>
  | Placed<{ op: 'jmp'; to: Destination }>
  | Placed<{ op: 'jc' | 'jeq'; to: Destination; tested: InRegister }>

/** An operand as source text. */
export const printOperand = (operand: Operand): string => {
  switch (operand.kind) {
    case 'constant':
      return typeof operand.value === 'string' ? `"${operand.value}"` : showValue(operand.value)
    case 'register':
      return operand.register
    case 'address':
      return `[${operand.address}]`
    case 'reference':
      return `[${operand.register}]`
  }
}

/** An instruction as source text. Parsing it gives the instruction back. */
export const printInstruction = (instruction: Instruction): string => {
  switch (instruction.op) {
    case 'nop':
      return 'nop'
    case 'label':
      return `#${instruction.name.text}`
    case 'not':
      return `not ${printOperand(instruction.target)}`
    case 'jmp':
      return `jmp ${instruction.to.text}`
    case 'jc':
    case 'jeq':
      return `${instruction.op} ${instruction.to.text} ${printOperand(instruction.tested)}`
    default:
      return `${instruction.op} ${printOperand(instruction.target)} ${printOperand(instruction.source)}`
  }
}
