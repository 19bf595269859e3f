/** What each command reads and writes. A slot is an address in the RAM. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import {
  copy,
  made,
  NOTHING,
  reading,
  writing,
  type Dataflow,
  type Footprint,
  type Slot,
  type Write,
} from '../../core/machine/dataflow'
import { parseLocationName } from '../../core/state/location'
import * as Stack from '../../core/state/stack'
import { FRAME_SIZE, isIn, POINTER_NAMES, sizeOf, STACK, TEMP } from './layout'
import type { Linked, Scope } from './link'
import { scopeOf } from './locations'
import { peek, stackPointer } from './ram'
import { argumentCount, baseOf } from './segments'
import type { Hack } from './state'
import type { Command, Stored } from './syntax'

const [SP, LCL, ARG, THIS, THAT] = [0, 1, 2, 3, 4]

const SAVED = [LCL, ARG, THIS, THAT]

/** SP is the stack's height, and so no cause of what is pushed: or every step would be one. */
const MOVES_SP = copy(SP, SP)

const freed = (address: number): Write => made(address, 'freed')

/** A copy to or from a segment's cell, which also reads that segment's pointer. */
const through = (segment: Stored, slot: Slot, from: Slot): Write => {
  if (segment === 'this' || segment === 'that')
    return copy(slot, from, segment === 'this' ? THIS : THAT)
  return segment === 'local' || segment === 'argument'
    ? { slot, reads: [from], implied: [segment === 'local' ? LCL : ARG] }
    : copy(slot, from)
}

/** A step reads SP to find the top of the stack, also where it does not move it. */
const atTop = (...writes: ReadonlyArray<Write>): Footprint => ({ alsoReads: [SP], writes })

const pop = (write: Write, top: Slot): Footprint =>
  write.slot === top || write.slot === SP
    ? atTop(write, write.slot === SP ? freed(top) : MOVES_SP)
    : writing(write, freed(top), MOVES_SP)

const call = (sp: number): Footprint =>
  writing(
    made(sp, 'return-address'),
    ...SAVED.map((pointer) => copy(sp + pointer, pointer)),
    made(LCL, 'stack-height'),
    made(ARG, 'stack-height'),
    MOVES_SP,
  )

const leave = ({ pointers: { local, argument } }: Hack, sp: number): Footprint => {
  if (local <= STACK.first) return reading(LCL)
  const frame = local - FRAME_SIZE
  const { writes } = writing(
    through('argument', argument, sp - 1),
    ...SAVED.map((pointer) => through('local', pointer, frame + pointer)),
    copy(SP, ARG),
    ...makeBy(sp - argument - 1, (offset) => freed(argument + 1 + offset)),
  )
  return { alsoReads: [frame, SP], writes }
}

// prettier-ignore
const footprintOf = (command: Command<number>, scope: Scope, state: Hack): Footprint => {
  const sp = stackPointer(state.stack)
  const [x, y] = [sp - 2, sp - 1]
  const cell = (segment: Stored, index: number): Slot => baseOf(segment, scope, state) + index
  switch (command.op) {
    case 'push':     return writing(command.segment === 'constant' ? copy(sp) : through(command.segment, sp, cell(command.segment, command.index)), MOVES_SP)
    case 'pop':      return pop(through(command.segment, cell(command.segment, command.index), y), y)
    case 'neg':
    case 'not':      return atTop(copy(y, y))
    case 'goto':     return NOTHING
    case 'if-goto':  return { alsoReads: [y], writes: [freed(y), MOVES_SP] }
    case 'function': return command.count === 0 || command.name.text === 'Sys.halt' ? NOTHING : writing(...makeBy(command.count, (index) => copy(sp + index)), MOVES_SP)
    case 'call':     return call(sp)
    case 'return':   return leave(state, sp)
    default:         return pop(copy(x, x, y), y)
  }
}

/** An address as the function in progress would name it. */
const nameOf = (linked: Linked, address: number, state: Hack): string => {
  const { locals = 0, statics } = scopeOf(linked, state) ?? {}
  const { local, argument } = state.pointers
  const sp = stackPointer(state.stack)
  const isOnStack = address >= STACK.first && address < sp
  const within = (name: string, first: number, count: number): string | undefined =>
    address >= first && address < first + count ? `${name}[${address - first}]` : undefined
  if (isOnStack) {
    return (
      within('local', local, locals) ??
      within('argument', argument, argumentCount(state)) ??
      `stack[${sp - 1 - address}]`
    )
  }
  return (
    POINTER_NAMES[address] ??
    within('temp', TEMP.first, sizeOf(TEMP)) ??
    (statics && within('static', statics.first, statics.count)) ??
    `RAM[${address}]`
  )
}

/** `that` reaches all of RAM. */
const setsPointer = (command: Command<number>): boolean =>
  command.op === 'pop'
    ? ['pointer', 'that'].includes(command.segment)
    : ['call', 'return'].includes(command.op)

export const dataflow = (linked: Linked): Dataflow<Hack> => {
  const commands = linked.commands.toArray()
  const addressesOf = (holds: (command: Command<number>) => boolean): ReadonlyArray<number> =>
    commands.flatMap(({ command }, pc) => (holds(command) ? [pc] : []))
  return {
    footprint: (state) => {
      const next = commands[state.pc]
      return next ? footprintOf(next.command, next.scope, state) : NOTHING
    },
    slotOf: (text) => {
      const { name, index } = parseLocationName(text) ?? {}
      if (index === undefined) return () => POINTER_NAMES.findIndex((pointer) => pointer === name)
      if (name === 'stack') {
        return ({ stack }) =>
          index < Stack.size(stack) ? stackPointer(stack) - 1 - index : undefined
      }
      // Any other segment has been pinned to its cell, unless that is outside the RAM.
      return () => (name === 'RAM' ? index : name === 'temp' ? TEMP.first + index : undefined)
    },
    held: (slot, state) => ({ location: nameOf(linked, slot, state), value: peek(state, slot) }),
    writersOf: (slot) => {
      if (SAVED.includes(slot)) return { addresses: addressesOf(setsPointer) }
      return slot === SP || isIn(STACK, slot)
        ? undefined
        : { addresses: addressesOf(({ op }) => op === 'pop'), cell: slot }
    },
    holderOf: (slot, { stack, pointers }) => {
      if (SAVED.includes(slot)) return pointers
      const depth = stackPointer(stack) - 1 - slot
      return depth < 0 ? undefined : Stack.drop(stack, depth)
    },
  }
}
