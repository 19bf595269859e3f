import { Map } from 'immutable'
import * as Memory from '../../core/state/memory'
import { recordsBy, type Records } from '../../core/state/record'
import * as Stack from '../../core/state/stack'

/** An `ICALL` that has not returned. */
export interface Call {
  readonly site: number
  readonly target: number
}

export interface StackMachine {
  readonly stack: Stack.Stack<number>
  readonly memory: Memory.Memory<number>
  /** The first address that `IALLOC` has not handed out. */
  readonly free: number
  readonly linesRead: number
  readonly output: Stack.Stack<number>
  /** For backtraces only: a return address on the stack looks like any other number. */
  readonly calls: Stack.Stack<Call>
  readonly halted: boolean
  readonly pc: number
}

export const initialState = (memorySize: number): StackMachine => ({
  stack: Stack.empty,
  memory: Memory.make(memorySize),
  free: 0,
  linesRead: 0,
  output: Stack.empty,
  calls: Stack.empty,
  halted: false,
  pc: 0,
})

/** A running state with these parts replaced. Naming each field is far quicker than a spread. */
export const updated = (
  state: StackMachine,
  stack: Stack.Stack<number>,
  calls: Stack.Stack<Call>,
  pc: number,
  memory = state.memory,
): StackMachine => {
  const { free, linesRead, output } = state
  return { stack, memory, free, linesRead, output, calls, halted: false, pc }
}

export const sameState = (a: StackMachine, b: StackMachine): boolean =>
  a.pc === b.pc &&
  a.halted === b.halted &&
  a.free === b.free &&
  a.linesRead === b.linesRead &&
  a.memory.digest === b.memory.digest &&
  Stack.same(a.output, b.output) &&
  Stack.same(a.stack, b.stack) &&
  Memory.same(a.memory, b.memory)

export const records: Records<StackMachine> = recordsBy(
  'StackMachine',
  ({ stack, memory, free, linesRead, output, halted }) =>
    Map<string, unknown>({
      stack: Stack.toList(stack),
      size: memory.size,
      memory: Memory.toMap(memory),
      free,
      linesRead,
      output: Stack.toList(output),
      halted,
    }),
)
