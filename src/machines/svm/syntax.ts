/** The syntax tree of Assembly SVM. Every node knows its place in the source. */

import type { Span } from '../../core/errors/span'
import type { Token } from '../../core/source/lexicon'
import type { Register, SvmValue } from './state'

type Placed<Node> = Readonly<Node> & { readonly span: Span }

/** `5`, `2.5`, `"hi"` */
type Constant = Placed<{ kind: 'constant'; value: SvmValue }>
/** `reg1` */
export type InRegister = Placed<{ kind: 'register'; register: Register }>
/** `[15]` */
type AtAddress = Placed<{ kind: 'address'; address: number }>
/** `[reg1]` */
type AtReference = Placed<{ kind: 'reference'; register: Register }>

/** An operand that can be stored in. */
export type Writable = InRegister | AtAddress | AtReference
/** An operand that can be read. */
export type Operand = Constant | Writable

/** The instructions of the form `op REGISTER OPERAND`. */
export const BINARY_OPERATORS = ['and', 'or', 'mod', 'add', 'sub', 'mul', 'div', 'cmp'] as const
export type BinaryOperator = (typeof BINARY_OPERATORS)[number]

/** Every instruction but the label. */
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
