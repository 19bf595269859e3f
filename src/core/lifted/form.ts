/**
 * The lifted form: an instruction as data, in a few effects on words. Each machine states it once,
 * and its dataflow, its formulas and its accelerator are derived from that.
 *
 *     div reg1 [reg2]    reg1 := quotient(reg1, cell(reg2))
 *     AM=M-1;JGT         cell(A) := cell(A) - 1,  A := cell(A) - 1,  jump to cell(A) - 1 if that > 0
 *
 * All expressions of an instruction are worked out in the state before it, and all of their parts
 * are. `requirements.ts` says when that faults.
 */

import type { FaultCode } from '../errors/error'
import type { Stack } from '../state/stack'
import type { Value } from '../state/value'

/** It may be a float or a string, of which only the definition knows all the rules. */
export interface Constant {
  readonly kind: 'constant'
  readonly value: Value
}

/** A register or a variable, by its index in `Lifting.names`. */
export interface Register {
  readonly kind: 'register'
  readonly index: number
}

export interface Cell {
  readonly kind: 'cell'
  readonly address: Constant | Register
}

/** Counted from the stack's top before the instruction. The entry that a push makes is at -1. */
export interface Entry {
  readonly kind: 'entry'
  readonly depth: number
}

export type Place = Register | Cell | Entry

/**
 * A result wraps to the machine's word. `quotient` rounds toward 0 and `divide` down, with
 * `remainder` and `modulo` as what they leave. `compare` gives -1, 0 or 1. The last two are bitwise.
 */
// prettier-ignore
export type Operator =
  | 'add' | 'subtract' | 'multiply' | 'quotient' | 'remainder' | 'divide' | 'modulo' | 'compare'
  | 'and' | 'or'

export interface Operation {
  readonly kind: 'operation'
  readonly operator: Operator
  readonly left: Expression
  readonly right: Expression
}

export type Relation = '<' | '<=' | '=' | '!=' | '>=' | '>'

export interface Condition {
  readonly left: Expression
  readonly relation: Relation
  readonly right: Expression
}

/** Unlike a jump's, its condition is on integers only. */
export interface Choice {
  readonly kind: 'choice'
  readonly when: Condition
  readonly yes: Expression
  readonly no: Expression
}

export type Expression = Constant | Place | Operation | Choice

export interface Assignment {
  readonly place: Place
  readonly value: Expression
}

export interface Jump {
  readonly to: number | Expression
  readonly when?: Condition
}

/** One instruction. With no effect at all, it only goes on to the next. */
export interface Lifted {
  readonly writes?: ReadonlyArray<Assignment>
  /** How much higher it leaves the stack. */
  readonly growth?: number
  readonly jump?: Jump
  /** If this holds, the step changes nothing and the program has halted. */
  readonly halts?: Condition
  /** A value that is worked out and put nowhere. */
  readonly unused?: Expression
  /** It faults in every state. */
  readonly fault?: FaultCode
}

/** A whole program, and the shape of its state. */
export interface Lifting<S> {
  /** The instructions are at the addresses from 0 up to, and not including, this. */
  readonly length: number
  /** Nothing, at an address where the program has run off its end and so halted. */
  at(pc: number): Lifted | undefined
  /** Absent if integers have no fixed size. */
  readonly wordSize?: number

  /** Of the registers or variables, as locations. */
  readonly names: ReadonlyArray<string>
  /** Nothing, for a variable that is unset. */
  named(state: S, index: number): Value | undefined
  readonly memory?: { readonly size: number; get(state: S, address: number): Value }
  readonly stack?: { readonly limit: number; get(state: S): Stack<Value> }

  /** Present if no instruction holds an address, and programs load each into a register first. */
  readonly pointer?: { readonly register: number; readonly labels: ReadonlyArray<number> }
}

export const constant = (value: Value): Constant => ({ kind: 'constant', value })
export const register = (index: number): Register => ({ kind: 'register', index })
export const cell = (address: Constant | Register): Cell => ({ kind: 'cell', address })
export const entry = (depth: number): Entry => ({ kind: 'entry', depth })

/** A number stands for a constant. */
type Operand = Expression | number

const expression = (operand: Operand): Expression =>
  typeof operand === 'number' ? constant(operand) : operand

export const operate = (operator: Operator, left: Operand, right: Operand): Operation => ({
  kind: 'operation',
  operator,
  left: expression(left),
  right: expression(right),
})

export const is = (left: Operand, relation: Relation, right: Operand): Condition => ({
  left: expression(left),
  relation,
  right: expression(right),
})

export const ALWAYS = is(0, '=', 0)

export const choose = (when: Condition, yes: Operand, no: Operand): Choice => ({
  kind: 'choice',
  when,
  yes: expression(yes),
  no: expression(no),
})

export const assign = (place: Place, value: Operand): Assignment => ({
  place,
  value: expression(value),
})
