/**
 * When the CPU's RAM agrees with the VM's: on the pointers, `temp`, the stack below SP, the statics,
 * the heap and the screen. Return addresses are exempt, and so is all that a translator may use.
 */

import { tailRec } from 'fp-ts/ChainRec'
import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { Counted } from '../../../../core/run/fold'
import * as Memory from '../../../../core/state/memory'
import * as Stack from '../../../../core/state/stack'
import { cellWrittenBy, hasHalted, stepOrHalt } from '../../cpu/instructions'
import type { Cpu } from '../../cpu/state'
import { FRAME_SIZE, HEAP, isIn, STACK, STATICS, TEMP } from '../../layout'
import { peek, stackPointer } from '../../vm/ram'
import type { Hack } from '../../vm/state'

export type Addresses = ReadonlyArray<number>

/** One machine of the two. */
export interface Side<S> extends Counted<S> {
  /** The cells in the statics' area that it has written, in the order of their first write. */
  readonly statics: Addresses
}

export const withStatic = (statics: Addresses, written: number | undefined): Addresses =>
  written !== undefined && isIn(STATICS, written) && !statics.includes(written)
    ? [...statics, written]
    : statics

/** A state of the VM that the CPU should come to. */
export interface Goal {
  readonly vm: Side<Hack>
  /** The cells that may have changed since the two last agreed. */
  readonly touched: Addresses
  /** Those of them that a `pop` wrote above SP, where a script may have put a segment. */
  readonly aboveStack: Addresses
}

export const isReturnAddress = (vm: Hack, address: number): boolean => {
  const isInFrames = (local: number, calls: Stack.Stack<number>): boolean =>
    calls !== undefined &&
    isIn(STACK, local) &&
    (address === local - FRAME_SIZE ||
      (address < local - FRAME_SIZE && isInFrames(peek(vm, local - 4), calls.rest)))
  return isInFrames(vm.pointers.local, vm.calls)
}

export const isCompared = ({ vm: { state }, aboveStack }: Goal, address: number): boolean => {
  if (!isIn(STACK, address)) return address <= TEMP.last || address >= HEAP.first
  return address < stackPointer(state.stack)
    ? !isReturnAddress(state, address)
    : aboveStack.includes(address)
}

export const differsAt = (goal: Goal, cpu: Cpu, address: number): boolean =>
  peek(goal.vm.state, address) !== Memory.get(cpu.memory, address) && isCompared(goal, address)

/**
 * A translator may name its statics as it likes, and keep variables of its own among them. But both
 * machines first write them in the same order, so the VM's values must come up in order among the CPU's.
 */
export const staticsAgree = (vm: Side<Hack>, cpu: Side<Cpu>): boolean => {
  const isNext = (found: number, address: number): boolean =>
    Memory.get(cpu.state.memory, address) === Memory.get(vm.state.memory, vm.statics[found] ?? 0)
  const count = cpu.statics.reduce((found, address) => found + Number(isNext(found, address)), 0)
  return count >= vm.statics.length
}

/** An instruction that wrote to the RAM, and the CPU just after it. */
export interface Write {
  readonly pc: number
  readonly address: number
  readonly cpu: Side<Cpu>
}

/** The CPU after a step, unless it halts, faults or has taken `until` steps. */
export const nextState = (
  { steps, state }: Counted<Cpu>,
  until: number,
): Counted<Cpu> | undefined => {
  const next = steps < until && !hasHalted(state) ? stepOrHalt(state) : undefined
  return next && E.isRight(next) ? { steps: steps + 1, state: next.right } : undefined
}

export const statesFrom = (first: Counted<Cpu>, count: number): ReadonlyArray<Counted<Cpu>> => [
  first,
  ...unfold(first, (here) => {
    const next = nextState(here, first.steps + count)
    return next ? O.some([next, next] as const) : O.none
  }),
]

const nextWrite = (from: Side<Cpu>, until: number): Write | undefined =>
  tailRec(from, (here: Counted<Cpu>): E.Either<Counted<Cpu>, Write | undefined> => {
    const [next, address] = [nextState(here, until), cellWrittenBy(here.state)]
    if (next === undefined) return E.right(undefined)
    if (address === undefined) return E.left(next)
    const cpu = { steps: next.steps, state: next.state, statics: withStatic(from.statics, address) }
    return E.right({ pc: here.state.pc, address, cpu })
  })

export const writesWithin = (count: number, from: Side<Cpu>): ReadonlyArray<Write> =>
  unfold(from, (cpu) => {
    const write = nextWrite(cpu, from.steps + count)
    return write ? O.some([write, write.cpu] as const) : O.none
  })

/** The cells that differ after a write, given those that did before it. */
export const differingAfter = (
  goal: Goal,
  before: Addresses,
  { address, cpu }: Write,
): Addresses => {
  const others = before.filter((one) => one !== address)
  return differsAt(goal, cpu.state, address) ? [...others, address] : others
}

export const differing = (goal: Goal, { state }: Side<Cpu>): Addresses =>
  goal.touched.filter((address) => differsAt(goal, state, address))

/**
 * The first state of the CPU, within `count` steps, that agrees with a goal. It may come before the
 * end of a command's code. That is safe, since every later agreement then still lies ahead.
 */
export const seek = (
  goal: Goal,
  from: Side<Cpu>,
  count: number,
  allows: (write: Write) => boolean = () => true,
): Side<Cpu> | undefined =>
  tailRec([from, differing(goal, from)] as const, ([cpu, wrong]) => {
    if (wrong.length === 0 && staticsAgree(goal.vm, cpu)) return E.right(cpu)
    const write = nextWrite(cpu, from.steps + count)
    return write && allows(write)
      ? E.left([write.cpu, differingAfter(goal, wrong, write)] as const)
      : E.right<never, Side<Cpu> | undefined>(undefined)
  })
