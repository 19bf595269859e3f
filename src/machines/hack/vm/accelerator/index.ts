/** Hack for long runs. It works on the definition's own state, and changes none of its results. */

import * as E from 'fp-ts/Either'
import { identity } from 'fp-ts/function'
import type { Accelerator, Reached } from '../../../../core/machine/accelerator'
import { arm, trampolined } from '../../../../core/run/threading'
import type { Step } from '../calls'
import { HEAP } from '../../layout'
import type { Linked } from '../link'
import { IN_BUILT_IN } from '../../os/state'
import { sameState, type Hack } from '../state'
import { threadsOf } from './compile'
import { contextOf } from './context'
import { superinstructionsOf, rewound } from './superinstructions'
import { run } from './threads'

/** A shorter run is over before V8 has compiled the threads. */
const SHORT_RUN = 1024

/** Most built-ins do the work of many commands, so their step is the definition's own, between two runs of threads. */
export const accelerator = (
  linked: Linked,
  step: Step,
  isChecked: (pc: number) => boolean,
): Accelerator<Hack> => {
  const superinstructions = superinstructionsOf(linked, isChecked)
  const threads = threadsOf(superinstructions)
  const ops = linked.commands.toArray().map(({ command }) => command.op)
  const runsBuiltIns = ({ mode, pc, calls }: Hack): boolean =>
    mode === 'running' &&
    (ops[pc] === 'built-in' || (ops[pc] === 'return' && calls?.top === IN_BUILT_IN))
  return {
    after: SHORT_RUN,
    handOver: identity,
    fastForward: (barriers) => {
      const { addresses, cells = [], saved = [] } = barriers
      const armed = arm(barriers, (earlier) => rewound(linked, superinstructions, earlier))
      const mayWriteBarrier = cells.some((cell) => cell >= HEAP.first)
      const mayStep = (state: Hack): boolean =>
        runsBuiltIns(state) &&
        !mayWriteBarrier &&
        !addresses.includes(state.pc) &&
        !saved.some((earlier) => sameState(earlier, state))

      const bounce = (from: Hack, count: number): Reached<Hack> => {
        const thread = threads[from.mode]?.(from.pc)
        if (thread === undefined) return { state: from, left: count }
        const ran = run(thread, count, from.stack, contextOf(from, armed), from.memory)
        const { stack, pointers, memory, calls, mode, pc } = ran.state
        const state = { stack, pointers, memory, calls, mode, pc, os: from.os }
        const next = ran.left > 0 && mayStep(state) ? step(state) : undefined
        return next && E.isRight(next)
          ? bounce(next.right, ran.left - 1)
          : { state, left: ran.left }
      }
      return trampolined(bounce)
    },
  }
}
