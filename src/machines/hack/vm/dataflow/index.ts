/** What each command reads and writes. A slot is an address in the RAM. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import {
  copy,
  made,
  NOTHING,
  testing,
  writing,
  type Dataflow,
  type Footprint,
  type Slot,
  type Write,
} from '../../../../core/machine/dataflow'
import { parseLocationName } from '../../../../core/state/location'
import * as Stack from '../../../../core/state/stack'
import {
  HEAP,
  isIn,
  KEYBOARD_ADDRESS,
  POINTER_NAMES,
  screenAddress,
  sizeOf,
  STACK,
  TEMP,
} from '../../layout'
import { workOf } from '../../os/watching'
import type { Step } from '../calls'
import { parsePixel } from '../../devices'
import type { Linked, Scope } from '../link'
import { scopeOf } from '../locations'
import { peek, stackPointer } from '../ram'
import { argumentCount, baseOf } from '../segments'
import type { Hack } from '../state'
import type { Command, Stored } from '../syntax'
import { movesKey } from '../typing'
import { footprintOfWork } from './built-ins'
import { flowOf } from './flow'
import { call, freed, leave, MOVES_SP, SAVED, SP, through } from './frames'

/** A step reads SP to find the top of the stack, also where it does not move it. */
const atTop = (...writes: ReadonlyArray<Write>): Footprint => ({ alsoReads: [SP], writes })

const pop = (write: Write, top: Slot): Footprint =>
  write.slot === top || write.slot === SP
    ? atTop(write, write.slot === SP ? freed(top) : MOVES_SP)
    : writing(write, freed(top), MOVES_SP)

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
    case 'goto':
    case 'bad-call':
    case 'built-in': return NOTHING
    case 'if-goto':  return { ...testing(y), writes: [freed(y), MOVES_SP] }
    case 'function': return command.count === 0 || (scope.isBare && scope.name === 'Sys.halt') ? NOTHING : writing(...makeBy(command.count, (index) => copy(sp + index)), MOVES_SP)
    case 'call':     return call(sp)
    case 'return':   return leave(state.pointers, sp)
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
    : ['call', 'built-in', 'return'].includes(command.op)

export const dataflow = (linked: Linked, step: Step): Dataflow<Hack> => {
  const commands = linked.commands.toArray()
  const bootsAt = (pc: number): boolean => linked.start.mode === 'booting' && pc === linked.start.pc
  const addressesOf = (holds: (command: Command<number>) => boolean): ReadonlyArray<number> =>
    commands.flatMap(({ command }, pc) => (holds(command) || bootsAt(pc) ? [pc] : []))
  const mayRunBuiltIns = ({ op }: Command<number>): boolean =>
    op === 'built-in' || (op === 'return' && linked.usesBuiltIns)
  const ofCommand = (state: Hack): Footprint => {
    const next = commands[state.pc]
    if (next === undefined || state.mode === 'on-label') return NOTHING
    const work = linked.usesBuiltIns ? workOf(linked, state) : []
    const after = work.length > 0 ? step(state) : undefined
    return after && E.isRight(after)
      ? footprintOfWork(state, after.right, work, next.command.op === 'return')
      : footprintOf(next.command, next.scope, state)
  }
  return {
    footprint: (state) => {
      const own = ofCommand(state)
      return movesKey(linked, state)
        ? { ...own, writes: [...own.writes, made(KEYBOARD_ADDRESS, 'input')] }
        : own
    },
    flowAt: (pc) => {
      const { command, scope } = commands[pc] ?? {}
      return command && scope ? flowOf(command, scope, pc) : { next: [] }
    },
    slotOf: (text) => {
      const { name, index } = parseLocationName(text) ?? {}
      const pixel = parsePixel(text)
      if (pixel) return () => screenAddress(...pixel)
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
      const writes = (command: Command<number>): boolean =>
        command.op === 'pop' || (slot >= HEAP.first && mayRunBuiltIns(command))
      return slot === SP || isIn(STACK, slot) || (slot === KEYBOARD_ADDRESS && linked.pressesKeys)
        ? undefined
        : { addresses: addressesOf(writes), cell: slot }
    },
    isStacked: (slot) => isIn(STACK, slot),
    holderOf: (slot, { stack, pointers }) => {
      if (SAVED.includes(slot)) return pointers
      const depth = stackPointer(stack) - 1 - slot
      return depth < 0 ? undefined : Stack.drop(stack, depth)
    },
  }
}
