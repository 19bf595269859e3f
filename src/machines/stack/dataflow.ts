/** What each instruction reads and writes. */

import {
  ANY_CELL,
  cellIn,
  cellSlot,
  copy,
  made,
  namedSlot,
  NOTHING,
  onStack,
  reading,
  slotsIn,
  stackSlot,
  testing,
  writing,
  type Dataflow,
  type Flow,
  type Footprint,
  type Slot,
} from '../../core/machine/dataflow'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'
import { decode, mnemonicOf, OPCODES, type Instruction } from './opcodes'
import type { StackMachine } from './state'

/** No location, but what `IALLOC` gives depends on it. */
const FREE = namedSlot(0)

/** A function pops its return address, and is taken to leave the rest of the stack as high as it was. */
// prettier-ignore
const flowOf = (instruction: Instruction | undefined): Flow<StackMachine> => {
  const { op, operand = 0, next = 0 } = instruction ?? {}
  switch (op) {
    case undefined:
    case 'IHALT':
    case 'IRETN':  return { next: [], isIndirect: true }
    case 'IJMP':   return { next: [operand] }
    case 'IJMPIF': return { next: [next, operand], growth: -1 }
    case 'ICALL':  return { next: [next], calls: operand }
    case 'IPOP':
    case 'IWRITE': return onStack(next, 1, 0)
    case 'IPUSH':
    case 'IREAD':
    case 'ILOAD':  return onStack(next, 0, 1)
    case 'ISWAP':  return onStack(next, 2, 2)
    case 'IGET':   return onStack(next, 1, 1)
    case 'ISTORE': return { next: [next], writes: [{ depth: operand + 1 }], growth: -1 }
    case 'IALLOC': return { next: [next], writes: [{ depth: 0 }, FREE] }
    case 'ISET':   return { next: [next], writes: [ANY_CELL], growth: -2 }
    default:       return onStack(next, 2, 1)
  }
}

export const dataflow = (words: ReadonlyArray<number>): Dataflow<StackMachine> => {
  const mnemonics = words.map(mnemonicOf)

  // prettier-ignore
  const footprint = ({ pc, stack }: StackMachine): Footprint => {
    const entry = (depth: number): Slot => stackSlot(Stack.size(stack) - 1 - depth)
    const pointedAt = (depth: number): Slot => cellSlot(Stack.get(stack, depth) ?? 0)
    const [x, y, above, operand] = [entry(1), entry(0), entry(-1), words[pc + 1] ?? 0]
    switch (mnemonics[pc]) {
      case undefined:
      case 'IPOP':
      case 'IJMP':   return NOTHING
      case 'IHALT':
      case 'IRETN':
      case 'IWRITE': return reading(y)
      case 'IJMPIF': return testing(y)
      case 'IPUSH':  return writing(copy(above))
      case 'IREAD':  return writing(made(above, 'input'))
      case 'ICALL':  return writing(made(above, 'return-address'))
      case 'ISWAP':  return writing(copy(y, x), copy(x, y))
      case 'ILOAD':  return writing(copy(above, entry(operand)))
      case 'ISTORE': return writing(copy(entry(operand + 1), y))
      case 'IALLOC': return writing(copy(y, FREE), copy(FREE, FREE, y))
      case 'IGET':   return writing(copy(y, pointedAt(0), y))
      case 'ISET':   return writing(copy(pointedAt(1), y, x))
      default:       return writing(copy(x, x, y))
    }
  }

  const setters = words.flatMap((word, pc) => (word === OPCODES.ISET ? [pc] : []))

  return {
    ...slotsIn<StackMachine>({
      names: ['first free cell'],
      named: (state) => state.free,
      cell: (state, address) => Memory.get(state.memory, address),
      stacks: [['stack', (state) => state.stack]],
    }),
    footprint,
    flowAt: (pc) => flowOf(decode(words, pc)),
    writersOf: (slot) => (cellIn(slot) === undefined ? undefined : { addresses: setters }),
  }
}
