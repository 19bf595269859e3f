import { is, List, Map, OrderedSet } from 'immutable'
import * as Memory from '../../core/state/memory'
import { recordsBy, type Records } from '../../core/state/record'
import * as Stack from '../../core/state/stack'
import { bitsAtMost } from './integers'
import type { Values } from './values'

/** The variables. Each name becomes a slot at load, so no step looks a name up. */
export interface Environment {
  /** The name of each slot. */
  readonly names: ReadonlyArray<string>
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

const emptyEnvironment = (names: ReadonlyArray<string>): Environment => ({
  names,
  slots: Memory.make(names.length),
  order: Stack.empty,
  bits: 0,
})

export const initialState = (names: ReadonlyArray<string>): Minila => ({
  stack: Stack.empty,
  environment: emptyEnvironment(names),
  halted: false,
  pc: 0,
})

export const lookUp = ({ slots }: Environment, slot: number): bigint | undefined => {
  const value = Memory.get(slots, slot)
  return typeof value === 'bigint' ? value : undefined
}

export const bind = (environment: Environment, slot: number, value: bigint): Environment => {
  const old = lookUp(environment, slot)
  return {
    names: environment.names,
    slots: Memory.set(environment.slots, slot, value),
    order: old === undefined ? Stack.push(environment.order, slot) : environment.order,
    bits: environment.bits + bitsAtMost(value) - (old === undefined ? 0 : bitsAtMost(old)),
  }
}

/** The variables that are set, in order of first store. */
export const bindings = (environment: Environment): ReadonlyArray<readonly [string, bigint]> =>
  Stack.toArray(environment.order)
    .toReversed()
    .map((slot) => [environment.names[slot] ?? '', lookUp(environment, slot) ?? 0n])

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

/** The same variables in the slots of another program. Those that it does not name come last. */
const renumbered = (own: ReadonlyArray<string>, environment: Environment): Environment => {
  if (is(List(own), List(environment.names))) return environment
  const variables = bindings(environment)
  const names = OrderedSet(own)
    .union(variables.map(([name]) => name).toSorted())
    .toArray()
  return variables.reduce(
    (bound, [name, value]) => bind(bound, names.indexOf(name), value),
    emptyEnvironment(names),
  )
}

const byName = recordsBy<Minila>('Minila', ({ stack, environment, halted }) =>
  Map<string, unknown>({
    stack: Stack.toList(stack),
    variables: Map(bindings(environment)),
    halted,
  }),
)

/** A record may come from any program, and `names` are those of the one that will run it. */
export const records = (names: ReadonlyArray<string>): Records<Minila> => ({
  toRecord: byName.toRecord,
  fromRecord: (record) => {
    const state = byName.fromRecord(record)
    return { ...state, environment: renumbered(names, state.environment) }
  },
})
