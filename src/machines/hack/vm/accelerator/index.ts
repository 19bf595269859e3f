/** Hack for long runs. It works on the definition's own state, and changes none of its results. */

import * as E from 'fp-ts/Either'
import { identity } from 'fp-ts/function'
import type { Accelerator, Sprinted } from '../../../../core/machine/accelerator'
import { arm, trampolined } from '../../../../core/run/threading'
import type { Step } from '../calls'
import { HEAP } from '../../layout'
import type { Linked } from '../link'
import { IN_BUILT_IN } from '../../os/state'
import { sameState, type Hack } from '../state'
import { threadsOf } from './compile'
import { phrasesOf, rewound } from './phrases'
import { run } from './threads'

/** A shorter run is over before V8 has compiled the threads. */
const SHORT_RUN = 1024

/** Most built-ins do the work of many commands, so their step is the definition's own, between two runs of threads. */
export const accelerator = (
  linked: Linked,
  step: Step,
  isChecked: (pc: number) => boolean,
): Accelerator<Hack> => {
  const phrases = phrasesOf(linked, isChecked)
  const threads = threadsOf(phrases)
  const ops = linked.commands.toArray().map(({ command }) => command.op)
  const runsBuiltIns = ({ mode, pc, calls }: Hack): boolean =>
    mode === 'running' &&
    (ops[pc] === 'built-in' || (ops[pc] === 'return' && calls?.top === IN_BUILT_IN))
  return {
    after: SHORT_RUN,
    handOver: identity,
    sprint: (traps) => {
      const { addresses, cells = [], marks = [] } = traps
      const armed = arm(traps, (mark) => rewound(linked, phrases, mark))
      const mayWriteTrap = cells.some((cell) => cell >= HEAP.first)
      const mayStep = (state: Hack): boolean =>
        runsBuiltIns(state) &&
        !mayWriteTrap &&
        !addresses.includes(state.pc) &&
        !marks.some((mark) => sameState(mark, state))

      const burst = (from: Hack, count: number): Sprinted<Hack> => {
        const thread = threads[from.mode]?.(from.pc)
        if (thread === undefined) return { state: from, left: count }
        const ran = run(thread, count, from.stack, from.pointers, from.memory, from.calls, armed)
        const { stack, pointers, memory, calls, mode, pc } = ran.state
        const state = { stack, pointers, memory, calls, mode, pc, os: from.os }
        const next = ran.left > 0 && mayStep(state) ? step(state) : undefined
        return next && E.isRight(next) ? burst(next.right, ran.left - 1) : { state, left: ran.left }
      }
      return trampolined(burst)
    },
  }
}
