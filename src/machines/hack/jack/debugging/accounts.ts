/** Which writes Jack has a word for: assignments, arguments and results. The others are temporaries. */

import * as E from 'fp-ts/Either'
import type { Held, Slot, Write } from '../../../../core/machine/dataflow'
import type { Account } from '../../../../core/machine/source-level'
import { HEAP, isIn, POINTER_NAMES, SCREEN, STACK, THIS_ADDRESS } from '../../layout'
import { peek, stackPointer } from '../../vm/ram'
import { baseOf } from '../../vm/segments'
import type { Hack } from '../../vm/state'
import type { Generated } from '../compiler/generate'
import { cellsOf } from '../compiler/symbols'
import { inFrame, type Known } from './cells'

/** What the array of the next command holds, if that command reaches an element. */
export const arrayOf = (known: Known, state: Hack): number | undefined => {
  const { cell } = known.generated[state.pc] ?? {}
  const array = cell?.index && inFrame(known, state, cell.name.text)
  return array && E.isRight(array) ? peek(state, array.right.address) : undefined
}

/** The name of a slot, if it is the variable or the element that the next command reaches. */
const nameOfCell = (known: Known, slot: Slot, state: Hack): string | undefined => {
  const { cell } = known.generated[state.pc] ?? {}
  const { command, scope } = known.linked.commands.get(state.pc) ?? {}
  if (!cell || !command || !('segment' in command) || command.segment === 'constant')
    return undefined
  if (slot !== baseOf(command.segment, scope, state) + command.index) return undefined
  const array = arrayOf(known, state)
  return array === undefined ? cell.name.text : `${cell.name.text}[${slot - array}]`
}

export const heldBy = (known: Known, slot: Slot, state: Hack): Held | undefined => {
  const location =
    nameOfCell(known, slot, state) ??
    known.statics.findKey(E.exists(({ address }) => address === slot))
  return location === undefined ? undefined : { location, value: peek(state, slot) }
}

const parameterOf = (
  { signatures }: Known,
  { to, index }: NonNullable<Generated['passes']>,
): string =>
  [...(to.object ? ['this'] : []), ...(signatures.get(to.name)?.parameters ?? [])][index] ??
  `argument ${index}`

/** The built-ins whose result is in the heap already. Of any other's reads there, none is the program's data. */
const READERS = /^(Memory\.peek|String\.(charAt|length|intValue)|Keyboard\.keyPressed)$/

/** The name of a write to the stack that outlasts its expression. */
const nameOnStack = (
  known: Known,
  own: Generated,
  slot: Slot,
  before: Hack,
  after: Hack,
): string | undefined => {
  const { command } = known.linked.commands.get(before.pc) ?? {}
  if (command?.op === 'function')
    return cellsOf(own.scope.subroutine, 'var')[slot - before.pointers.local]?.name.text
  if (command?.op === 'return')
    return slot === before.pointers.argument ? `${own.scope.name}()` : undefined
  if (slot !== stackPointer(after.stack) - 1 || after.pc !== before.pc + 1) return undefined
  if (command?.op === 'built-in' && own.call) return `${command.name}()`
  return own.passes && parameterOf(known, own.passes)
}

/** Absent for a write of code that has no source. */
export const accountOf = (
  known: Known,
  write: Write,
  before: Hack,
  after: Hack,
): Account | undefined => {
  const own = known.generated[before.pc]
  if (own === undefined) return undefined
  const { slot } = write
  const { command } = known.linked.commands.get(before.pc) ?? {}
  const runsBuiltIns = command?.op === 'built-in' || command?.op === 'return'
  const isReader = command?.op === 'built-in' && READERS.test(command.name)
  const isData = (read: Slot): boolean =>
    read < HEAP.first || !runsBuiltIns || isReader || (read === slot && isIn(SCREEN, slot))
  // Every field depends on which object is the current one, so that is no news.
  const isObvious = (read: Slot): boolean => read === THIS_ADDRESS && own.cell !== undefined
  const reads = write.reads.filter((read) => isData(read) && !isObvious(read))
  const implied = write.reads.filter(isObvious)
  if (slot < POINTER_NAMES.length || write.root === 'freed' || before.mode === 'booting')
    return { reads, implied }
  const assigned = command?.op === 'pop' ? nameOfCell(known, slot, before) : undefined
  if (assigned) return { name: assigned, isAssignment: true, reads, implied }
  if (slot >= HEAP.first) return { name: `RAM[${slot}]`, isAssignment: true, reads, implied }
  return {
    name: isIn(STACK, slot) ? nameOnStack(known, own, slot, before, after) : undefined,
    reads,
    implied,
  }
}
