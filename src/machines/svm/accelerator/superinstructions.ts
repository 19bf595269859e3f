/**
 * Groups instructions into superinstructions. Each works out one value, keeps it, and jumps on it:
 *
 *     #label
 *     mov reg1 [5]     first
 *     mul reg1 reg2    terms, register
 *     add reg1 1
 *     mov [5] reg1     cell
 *     jc again reg1    test, target
 *     jmp done         next
 *
 * Any of these may be missing, so one instruction is a superinstruction too.
 */

import { scanRight } from 'fp-ts/ReadonlyArray'
import { bitOf, LONGEST_PIECE } from '../../../core/run/threading'
import type { Dialect } from '../dialect'
import { REGISTERS, type SvmValue } from '../state'
import type { Instruction, Operand } from '../syntax'
import { OPERATORS, type Operator } from './operators'

/** A register is its index, from 0 to 3, or this. */
const NO_REGISTER = -1

/** Any operand: a register's value, or else `literal`. For a cell, that is the address. */
export interface FlatOperand {
  readonly register: number
  readonly literal: SvmValue
  readonly isCell: boolean
}

/** An operator with its second operand, and the terms after it. */
export interface Term {
  readonly operator: Operator
  readonly operand: FlatOperand
  readonly dialect: Dialect
  readonly next: Term | undefined
}

/** What a conditional jump asks of a number. */
// prettier-ignore
export const enum Test { None, Zero, Positive, NotNegative }

export interface Superinstruction {
  readonly pc: number
  readonly length: number
  /** The bits of its addresses. */
  readonly bits: number
  /** Its value is `first`, with each term applied in turn. */
  readonly first: FlatOperand
  readonly terms: Term | undefined
  /** The value goes to this register, and then to this cell. */
  readonly register: number
  readonly cell: FlatOperand | undefined
  /** If the value passes the test, the run is at `target` after `stepsToTarget` steps. */
  readonly test: Test
  readonly target: number
  readonly stepsToTarget: number
  /** Otherwise it is here, after `length` steps. */
  readonly next: number
  /** Its first instruction as a superinstruction, if it has more than one. */
  readonly head: Superinstruction | undefined
}

const ZERO: FlatOperand = { register: NO_REGISTER, literal: 0, isCell: false }

const flatten = (operand: Operand): FlatOperand => ({
  register: 'register' in operand ? REGISTERS.indexOf(operand.register) : NO_REGISTER,
  literal: 'value' in operand ? operand.value : 'address' in operand ? operand.address : 0,
  isCell: operand.kind === 'address' || operand.kind === 'reference',
})

/** Every superinstruction is made here, so that V8 sees one kind of object. */
const superinstructionAt = (pc: number, parts: Partial<Superinstruction>): Superinstruction => ({
  pc,
  length: parts.length ?? 1,
  bits: parts.bits ?? bitOf(pc),
  first: parts.first ?? ZERO,
  terms: parts.terms,
  register: parts.register ?? NO_REGISTER,
  cell: parts.cell,
  test: parts.test ?? Test.None,
  target: parts.target ?? 0,
  stepsToTarget: parts.stepsToTarget ?? 1,
  next: parts.next ?? pc + 1,
  head: parts.head,
})

const partsOf = (instruction: Instruction<number>, dialect: Dialect): Partial<Superinstruction> => {
  switch (instruction.op) {
    case 'nop':
    case 'label':
      return {}
    case 'jmp':
      return { next: instruction.to }
    case 'jeq':
    case 'jc': {
      const isTrue = dialect.isTrue(0) ? Test.NotNegative : Test.Positive
      const test = instruction.op === 'jc' ? isTrue : Test.Zero
      return { first: flatten(instruction.tested), test, target: instruction.to }
    }
    case 'mov': {
      const [target, first] = [flatten(instruction.target), flatten(instruction.source)]
      return target.isCell ? { first, cell: target } : { first, register: target.register }
    }
    default: {
      const first = flatten(instruction.target)
      const operand = instruction.op === 'not' ? ZERO : flatten(instruction.source)
      const terms = { operator: OPERATORS[instruction.op], operand, dialect, next: undefined }
      return { first, terms, register: first.register }
    }
  }
}

/** Whether a superinstruction has only labels, `nop`s and `jmp`s. */
const isIdle = ({ register, cell, test }: Superinstruction): boolean =>
  register === NO_REGISTER && cell === undefined && test === Test.None

const reads = (terms: Term | undefined, register: number): boolean =>
  terms !== undefined && (terms.operand.register === register || reads(terms.next, register))

/**
 * Whether `rest` starts from the register that `head` sets, and sets no other. A superinstruction sets its
 * register only after its last term, so no term may read it.
 */
const feeds = ({ register }: Superinstruction, rest: Superinstruction): boolean =>
  register !== NO_REGISTER &&
  rest.first.register === register &&
  !rest.first.isCell &&
  (rest.register === register || rest.register === NO_REGISTER) &&
  !reads(rest.terms, register)

const followedBy = ({ operator, operand, dialect }: Term, next: Term | undefined): Term => ({
  operator,
  operand,
  dialect,
  next,
})

/** What an instruction and the superinstruction after it do together, if one superinstruction can do that. */
const together = (
  head: Superinstruction,
  rest: Superinstruction,
): Partial<Superinstruction> | undefined => {
  if (head.next !== rest.pc || rest.length === LONGEST_PIECE) return undefined
  if (isIdle(rest)) return { ...head, next: rest.next }
  const longer = { ...rest, stepsToTarget: rest.stepsToTarget + 1 }
  if (isIdle(head)) return longer
  if (!feeds(head, rest)) return undefined
  const { first, terms: term, register } = head
  const terms = term ? followedBy(term, rest.terms) : rest.terms
  return { ...longer, first, terms, register }
}

const joined = (head: Superinstruction, rest: Superinstruction | undefined): Superinstruction => {
  const parts = rest && together(head, rest)
  return parts
    ? superinstructionAt(head.pc, {
        ...parts,
        length: rest.length + 1,
        bits: head.bits | rest.bits,
        head,
      })
    : head
}

/**
 * The superinstruction that starts at each address. They grow backward, so all that pass through an address
 * end at the same instruction.
 */
export const superinstructionsOf = (
  instructions: ReadonlyArray<Instruction<number>>,
  dialect: Dialect,
): ReadonlyArray<Superinstruction | undefined> =>
  scanRight(undefined, (head: Superinstruction, rest: Superinstruction | undefined) =>
    joined(head, rest),
  )(instructions.map((instruction, pc) => superinstructionAt(pc, partsOf(instruction, dialect))))
