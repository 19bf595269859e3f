/** Whether a thread may be about to pass a barrier. A wrong yes only costs a step of the definition. */

import { isAmong, type Armed } from '../../../../core/run/threading'
import * as Stack from '../../../../core/state/stack'
import type { Hack } from '../state'
import type { Context } from './context'
import type { Cells, Values } from './expressions'
import type { Superinstruction } from './superinstructions'

/** The size and the top three values tell most stacks apart, and need no call. */
const resembles = (a: Values, b: Values): boolean =>
  a === undefined || b === undefined
    ? a === b
    : a.size === b.size &&
      a.top === b.top &&
      a.rest?.top === b.rest?.top &&
      a.rest?.rest?.top === b.rest?.rest?.top

/** Hack's stack is short enough for plain recursion. The two have one size. */
const sameValues = (a: Values, b: Values): boolean =>
  a === b || (a !== undefined && b !== undefined && a.top === b.top && sameValues(a.rest, b.rest))

const mayBe = (saved: Hack, stack: Values, context: Context, memory: Cells): boolean =>
  resembles(saved.stack, stack) &&
  saved.memory.digest === memory.digest &&
  saved.pointers.local === context.local &&
  saved.pointers.this === context.this &&
  saved.pointers.that === context.that &&
  sameValues(saved.stack, stack)

/**
 * Whether a superinstruction has an address that is a barrier, or may pass through a saved state.
 * Those were `rewound`, so they are compared at its start, without the values that it takes.
 */
export const isAtBarrier = (
  { pc, length, held }: Pick<Superinstruction, 'pc' | 'length' | 'held'>,
  found: Values,
  context: Context,
  memory: Cells,
): boolean => {
  const { near, far, addresses } = context.barriers
  const stack = held === 0 ? found : Stack.drop(found, held)
  return (
    (near !== undefined && near.pc === pc && mayBe(near, stack, context, memory)) ||
    (far !== undefined && far.pc === pc && mayBe(far, stack, context, memory)) ||
    (addresses.length > 0 && isAmong(addresses, pc, length))
  )
}

const mayLieIn = (saved: Hack | undefined, pc: number, length: number, stack: Values): boolean =>
  saved !== undefined && saved.pc >= pc && saved.pc < pc + length && resembles(saved.stack, stack)

/** Whether some commands, which write to memory and leave this stack, can be run with no further test. */
export const isClear = (
  barriers: Armed<Hack>,
  pc: number,
  length: number,
  stack: Values,
): boolean =>
  barriers.cells.length === 0 &&
  !mayLieIn(barriers.near, pc, length, stack) &&
  !mayLieIn(barriers.far, pc, length, stack) &&
  !isAmong(barriers.addresses, pc, length)
