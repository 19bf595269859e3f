/**
 * The accelerator of a lifted machine whose state is two registers and a memory of words. It knows
 * sums and the bitwise operators, and leaves any other instruction to the definition.
 */

import { identity } from 'fp-ts/function'
import { Set } from 'immutable'
import { instructionsOf } from '../lifted/code'
import type { Lifting } from '../lifted/form'
import { valueFor, wordIn } from '../lifted/parts'
import type { Accelerator, Barriers, Reached } from '../machine/accelerator'
import { arm, isAmong, trampolined } from '../run/threading'
import { lazily } from '../state/lazily'
import type { State } from '../state/location'
import { blocksOf } from './blocks'
import type { Layout } from './compose'
import { promotedOf, swap, type Parts } from './promotion'
import { run, type Context, type Packed } from './run'

/** What a machine says of its states. */
export interface Packing<S> {
  partsOf(state: S): Parts
  stateOf(parts: Parts): S
  /** By the definition. Nothing, if the step faults or halts. */
  step(state: S): S | undefined
}

const compile = <S>(lifting: Lifting<S>): readonly [Layout, Context['blocks']] => {
  const { wordSize = 32, memory: { size = 0 } = {}, pointer } = lifting
  const instructions = instructionsOf(lifting)
  /** The address that an instruction is likely to use: the constant that is loaded just before it. */
  const loaded = (pc: number): number =>
    wordIn(valueFor(pointer?.register ?? -1, instructions[pc - 1] ?? {})) ?? -1
  const written = instructions.map(({ writes }, pc) =>
    writes?.some(({ place }) => place.kind === 'cell') ? loaded(pc) : -1,
  )
  const targets = instructions.map(({ jump }, pc) =>
    typeof jump?.to === 'object' ? loaded(pc) : (jump?.to ?? -1),
  )
  const layout = { shift: 32 - wordSize, size, promoted: promotedOf(written, targets, size) }
  const leaders = Set(targets.filter((to) => to >= 0)).union(pointer?.labels ?? [])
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
