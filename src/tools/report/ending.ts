/** How a run stands, in the words and the exit code that every shell gives. */

import { plural } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import type { Outcome } from '../../core/run/run'
import { EXIT } from './exit'

type Status = 'halted' | 'paused' | 'fault' | 'limit' | 'loops' | 'waiting'

/** The status that a user sees. A run that has stopped, or asks for input, can go on. */
export const statusOf = ({ status }: Outcome): Status =>
  status === 'stopped' || status === 'asking' ? 'paused' : status

/** The verb is that of `expect`. */
const ENDINGS: Readonly<Record<Status, { readonly verb: string; readonly exit: number }>> = {
  halted: { verb: 'halts', exit: EXIT.ok },
  paused: { verb: 'goes on', exit: EXIT.ok },
  fault: { verb: 'fault', exit: EXIT.failed },
  limit: { verb: 'limit', exit: EXIT.endless },
  loops: { verb: 'loops', exit: EXIT.endless },
  waiting: { verb: 'waits', exit: EXIT.endless },
}

export const exitCodeOf = (outcome: Outcome): number => ENDINGS[statusOf(outcome)].exit

/** A status or a verb, and then the code of any fault: `fault input`. */
export const withCode = (word: string, outcome: Outcome): string =>
  outcome.status === 'fault' ? `${word} ${outcome.error.code}` : word

export const verbOf = (outcome: Outcome): string =>
  outcome.status === 'asking' ? 'reads input' : ENDINGS[statusOf(outcome)].verb

/** What went wrong with a run, if anything did. */
export const troubleOf = (outcome: Outcome): string | undefined => {
  switch (outcome.status) {
    case 'fault':
      return printable(outcome.error.message)
    case 'limit':
      return `still running at the limit of ${plural(outcome.steps, 'step')}`
    case 'loops':
      return outcome.loop.awaitsKey
        ? 'the program waits for a key, and none comes'
        : 'the program loops for ever'
    case 'waiting':
      return 'the program waits for a key, and none is left'
    default:
      return undefined
  }
}

/** Whether the next step needs input that has not come. */
export const needsInput = ({ status }: Outcome): boolean =>
  status === 'asking' || status === 'waiting'

/** The location that a fault points at. */
export const culpritOf = (outcome: Outcome): string | undefined =>
  outcome.status === 'fault' ? outcome.error.culprit : undefined
