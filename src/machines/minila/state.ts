import { Record } from 'immutable'
import type { State } from '../../core/machine'
import * as Memory from '../../core/memory'
import * as Stack from '../../core/stack'
import { bitsAtMost } from './integers'
import type { Values } from './values'

/** The variables. Each name becomes a slot at load, so no step looks a name up. */
export interface Environment {
  /** An unset slot holds the number 0, which no `bigint` equals. */
  readonly slots: Memory.Memory<bigint>
  /** The slots that are set. The one first stored is at the bottom. */
  readonly order: Stack.Stack<number>
  /** At most how many bits the values take. */
  readonly bits: number
}

export interface Minila {
  readonly stack: Values
  readonly environment: Environment
  readonly halted: boolean
  readonly pc: number
}

const emptyEnvironment = (size: number): Environment => ({
  slots: Memory.make(size),
  order: Stack.empty,
  bits: 0,
})

const MinilaRecord = Record<Minila>(
  { stack: Stack.empty, environment: emptyEnvironment(0), halted: false, pc: 0 },
  'Minila',
)

export const initialState = (variables: number): State<Minila> =>
  MinilaRecord({ environment: emptyEnvironment(variables) })

export const lookUp = ({ slots }: Environment, slot: number): bigint | undefined => {
  const value = Memory.get(slots, slot)
  return typeof value === 'bigint' ? value : undefined
}

export const bind = (environment: Environment, slot: number, value: bigint): Environment => {
  const old = lookUp(environment, slot)
  return {
    slots: Memory.set(environment.slots, slot, value),
    order: old === undefined ? Stack.push(environment.order, slot) : environment.order,
    bits: environment.bits + bitsAtMost(value) - (old === undefined ? 0 : bitsAtMost(old)),
  }
}

/** The bits that a state's integers take beyond the 64 of a small one. */
export const extraBits = ({ stack, environment }: Minila): number =>
  Math.max(
    0,
    (stack?.bits ?? 0) +
      environment.bits -
      64 * (Stack.size(stack) + Stack.size(environment.order)),
  )

export const sameState = (a: Minila, b: Minila): boolean =>
  a.pc === b.pc &&
  a.halted === b.halted &&
  a.environment.slots.digest === b.environment.slots.digest &&
  Stack.same(a.stack, b.stack) &&
  Memory.same(a.environment.slots, b.environment.slots)
