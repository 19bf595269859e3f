/** From instructions to blocks of threaded code. */

import { scanRight } from 'fp-ts/ReadonlyArray'
import { bitOf, LONGEST_BLOCK } from '../../../core/run/threading'
import * as Int32 from '../../../core/state/int32'
import type { Dialect } from '../dialect'
import { REGISTERS, type SvmValue } from '../state'
import type { Instruction, Operand } from '../syntax'
import { end, enter, type Block, type Thread } from './blocks'
import { countAndBranch, countInCell, sum } from './idioms'
import { CODES } from './operators'
import * as Do from './threads'

/** The index of an operand's register, or -1 if it has none. */
const registerIn = (operand: Operand): number =>
  'register' in operand ? REGISTERS.indexOf(operand.register) : -1

/** An operand's constant or address. */
const literalIn = (operand: Operand): SvmValue =>
  'value' in operand ? operand.value : 'address' in operand ? operand.address : 0

const isCell = ({ kind }: Operand): boolean => kind === 'address' || kind === 'reference'

type BlockAt = (pc: number) => Block

// prettier-ignore
const threadOf = (pc: number, instruction: Instruction<number>, next: Thread, at: BlockAt, dialect: Dialect): Thread => {
  switch (instruction.op) {
    case 'label': return next
    case 'nop':   return Do.skip(pc, next)
    case 'jmp':   return Do.jump(pc, at, instruction.to)
    case 'jc':    return Do.branch(pc, at, instruction.to, registerIn(instruction.tested), true, dialect.isTrue(0))
    case 'jeq':   return Do.branch(pc, at, instruction.to, registerIn(instruction.tested), false, true)
    default: {
      const { op, target } = instruction
      const source = op === 'not' ? target : instruction.source
      const [to, from, literal] = [registerIn(target), registerIn(source), literalIn(source)]
      if (op === 'mov') {
        return isCell(target)
          ? Do.store(pc, next, to, literalIn(target), from, literal, isCell(source))
          : Do.load(pc, next, to, from, literal, isCell(source))
      }
      return Do.update(pc, next, CODES[op], to, from, literal, isCell(source), dialect)
    }
  }
}

/** An instruction that has been compiled, and what follows it in the program. */
interface Compiled {
  readonly instruction: Instruction<number> | undefined
  readonly block: Block
  /** The thread that it calls if it does not jump. */
  readonly onward: Thread
  readonly next: Compiled | undefined
}

/** What an instruction adds to a register, if that is a constant integer. */
const changeTo = (register: number, instruction?: Instruction<number>): number | undefined => {
  if (instruction?.op !== 'add' && instruction?.op !== 'sub') return undefined
  const { op, target, source } = instruction
  if (registerIn(target) !== register || source.kind !== 'constant') return undefined
  if (typeof source.value !== 'number') return undefined
  return op === 'add' ? source.value : Int32.sub(0, source.value)
}

/** A quicker thread than `own`, if an instruction starts an idiom that lies within its block. */
// prettier-ignore
const idiomOf = (instruction: Instruction<number>, own: Thread, onward: Thread, next: Compiled, length: number, at: BlockAt, dialect: Dialect): Thread => {
  if (!('source' in instruction) || instruction.target.kind !== 'register') return own
  const { op, target, source } = instruction
  const [to, from, literal] = [registerIn(target), registerIn(source), literalIn(source)]
  const [second, third] = [next.instruction, next.next]
  const count = changeTo(to, op === 'mov' ? second : instruction)
  if (op === 'mov') {
    const store = third?.instruction
    const storesBack = store?.op === 'mov' && store.source.kind === 'register' && registerIn(store.source) === to &&
      isCell(store.target) && registerIn(store.target) === from && literalIn(store.target) === literal
    return third && storesBack && isCell(source) && from !== to && count !== undefined && length >= 3
      ? countInCell(own, third.onward, to, from, literal, count)
      : own
  }
  if (third && second && 'tested' in second && registerIn(second.tested) === to && count !== undefined && length >= 2) {
    const [low, high] = second.op === 'jeq' ? [0, 0] : [dialect.isTrue(0) ? 0 : 1, Int32.MAX]
    return countAndBranch(own, third.block, at, second.to, to, count, low, high)
  }
  return (op === 'add' || op === 'sub') && !isCell(source) ? sum(own, onward, op === 'add', to, from, literal) : own
}

// prettier-ignore
const entering = (block: Block): Thread => (left, a, b, c, d, memory, traps) =>
  enter(block, left, a, b, c, d, memory, traps)

/** Past the last instruction. */
const halting = (pc: number): Block => ({
  pc,
  length: 0,
  bits: bitOf(pc),
  label: 0,
  thread: (left, a, b, c, d, memory) => end(pc, left, a, b, c, d, memory),
})

/** The block that starts at each address. */
export const blocksOf = (
  instructions: ReadonlyArray<Instruction<number>>,
  dialect: Dialect,
): BlockAt => {
  const at: BlockAt = (pc) => blocks[pc] ?? halting(pc)
  const compile = (instruction: Instruction<number>, next: Compiled): Compiled => {
    const { block: after } = next
    const pc = after.pc - 1
    const isLast = 'to' in instruction || after.label > 0 || after.length === LONGEST_BLOCK
    const length = isLast ? 1 : after.length + 1
    const onward = isLast ? entering(after) : after.thread
    const own = threadOf(pc, instruction, onward, at, dialect)
    const block = {
      pc,
      length,
      bits: isLast ? bitOf(pc) : after.bits | bitOf(pc),
      label: instruction.op === 'label' ? 1 : 0,
      thread: idiomOf(instruction, own, onward, next, length, at, dialect),
    }
    return { instruction, block, onward, next }
  }
  const past = halting(instructions.length)
  const last = { instruction: undefined, block: past, onward: past.thread, next: undefined }
  const blocks = scanRight<Instruction<number>, Compiled>(
    last,
    compile,
  )(instructions).map(({ block }) => block)
  return at
}
