/** Hack for long runs. It works on the definition's own state, and changes none of its results. */

import { identity } from 'fp-ts/function'
import type { Accelerator } from '../../../core/machine/accelerator'
import { arm, trampolined } from '../../../core/run/threading'
import type { Linked } from '../link'
import type { Hack } from '../state'
import { threadsOf } from './compile'
import { phrasesOf, rewound } from './phrases'
import { run } from './threads'

/** A shorter run is over before V8 has compiled the threads. */
const SHORT_RUN = 1024

export const accelerator = (linked: Linked): Accelerator<Hack> => {
  const phrases = phrasesOf(linked)
  const threadAt = threadsOf(phrases)
  return {
    after: SHORT_RUN,
    handOver: identity,
    sprint: (traps) => {
      const armed = arm(traps, (mark) => rewound(linked, phrases, mark))
      return trampolined<Hack>((state, left) => {
        const { stack, pointers, memory, calls, mode, pc } = state
        return mode === 'running'
          ? run(threadAt(pc), left, stack, pointers, memory, calls, armed)
          : { state, left }
      })
    },
  }
}
