/** What differs between two states, with a cell named as the command that wrote it names it. */

import type { Change } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { stackChanges } from '../../../core/state/regions'
import { isIn, STACK } from '../layout'
import type { Linked } from './link'
import { addressIn } from './locations'
import { peek, stackPointer } from './ram'
import type { Hack } from './state'

const poppedInto = (linked: Linked, before: Hack, address: number): string | undefined => {
  const command = linked.commands.get(before.pc)?.command
  return command?.op === 'pop' &&
    addressIn(linked, command.segment, command.index, before) === address
    ? `${command.segment}[${command.index}]`
    : undefined
}

export const changesOfStack = (linked: Linked, before: Hack, after: Hack): ReadonlyArray<Change> =>
  stackChanges('stack', before.stack, after.stack).map((change) => {
    const address = STACK.first + (change.height ?? 0)
    return { ...change, address, location: poppedInto(linked, before, address) ?? change.location }
  })

/** A cell that is on the stack in both states is the stack's to report. */
export const changesOfMemory = (linked: Linked, before: Hack, after: Hack): Iterable<Change> => {
  const onStack = {
    first: STACK.first,
    last: Math.min(stackPointer(before.stack), stackPointer(after.stack)) - 1,
  }
  if (before.memory === after.memory) return []
  return Memory.differences(before.memory, after.memory)
    .filter((address) => !isIn(onStack, address) && peek(before, address) !== peek(after, address))
    .map((address) => ({
      region: 'memory',
      location: poppedInto(linked, before, address) ?? `RAM[${address}]`,
      address,
      from: peek(before, address),
      to: peek(after, address),
    }))
}
