/** Where each instruction may lead and what it may write, by the words that were loaded. */

import {
  ANY_CELL,
  cellSlot,
  namedSlot,
  onStack,
  type Flow,
  type Slot,
} from '../../core/machine/dataflow'
import type { Image } from './assemble'
import { decode, sizeOf } from './isa'
import { operandOf, type Operand } from './operands'
import { REGISTER_NAMES, type Fml } from './state'

export const registerSlot = (name: string): Slot =>
  namedSlot(REGISTER_NAMES.findIndex((one) => one === name))

export const flowAt = ({ base, words }: Image, pc: number): Flow<Fml> => {
  const wordAt = (address: number): number => words.get(address - base, 0)
  const form = decode(wordAt(pc))
  if (form === undefined) return { next: [] }
  const [first, second, pops] = [operandOf(form, 0), operandOf(form, 1), operandOf(form, 2).depth]
  const next = pc + sizeOf(form)
  // A jump through a register or a cell leads to no address that can be known.
  const known = first.mode === 'A' ? [wordAt(pc + first.offset)] : []
  const storing = ({ mode, offset, depth }: Operand): Flow<Fml> => {
    if (mode === 's') return onStack(next, depth, 1)
    const cell = mode === '$A' ? cellSlot(wordAt(pc + offset)) : ANY_CELL
    return {
      next: [next],
      writes: [mode.startsWith('$') ? cell : registerSlot(mode)],
      growth: -depth,
    }
  }
  const skipped = decode(wordAt(next))
  // prettier-ignore
  switch (form.op) {
    case 'HLT':
    case 'RET': return { next: [], isIndirect: form.op === 'RET' }
    case 'NOP': return { next: [next] }
    case 'POP': return onStack(next, 1, 0)
    case 'JMP': return { next: known, isIndirect: known.length === 0 }
    case 'JSR': return { next: [next], calls: known[0] }
    // Such a test counts as taken when it holds, and lets the next instruction run.
    case 'BEQ':
    case 'BLE':
    case 'BGR': return { next: [next + (skipped ? sizeOf(skipped) : 1), next], growth: -pops }
    case 'INC':
    case 'DEC': return storing(first)
    case 'MOV': return storing(second)
    default:    return onStack(next, pops, 1)
  }
}
