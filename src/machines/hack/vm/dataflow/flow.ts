/** Where each command may lead, and what it may write. */

import { onStack, type Flow, type Slot, type Target } from '../../../../core/machine/dataflow'
import { HEAP, isIn, SCREEN, TEMP } from '../../layout'
import type { Scope } from '../link'
import { baseOf } from '../segments'
import type { Hack } from '../state'
import type { Command, Stored } from '../syntax'

/** `that` can reach the stack too, but to count that would tie every local to every array. */
const HEAP_OR_SCREEN: Target<Hack> = { any: (slot) => slot >= HEAP.first }

export const IN_HEAP = { any: (slot: Slot): boolean => isIn(HEAP, slot) }
const ON_SCREEN: Target<Hack> = { any: (slot) => isIn(SCREEN, slot) }

/** What built-ins write beside their result. The first that fits counts. */
const EFFECTS: ReadonlyArray<readonly [RegExp, ReadonlyArray<Target<Hack>>]> = [
  [/^(Math|Sys)\.|\.(peek|keyPressed|length|charAt|intValue|setColor)$/, []],
  [/^(Screen|Output)\./, [ON_SCREEN]],
  [/^(Array|String)\.|^Memory\.(alloc|deAlloc)$/, [IN_HEAP]],
  [/./, [HEAP_OR_SCREEN]],
]

const targetOf = (segment: Stored, index: number, scope: Scope): Target<Hack> => {
  if (segment === 'this') return IN_HEAP
  if (segment === 'that') return HEAP_OR_SCREEN
  if (segment === 'static') return scope.statics.first + index
  if (segment === 'temp') return TEMP.first + index
  return { at: (state) => baseOf(segment, scope, state) + index }
}

const builtIn = (name: string, count: number, next: number): Flow<Hack> => {
  const { writes = [], ...flow } = onStack(next, count, 1)
  if (name === 'Sys.halt' || name === 'Sys.error') return { next: [], isIndirect: true }
  const [, effects = []] = EFFECTS.find(([names]) => names.test(name)) ?? []
  // It may call a function of the program's own OS.
  return { ...flow, writes: [...writes, ...effects], isIndirect: true }
}

// prettier-ignore
export const flowOf = (command: Command<number>, scope: Scope, pc: number): Flow<Hack> => {
  const next = pc + 1
  switch (command.op) {
    case 'push':     return onStack(next, 0, 1)
    case 'pop':      return { next: [next], writes: [targetOf(command.segment, command.index, scope)], growth: -1 }
    case 'neg':
    case 'not':      return onStack(next, 1, 1)
    case 'goto':     return { next: command.to === pc ? [] : [command.to], isIndirect: command.lands !== undefined }
    case 'if-goto':  return { next: [next, command.to], growth: -1, isIndirect: command.lands !== undefined }
    case 'function': return { next: [next], growth: command.count }
    case 'call':     return { ...onStack(next, command.count, 1), calls: command.to }
    case 'built-in': return builtIn(command.name, command.builtIn.length, next)
    case 'bad-call':
    case 'return':   return { next: [], isIndirect: true }
    default:         return onStack(next, 2, 1)
  }
}
