/** The accelerator of any lifted machine that has a memory and at most four registers. */

import { constFalse, identity } from 'fp-ts/function'
import { Seq, Set } from 'immutable'
import { codeOf, instructionsOf, namedCellsOf } from '../lifted/code'
import type { Lifted, Lifting } from '../lifted/form'
import type { Accelerator, Barriers, Reached } from '../machine/accelerator'
import { arm, isAmong, trampolined } from '../run/threading'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import * as Memory from '../state/memory'
import type { Value } from '../state/value'
import { blocksOf, singleOf } from './blocks'
import type { Target } from './compose'
import { run, type Context, type Packed } from './run'

export type { Packed }

/** What a machine says of its states. The accelerator makes only values of the machine's own types. */
export interface Packing<S, V extends Value> {
  pack(state: S): Packed<V>
  unpack(state: Packed<V>): S
  /** Nothing, if the step faults or halts. */
  step(state: S): S | undefined
}

const targetOf = <S>(lifting: Lifting<S>, promoted: ReadonlyArray<number>): Target => ({
  shift: 32 - (lifting.wordSize ?? 32),
  size: lifting.memory?.size ?? 0,
  hasFloats: lifting.hasFloats === true,
  promoted,
})

const NO_BARRIERS = arm({ addresses: [], saved: undefined }, identity<Packed>)

const contextOf = (
  { shift, promoted: [inC = -1, inD = -1] }: Target,
  blocks: Context['blocks'],
  barriers = NO_BARRIERS,
  stopsWithin: Context['stopsWithin'] = constFalse,
): Context => ({ blocks, shift, inC, inD, barriers, stopsWithin })

/** A quick single step, for a machine whose definition does not take packed states. */
export const stepperOf = <S, V extends Value>(
  lifting: Lifting<S>,
): ((state: Packed<V>) => Packed<V> | undefined) => {
  const target = targetOf(lifting, [])
  const singles = instructionsOf(lifting).map((lifted, pc) => singleOf(target, lifted, pc))
  const context = contextOf(target, singles)
  return ({ pc, a, b, c, d, memory }) => {
    const { state, left } = run(context, pc, 1, a, b, c, d, memory)
    return left === 0 ? (state as Packed<V>) : undefined
  }
}

/** Writing a cell is slow, so two spare registers hold the cells that the program names most often. */
const promotedBy = <S>(
  { names, memory }: Lifting<S>,
  named: ReadonlyArray<number>,
): ReadonlyArray<number> =>
  Seq(names.length > 2 ? [] : named)
    .filter((address) => address >= 0 && address < (memory?.size ?? 0))
    .countBy(identity)
    .sort((x, y) => y - x)
    .keySeq()
    .take(2)
    .toArray()

/** Swaps the promoted cells with `c` and `d`, which otherwise hold 0. So it also undoes itself. */
const swapped = ({ promoted: [inC, inD] }: Target, state: Packed): Packed => {
  if (inC === undefined) return state
  const { a, b, c, d, memory, pc } = state
  const withC = Memory.set(memory, inC, c)
  return {
    a,
    b,
    c: Memory.get(memory, inC),
    d: inD === undefined ? d : Memory.get(memory, inD),
    memory: inD === undefined ? withC : Memory.set(withC, inD, d),
    pc,
  }
}

const compile = <S>(lifting: Lifting<S>): readonly [Target, Context['blocks']] => {
  const instructions = instructionsOf(lifting)
  const resolved = instructionsOf(codeOf({ ...lifting, at: (pc) => instructions[pc] }))
  const named = namedCellsOf({ length: resolved.length, at: (pc) => resolved[pc] })
  const target = targetOf(lifting, promotedBy(lifting, named))
  const targets = resolved.map(({ jump }: Lifted) => jump?.to)
  const leaders = Set<unknown>(targets).union(lifting.pointer?.labels ?? [])
  return [target, blocksOf(target, instructions, (pc) => leaders.has(pc))]
}

export const fastForwardOf = <S extends State, V extends Value>(
  lifting: Lifting<S>,
  { pack, unpack, step }: Packing<S, V>,
): Accelerator<S>['fastForward'] => {
  const compiled = lazily(() => compile(lifting))
  return ({ addresses, holds, cells = [], saved }: Barriers<S>) => {
    const [target, blocks] = compiled()
    if (cells.some((cell) => target.promoted.includes(cell)))
      return (state, left) => ({ state, left })
    const enter = (state: S): Packed => swapped(target, pack(state))
    const leave = (state: Packed): S => unpack(swapped(target, state) as Packed<V>)

    /** Trying the steps changes nothing. */
    const stopsWithin = (state: S | undefined, steps: number): boolean => {
      if (state === undefined || !isAmong(addresses, state.pc, steps)) return false
      if (addresses.includes(state.pc) && (holds === undefined || holds(state))) return true
      return isAmong(addresses, state.pc + 1, steps - 1) && stopsWithin(step(state), steps - 1)
    }
    const afterItsBlock = (state: S): S => {
      const next = step(state)
      const goesOn = next?.pc === state.pc + 1 && next.pc < blocks.length && !blocks[next.pc]
      return goesOn ? afterItsBlock(next) : (next ?? state)
    }
    /** From within a block, single steps lead to the next, unless a barrier may be in the way. */
    const toNextBlock = (state: S, left: number): Reached<S> => {
      const isWithin = state.pc < blocks.length && !blocks[state.pc]
      const isFree = left > 0 && cells.length === 0 && !addresses.includes(state.pc)
      const next = isWithin && isFree ? step(state) : undefined
      return next === undefined || saved?.some(({ pc }) => pc === next.pc)
        ? { state, left }
        : toNextBlock(next, left - 1)
    }

    const context = contextOf(
      target,
      blocks,
      arm(
        {
          addresses,
          cells,
          saved: saved && [enter(afterItsBlock(saved[0])), enter(afterItsBlock(saved[1]))],
        },
        identity<Packed>,
      ),
      (state, steps) => isAmong(addresses, state.pc, steps) && stopsWithin(leave(state), steps),
    )
    const fastForward = trampolined<Packed>(({ pc, a, b, c, d, memory }, count) =>
      run(context, pc, count, a, b, c, d, memory),
    )
    return (state, count) => {
      const first = toNextBlock(state, count)
      const { state: last, left } = fastForward(enter(first.state), first.left)
      return left === first.left ? first : { state: leave(last), left }
    }
  }
}
