/** What each command reads and writes. */

import { Map } from 'immutable'
import {
  copy,
  namedSlot,
  NOTHING,
  onStack,
  slotsIn,
  stackSlot,
  testing,
  writing,
  type Dataflow,
  type Flow,
  type Footprint,
  type Slot,
} from '../../core/machine/dataflow'
import * as Stack from '../../core/state/stack'
import { lookUp, type Minila } from './state'
import type { Command } from './syntax'

export const dataflow = (
  commands: ReadonlyArray<Command>,
  names: ReadonlyArray<string>,
): Dataflow<Minila> => {
  const variables = Map(names.map((name, index) => [name, namedSlot(index)] as const))
  const variable = (name: string): Slot => variables.get(name, 0)

  // prettier-ignore
  const footprint = ({ pc, stack }: Minila): Footprint => {
    const command = commands[pc]
    const size = Stack.size(stack)
    const [x, y, above] = [stackSlot(size - 2), stackSlot(size - 1), stackSlot(size)]
    switch (command?.op) {
      case undefined:
      case 'jmp':
      case 'quit':  return NOTHING
      case 'cjmp':  return testing(y)
      case 'push':  return writing(copy(above))
      case 'load':  return writing(copy(above, variable(command.name)))
      case 'store': return writing(copy(variable(command.name), y))
      case 'mone':  return writing(copy(y, y))
      default:      return writing(copy(x, x, y))
    }
  }

  // prettier-ignore
  const flowAt = (pc: number): Flow<Minila> => {
    const command = commands[pc]
    switch (command?.op) {
      case undefined:
      case 'quit':  return { next: [] }
      case 'jmp':   return { next: [pc + command.offset] }
      case 'cjmp':  return { next: [pc + 1, pc + command.offset], growth: -1 }
      case 'push':
      case 'load':  return onStack(pc + 1, 0, 1)
      case 'store': return { next: [pc + 1], writes: [variable(command.name)], growth: -1 }
      case 'mone':  return onStack(pc + 1, 1, 1)
      default:      return onStack(pc + 1, 2, 1)
    }
  }

  const storesTo = (slot: Slot): ReadonlyArray<number> =>
    commands.flatMap((one, pc) => (one.op === 'store' && variable(one.name) === slot ? [pc] : []))

  return {
    ...slotsIn<Minila>({
      names,
      named: ({ environment }, index) => lookUp(environment, index),
      stacks: [['stack', (state) => state.stack]],
    }),
    footprint,
    flowAt,
    writersOf: (slot) =>
      slot === namedSlot(slot >> 2) ? { addresses: storesTo(slot) } : undefined,
    jumps: commands.flatMap((one, pc) => ('offset' in one ? [[pc, pc + one.offset] as const] : [])),
  }
}
