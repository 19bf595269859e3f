/** The syntax tree of Assembly SVM. Every node knows its place in the source. */

import type { Span } from '../../core/errors/span'
import type { Register, SvmValue } from './state'

type Placed<Node> = Readonly<Node> & { readonly span: Span }

/** A word, a string, an address or a symbol, as it is written. */
export type Token = Placed<{ text: string }>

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
export type BinaryOperator = 'and' | 'or' | 'mod' | 'add' | 'sub' | 'mul' | 'div' | 'cmp'

/** A jump's `Destination` is a label's name after parsing, and its index after linking. */
export type Instruction<Destination = Token> =
  | Placed<{ op: 'nop' }>
  | Placed<{ op: 'label'; name: Token }>
  | Placed<{ op: 'mov'; target: Writable; source: Operand }>
  | Placed<{ op: 'not'; target: InRegister }>
  | Placed<{ op: BinaryOperator; target: InRegister; source: Operand }>
  | Placed<{ op: 'jmp'; to: Destination }>
  | Placed<{ op: 'jc' | 'jeq'; to: Destination; tested: InRegister }>
