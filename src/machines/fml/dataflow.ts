/** What each instruction reads and writes. Code is in memory, so each also reads its own words. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import {
  cellSlot,
  made,
  NOTHING,
  reading,
  slotsIn,
  stackSlot,
  writing,
  type Dataflow,
  type Footprint,
  type Slot,
  type Write,
} from '../../core/machine/dataflow'
import * as Memory from '../../core/state/memory'
import * as Stack from '../../core/state/stack'
import type { Image } from './assemble'
import { flowAt, registerSlot } from './flow'
import { sizeOf, tabulate, type Form } from './isa'
import { addressOf, cellAt, operandOf, type Operand } from './operands'
import { REGISTER_NAMES, type Fml } from './state'

const entry = ({ stack }: Fml, depth: number): Slot => stackSlot(Stack.size(stack) - 1 - depth)

const onJumps = ({ jumps }: Fml, depth: number): Slot => stackSlot(Stack.size(jumps) - 1 - depth, 1)

const slotOf = (operand: Operand, state: Fml): Slot => {
  if (operand.mode === 's') return entry(state, operand.depth)
  return operand.mode.startsWith('$')
    ? cellSlot(addressOf(operand, state))
    : registerSlot(operand.mode)
}

/** The register that gives an operand its address. */
const pointerOf = ({ mode }: Operand): ReadonlyArray<Slot> =>
  mode === '$x' || mode === '$y' ? [registerSlot(mode.slice(1))] : []

const readsOf = (operand: Operand | undefined, state: Fml): ReadonlyArray<Slot> =>
  operand === undefined || operand.mode === 'A'
    ? []
    : [slotOf(operand, state), ...pointerOf(operand)]

const computed = (
  slot: Slot,
  reads: ReadonlyArray<Slot>,
  pointers: ReadonlyArray<Slot> = [],
): Footprint =>
  writing({
    slot,
    reads: [...reads, ...pointers],
    root: reads.length === 0 ? 'constant' : undefined,
  })

/** An instruction's footprint, its own words aside. */
const footprintOf = (form: Form): ((state: Fml) => Footprint) => {
  const operands = form.modes.map((_, index) => operandOf(form, index))
  const [first, second, pops] = [operandOf(form, 0), operandOf(form, 1), operandOf(form, 2).depth]
  // prettier-ignore
  return (state) => {
    const reads = [...readsOf(operands[0], state), ...readsOf(form.op === 'MOV' ? undefined : operands[1], state)]
    switch (form.op) {
      case 'NOP':
      case 'HLT':
      case 'POP': return NOTHING
      case 'JMP': return reading(...reads)
      // To skip an instruction, these must know its length.
      case 'BEQ':
      case 'BLE':
      case 'BGR': return { ...reading(...reads, cellSlot(state.pc + sizeOf(form))), tested: reads }
      case 'JSR': return { alsoReads: reads, writes: [made(onJumps(state, -1), 'return-address')] }
      case 'RET': return reading(onJumps(state, 0))
      case 'SEM': return writing(made(entry(state, -1), 'stack-height'))
      case 'INC':
      case 'DEC': return computed(slotOf(first, state), reads)
      case 'MOV': return computed(second.mode === 's' ? entry(state, second.depth - 1) : slotOf(second, state), reads, pointerOf(second))
      default:    return computed(entry(state, pops - 1), reads)
    }
  }
}

export const dataflow = (image: Image): Dataflow<Fml> => {
  const { base, words } = image
  const lookUp = tabulate((form) => ({ size: sizeOf(form), footprint: footprintOf(form) }))

  const isAsLoaded = (state: Fml, address: number): boolean =>
    address >= base && cellAt(state, address) === words.get(address - base)

  const footprint = (state: Fml): Footprint => {
    const instruction = lookUp(cellAt(state, state.pc) ?? -1)
    if (instruction === undefined) return NOTHING
    const { alsoReads, writes, tested } = instruction.footprint(state)
    const own = makeBy(instruction.size, (offset) => state.pc + offset)
    const withOwnWords = (write: Write): Write => ({
      slot: write.slot,
      reads: [...write.reads, ...own.filter((at) => !isAsLoaded(state, at)).map(cellSlot)],
      implied: own.filter((at) => isAsLoaded(state, at)).map(cellSlot),
      root: write.root,
    })
    return {
      alsoReads: [...alsoReads, ...own.map(cellSlot)],
      writes: writes.map(withOwnWords),
      tested,
    }
  }

  return {
    ...slotsIn<Fml>({
      names: REGISTER_NAMES,
      named: (state, index) => state.registers[REGISTER_NAMES[index] ?? 'x'],
      cell: (state, address) => Memory.get(state.memory, address),
      stacks: [
        ['stack', (state) => state.stack],
        ['jumps', (state) => state.jumps],
      ],
    }),
    footprint,
    flowAt: (pc) => flowAt(image, pc),
    interrupted: (state) => onJumps(state, -1),
  }
}
