import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import type { Result } from '../../core/errors/error'
import * as Memory from '../../core/state/memory'
import { recordsBy, type Records } from '../../core/state/record'
import * as Stack from '../../core/state/stack'

export const REGISTER_NAMES = ['x', 'y', 'q1', 'q2'] as const
export type RegisterName = (typeof REGISTER_NAMES)[number]

export type Registers = { readonly [Name in RegisterName]: number }

export interface Fml {
  /** Code and data alike. */
  readonly memory: Memory.Memory<number>
  readonly registers: Registers
  readonly stack: Stack.Stack<number>
  /** The addresses at which subroutines and interrupts resume. */
  readonly jumps: Stack.Stack<number>
  readonly halted: boolean
  readonly pc: number
}

/** The state with code loaded at a base address, where it starts. */
export const initialState = (
  memorySize: number,
  base: number,
  words: ReadonlyArray<number>,
): Fml => ({
  memory: Memory.setAll(Memory.make<number>(memorySize), base, words),
  registers: { x: 0, y: 0, q1: 0, q2: 0 },
  stack: Stack.empty,
  jumps: Stack.empty,
  halted: false,
  pc: base,
})

/** The registers, with one replaced. Spelling out the four is quicker than a spread. */
export const withRegister = (old: Registers, name: RegisterName, value: number): Registers => ({
  x: name === 'x' ? value : old.x,
  y: name === 'y' ? value : old.y,
  q1: name === 'q1' ? value : old.q1,
  q2: name === 'q2' ? value : old.q2,
})

/** Goes on at an address, with these parts replaced. Naming each field is far quicker than a spread. */
export const goTo = (
  state: Fml,
  stack: Stack.Stack<number>,
  pc: number,
  registers = state.registers,
  memory = state.memory,
): Result<Fml> => E.right({ memory, registers, stack, jumps: state.jumps, halted: false, pc })

/** Goes on at an address, with another jump stack. */
export const withJumps = (
  { memory, registers, stack }: Fml,
  jumps: Stack.Stack<number>,
  pc: number,
): Fml => ({ memory, registers, stack, jumps, halted: false, pc })

const sameRegisters = (a: Registers, b: Registers): boolean =>
  a.x === b.x && a.y === b.y && a.q1 === b.q1 && a.q2 === b.q2

export const sameState = (a: Fml, b: Fml): boolean =>
  a.pc === b.pc &&
  a.halted === b.halted &&
  a.memory.digest === b.memory.digest &&
  sameRegisters(a.registers, b.registers) &&
  Stack.same(a.stack, b.stack) &&
  Stack.same(a.jumps, b.jumps) &&
  Memory.same(a.memory, b.memory)

export const records: Records<Fml> = recordsBy(
  'Fml',
  ({ memory, registers, stack, jumps, halted }) =>
    Map<string, unknown>({
      ...registers,
      stack: Stack.toList(stack),
      jumps: Stack.toList(jumps),
      size: memory.size,
      memory: Memory.toMap(memory),
      halted,
    }),
)
