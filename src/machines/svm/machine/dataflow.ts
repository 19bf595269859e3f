/** What each instruction reads and writes. */

import {
  ANY_CELL,
  cellIn,
  cellSlot,
  copy,
  namedSlot,
  NOTHING,
  slotsIn,
  testing,
  writing,
  type Dataflow,
  type Flow,
  type Footprint,
  type Slot,
  type Target,
} from '../../../core/machine/dataflow'
import type { State } from '../../../core/state/location'
import type { Linked } from '../link'
import { REGISTERS, type Register, type SvmValue } from '../state'
import type { Instruction, Operand, Writable } from '../syntax'
import type { Access } from './view'

const registerSlot = (register: Register): Slot => namedSlot(REGISTERS.indexOf(register))

/** The register that gives an operand its address. */
const pointerOf = (operand: Operand): ReadonlyArray<Slot> =>
  operand.kind === 'reference' ? [registerSlot(operand.register)] : []

const targetOf = (target: Writable): Target<unknown> => {
  if (target.kind === 'reference') return ANY_CELL
  return target.kind === 'address' ? cellSlot(target.address) : registerSlot(target.register)
}

const flowOf = (instruction: Instruction<number> | undefined, pc: number): Flow<unknown> => {
  if (instruction === undefined) return { next: [] }
  if ('to' in instruction)
    return { next: 'tested' in instruction ? [pc + 1, instruction.to] : [instruction.to] }
  return { next: [pc + 1], writes: 'target' in instruction ? [targetOf(instruction.target)] : [] }
}

const mayWrite = (instruction: Instruction<number>, slot: Slot): boolean => {
  const target = 'target' in instruction ? targetOf(instruction.target) : undefined
  return target === ANY_CELL ? cellIn(slot) !== undefined : target === slot
}

export const dataflow = <S extends State>(access: Access<S>, linked: Linked): Dataflow<S> => {
  const instructions = linked.instructions.toArray()
  const registers = REGISTERS.map((name) => access.register(name).get)
  const named = (state: S, index: number): SvmValue | undefined => registers[index]?.(state)

  const slotOf = (operand: Writable, state: S): Slot => {
    if (operand.kind === 'register') return registerSlot(operand.register)
    if (operand.kind === 'address') return cellSlot(operand.address)
    return cellSlot(Number(named(state, REGISTERS.indexOf(operand.register))))
  }

  const reads = (operand: Operand, state: S): ReadonlyArray<Slot> =>
    operand.kind === 'constant' ? [] : [slotOf(operand, state), ...pointerOf(operand)]

  const footprint = (state: S): Footprint => {
    const instruction = instructions[state.pc]
    if (instruction && 'tested' in instruction) return testing(slotOf(instruction.tested, state))
    if (instruction === undefined || !('target' in instruction)) return NOTHING
    const slot = slotOf(instruction.target, state)
    if (instruction.op === 'not') return writing(copy(slot, slot))
    const { op, target, source } = instruction
    if (op !== 'mov') return writing(copy(slot, slot, ...reads(source, state)))
    return writing({
      slot,
      reads: [...reads(source, state), ...pointerOf(target)],
      root: source.kind === 'constant' ? 'constant' : undefined,
    })
  }

  return {
    ...slotsIn({ names: REGISTERS, named, cell: access.memory.get }),
    footprint,
    flowAt: (pc) => flowOf(instructions[pc], pc),
    writersOf: (slot) => ({
      addresses: instructions.flatMap((instruction, pc) =>
        mayWrite(instruction, slot) ? [pc] : [],
      ),
      cell: cellIn(slot),
    }),
    jumps: instructions.flatMap((one, pc) => ('to' in one ? [[pc, one.to] as const] : [])),
  }
}
