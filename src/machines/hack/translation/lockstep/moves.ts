/** The VM's side of lockstep: its commands one at a time, each with the state that it calls for. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import type { Program } from '../../../../core/machine/machine'
import * as Memory from '../../../../core/state/memory'
import type { Cpu } from '../../cpu/state'
import { FRAME_SIZE, isIn, POINTER_NAMES, RAM, STACK, STATICS, TEMP } from '../../layout'
import type { Scope } from '../../vm/link'
import { peek, stackPointer } from '../../vm/ram'
import { baseOf } from '../../vm/segments'
import type { Hack } from '../../vm/state'
import type { Command } from '../../vm/syntax'
import { isReturnAddress, withStatic, type Goal, type Side, type Write } from './agreement'

/** The VM program. */
export interface Model {
  readonly program: Program<Hack>
  readonly commands: ReadonlyArray<{ readonly command: Command<number>; readonly scope: Scope }>
}

/** A command as the VM ran it. */
export interface Move extends Goal {
  readonly command: Command<number>
  readonly before: Side<Hack>
}

/** A move, and the CPU when its turn came. */
export interface Turn {
  readonly move: Move
  readonly cpu: Side<Cpu>
  /** Of a `return`: the turn of the `call` that it returns from. */
  readonly call?: Turn
}

/** How many instructions a usual translation may take for a move. */
export const allowance = ({ touched }: Move): number => 20 * touched.length

/** No translation of a command is anywhere near this much longer. */
export const PATIENCE = 4000

/** The address that the next command pushes from or pops to. */
export const cellUsedBy = ({ commands }: Model, state: Hack): number | undefined => {
  const { command, scope } = commands[state.pc] ?? {}
  return command && 'segment' in command && command.segment !== 'constant'
    ? baseOf(command.segment, scope, state) + command.index
    : undefined
}

export const cellPoppedBy = (model: Model, state: Hack): number | undefined =>
  model.commands[state.pc]?.command.op === 'pop' ? cellUsedBy(model, state) : undefined

export const POINTERS = POINTER_NAMES.map((_, address) => address)

/** A label may take a step of its own, which does nothing. */
const pastLabels = (model: Model, vm: Side<Hack>): Side<Hack> => {
  const next = vm.state.mode === 'on-label' ? model.program.step(vm.state) : undefined
  return next && E.isRight(next) ? { ...vm, steps: vm.steps + 1, state: next.right } : vm
}

/** The VM's next move, unless it has halted, faults or calls a built-in. */
export const moveFrom = (model: Model, before: Side<Hack>): Move | undefined => {
  const command = model.commands[before.state.pc]?.command
  if (command === undefined || command.op === 'built-in' || model.program.halted(before.state))
    return undefined
  const next = model.program.step(before.state)
  if (E.isLeft(next)) return undefined
  const state = next.right
  const popped = cellPoppedBy(model, before.state)
  const sp = stackPointer(state.stack)
  const lowest = Math.min(stackPointer(before.state.stack), sp - 1)
  const stacked = popped === undefined ? makeBy(sp - lowest, (offset) => lowest + offset) : [popped]
  return {
    command,
    before,
    vm: pastLabels(model, {
      steps: before.steps + 1,
      state,
      statics: withStatic(before.statics, popped),
    }),
    touched: [...POINTERS, ...stacked],
    aboveStack: popped !== undefined && popped >= sp ? [popped] : [],
  }
}

/** The cell in which a command leaves its result, if that is the top of the stack. */
export const resultCell = ({ command, vm }: Move): number | undefined =>
  ['pop', 'goto', 'if-goto', 'function', 'call', 'return'].includes(command.op)
    ? undefined
    : stackPointer(vm.state.stack) - 1

/** Whether a write looks like a part of a command's code: it leaves the stack alone but for its top. */
export const isWithin = (
  { before, vm, touched }: Move,
  { address, cpu }: Write,
  slack: number,
): boolean => {
  const [from, to] = [stackPointer(before.state.stack), stackPointer(vm.state.stack)]
  const top = { first: Math.min(from, to - 1) - slack, last: Math.max(from, to) }
  return address === 0
    ? isIn(top, Memory.get(cpu.state.memory, 0))
    : !isIn(STACK, address) || isIn(top, address) || touched.includes(address)
}

/** Whether a move depends on what the book leaves to the translator, so that a right one may differ. */
export const isUnspecified = (
  model: Model,
  { command, before: { state } }: Move,
  cpu: Cpu,
): boolean => {
  const [sp, { local }] = [stackPointer(state.stack), state.pointers]
  const isInFunction = model.commands[state.pc]?.scope.locals !== undefined
  if (isInFunction && sp < local && sp >= local - FRAME_SIZE) return true
  const address = cellUsedBy(model, state)
  if (
    address === undefined ||
    !isIn(RAM, address) ||
    !('segment' in command) ||
    command.segment === 'static'
  )
    return false
  if (address > TEMP.last && address <= STATICS.last) return true
  if (command.op === 'pop')
    return address < POINTER_NAMES.indexOf('THIS') || isReturnAddress(state, address)
  const isFreed = isInFunction && address >= sp && address <= STACK.last
  return (
    address === 0 ||
    isReturnAddress(state, address) ||
    (isFreed && peek(state, address) !== Memory.get(cpu.memory, address))
  )
}
