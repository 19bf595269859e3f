/** What each instruction reads and writes. */

import {
  cellIn,
  cellSlot,
  copy,
  made,
  namedSlot,
  NOTHING,
  reading,
  slotsIn,
  stackSlot,
  writing,
  type Dataflow,
  type Footprint,
  type Slot,
} from '../../core/machine/dataflow'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'
import { mnemonicOf, OPCODES } from './opcodes'
import type { StackMachine } from './state'

/** No location, but what `IALLOC` gives depends on it. */
const FREE = namedSlot(0)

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
      case 'IJMPIF':
      case 'IRETN':
      case 'IWRITE': return reading(y)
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
    writersOf: (slot) => (cellIn(slot) === undefined ? undefined : { addresses: setters }),
  }
}
