import { Map } from 'immutable'
import * as Memory from '../../../core/state/memory'
import { recordsBy, type Records } from '../../../core/state/record'
import * as Stack from '../../../core/state/stack'
import { RAM, sizeOf, STACK } from '../layout'
import { osAsValue, sameOs, UNUSED, type Os } from '../os/state'

/** RAM[1] to RAM[4]. */
export interface Pointers {
  readonly local: number
  readonly argument: number
  readonly this: number
  readonly that: number
}

/**
 * Only a machine that is `entering` may run a `function`; any other has run into it. One that is
 * `on-label` or `booting` has a step to take before the command at `pc`.
 */
export type Mode = 'running' | 'entering' | 'on-label' | 'booting' | 'halted'

/** The RAM is kept in three parts, each quick for its own use. ./ram.ts shows them as one. */
export interface Hack {
  /** The cells from 256 up to SP, which is therefore not stored. */
  readonly stack: Stack.Stack<number>
  readonly pointers: Pointers
  /** Every other cell. */
  readonly memory: Memory.Memory<number>
  /** The address of each `call` in progress. A frame in RAM cannot be trusted for a backtrace. */
  readonly calls: Stack.Stack<number>
  readonly mode: Mode
  readonly pc: number
  readonly os: Os
}

/** A run that starts at a `function` has its locals and arguments at the bottom of the stack. */
export const initialState = (pc: number, mode: Mode, isAtFunction: boolean): Hack => {
  const base = isAtFunction && mode !== 'booting' ? STACK.first : 0
  return {
    stack: Stack.empty,
    pointers: { local: base, argument: base, this: 0, that: 0 },
    memory: Memory.make(sizeOf(RAM)),
    calls: Stack.empty,
    mode,
    pc,
    os: UNUSED,
  }
}

/** A running state with these parts replaced. Naming each field is far quicker than a spread. */
export const updated = (
  state: Hack,
  stack: Stack.Stack<number>,
  pc: number,
  pointers = state.pointers,
  memory = state.memory,
): Hack => ({ stack, pointers, memory, calls: state.calls, mode: 'running', pc, os: state.os })

const samePointers = (a: Pointers, b: Pointers): boolean =>
  a.local === b.local && a.argument === b.argument && a.this === b.this && a.that === b.that

export const sameState = (a: Hack, b: Hack): boolean =>
  a.pc === b.pc &&
  a.mode === b.mode &&
  a.memory.digest === b.memory.digest &&
  samePointers(a.pointers, b.pointers) &&
  Stack.same(a.stack, b.stack) &&
  Stack.same(a.calls, b.calls) &&
  sameOs(a.os, b.os) &&
  Memory.same(a.memory, b.memory)

/** Having been called or not matters only at a `function`. */
export const records = (isFunction: (pc: number) => boolean): Records<Hack> =>
  recordsBy<Hack>('Hack', ({ stack, pointers, memory, calls, mode, pc, os }) =>
    Map<string, unknown>({
      ...pointers,
      stack: Stack.toList(stack),
      memory: Memory.toMap(memory),
      calls: Stack.toList(calls),
      mode: mode === 'entering' && !isFunction(pc) ? 'running' : mode,
      os: osAsValue(os),
    }),
  )
