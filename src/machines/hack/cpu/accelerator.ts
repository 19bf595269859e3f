/** The accelerator that core derives from the lifting, on the CPU's states. */

import * as E from 'fp-ts/Either'
import { identity } from 'fp-ts/function'
import { fastForwardOf } from '../../../core/accelerator'
import type { Lifting } from '../../../core/lifted/form'
import type { Accelerator } from '../../../core/machine/accelerator'
import { stepOrHalt } from './instructions'
import { ROM_SIZE } from './isa'
import type { Cpu } from './state'

/** A run with fewer steps than this for each instruction is over before compiling would pay. */
const STEPS_TO_PAY = 64

/** `rom` is what the lifting was made from. Once that has been edited, the definition takes over. */
export const acceleratorOf = (lifting: Lifting<Cpu>, rom: Cpu['rom']): Accelerator<Cpu> => {
  // The dialects differ on the step from the ROM's last word.
  const length = Math.min(lifting.length, ROM_SIZE - 1)
  const fastForwardWith = fastForwardOf<Cpu>(
    { ...lifting, length },
    {
      partsOf: ({ a, d, memory, pc }) => ({ a, b: d, memory, pc }),
      stateOf: ({ a, b: d, pc, memory }) => ({ a, d, pc, memory, rom, halted: false }),
      step: (state) => {
        const next = stepOrHalt(state)
        return E.isRight(next) && !next.right.halted ? next.right : undefined
      },
    },
  )
  return {
    after: STEPS_TO_PAY * length,
    handOver: identity,
    fastForward: (barriers) => {
      const fastForward = fastForwardWith(barriers)
      return (state, count) =>
        state.rom === rom && !state.halted ? fastForward(state, count) : { state, left: count }
    },
  }
}
