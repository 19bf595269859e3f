/**
 * The accelerator of a lifted machine whose state is two registers and a memory of words. It knows
 * sums and the bitwise operators, and leaves any other instruction to the definition.
 */

import { identity } from 'fp-ts/function'
import { Seq, Set } from 'immutable'
import { instructionsOf } from '../lifted/code'
import type { Lifted, Lifting } from '../lifted/form'
import { valueFor, wordIn } from '../lifted/parts'
import type { Accelerator, Barriers, Reached } from '../machine/accelerator'
import { arm, isAmong, trampolined } from '../run/threading'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import * as Memory from '../state/memory'
import { blocksOf } from './blocks'
import type { Layout } from './compose'
import { run, type Context, type Packed } from './run'

/** The parts of a state. The registers are in the order of the lifting's names. */
type Parts = Omit<Packed, 'c' | 'd'>

/** What a machine says of its states. */
export interface Packing<S> {
  partsOf(state: S): Parts
  stateOf(parts: Parts): S
  /** By the definition. Nothing, if the step faults or halts. */
  step(state: S): S | undefined
}

/** Writing a cell is slow, so two spare registers hold the cells that most instructions write. */
const promotedOf = (written: ReadonlyArray<number>, size: number): ReadonlyArray<number> =>
  Seq(written)
    .filter((address) => address >= 0 && address < size)
    .countBy(identity)
    .sort((x, y) => y - x)
    .keySeq()
    .take(2)
    .toArray()

/** Swaps the promoted cells with two values. They hold 0 while they are in registers. */
const swap = (inC: number, inD: number, { a, b, memory, pc }: Parts, c = 0, d = 0): Packed => {
  const withC = inC < 0 ? memory : Memory.set(memory, inC, c)
  return {
    a,
    b,
    c: inC < 0 ? 0 : Memory.get(memory, inC),
    d: inD < 0 ? 0 : Memory.get(memory, inD),
    memory: inD < 0 ? withC : Memory.set(withC, inD, d),
    pc,
  }
}

const compile = <S>(lifting: Lifting<S>): readonly [Layout, Context['blocks']] => {
  const { wordSize = 32, memory, pointer } = lifting
  const instructions = instructionsOf(lifting)
  /** The constants that are loaded just before some instructions. Only the speed depends on them. */
  const addressesOf = (uses: (lifted: Lifted) => unknown): ReadonlyArray<number> =>
    instructions
      .filter((_, pc) => uses(instructions[pc + 1] ?? {}))
      .map((lifted) => wordIn(valueFor(pointer?.register ?? -1, lifted)) ?? -1)
  const written = addressesOf(({ writes }) => writes?.some(({ place }) => place.kind === 'cell'))
  const size = memory?.size ?? 0
  const layout = { shift: 32 - wordSize, size, promoted: promotedOf(written, size) }
  const leaders = Set(addressesOf(({ jump }) => jump))
    .union(instructions.flatMap(({ jump }) => (typeof jump?.to === 'number' ? jump.to : [])))
    .union(pointer?.labels ?? [])
  return [layout, blocksOf(layout, instructions, (pc) => leaders.has(pc))]
}

/** The program is compiled when a run first needs it. */
export const fastForwardOf = <S extends State>(
  lifting: Lifting<S>,
  { partsOf, stateOf, step }: Packing<S>,
): Accelerator<S>['fastForward'] => {
  const compiled = lazily(() => compile(lifting))
  return ({ addresses, holds, cells = [], saved }: Barriers<S>) => {
    const [{ shift, promoted }, blocks] = compiled()
    const [inC = -1, inD = -1] = promoted
    if (cells.some((cell) => promoted.includes(cell))) return (state, left) => ({ state, left })
    const pack = (state: S): Packed => swap(inC, inD, partsOf(state))
    const unpack = (state: Packed): S => stateOf(swap(inC, inD, state, state.c, state.d))
    const isWithinBlock = ({ pc }: S): boolean => pc < blocks.length && !blocks[pc]

    /** Trying the steps changes nothing. */
    const stopsWithin = (state: S | undefined, steps: number): boolean => {
      if (state === undefined || !isAmong(addresses, state.pc, steps)) return false
      if (addresses.includes(state.pc) && (holds === undefined || holds(state))) return true
      return isAmong(addresses, state.pc + 1, steps - 1) && stopsWithin(step(state), steps - 1)
    }
    /** The state at the end of its block. */
    const after = (state: S): Packed => {
      const next = step(state) ?? state
      return next.pc === state.pc + 1 && isWithinBlock(next) ? after(next) : pack(next)
    }
    /** Single steps lead out of a block, unless a barrier may be in the way. */
    const toNextBlock = (state: S, left: number): Reached<S> => {
      const isFree = left > 0 && cells.length === 0 && !addresses.includes(state.pc)
      const next = isFree && isWithinBlock(state) ? step(state) : undefined
      return next === undefined || saved?.some(({ pc }) => pc === next.pc)
        ? { state, left }
        : toNextBlock(next, left - 1)
    }

    const context: Context = {
      blocks,
      shift,
      inC,
      inD,
      barriers: arm<Packed, Packed>(
        { addresses, cells, saved: saved && [after(saved[0]), after(saved[1])] },
        identity,
      ),
      stopsWithin: (state, steps) =>
        isAmong(addresses, state.pc, steps) && stopsWithin(unpack(state), steps),
    }
    const fastForward = trampolined<Packed>(({ pc, a, b, c, d, memory }, count) =>
      run(context, pc, count, a, b, c, d, memory),
    )
    return (state, count) => {
      const first = toNextBlock(state, count)
      const { state: last, left } = fastForward(pack(first.state), first.left)
      return left === first.left ? first : { state: unpack(last), left }
    }
  }
}
