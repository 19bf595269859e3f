/** Takes a slice of a command, and keeps the program's output apart from the debugger's words. */

import { outputCount, outputSince, showOutput } from '../../core/machine/inspect'
import type { Action, Debugger, Output } from '../../tools/debugger/state'
import type { Session } from './adapter'

export interface Slice {
  readonly session: Session
  readonly output: Output
  /** What the program has written for the first time. It may end within a line. */
  readonly text: string
}

const openLineOf = ({ timeline, here }: Debugger): string =>
  timeline.setup.program.screen?.openLine(here.state) ?? ''

/**
 * The debugger is told that all output was shown, so it shows none. A command that starts a new
 * future, or replays a recording, says anew how much was.
 */
export const takeSlice = (session: Session, action: Action): Slice => {
  const [debug, output] = action({ ...session.debug, printed: Infinity })
  const { program } = debug.timeline.setup
  const [count, open] = [outputCount(program, debug.here.state), openLineOf(debug)]
  if (debug.printed !== Infinity)
    return { session: { ...session, debug, begun: open.length }, output, text: '' }
  const { printed } = session.debug
  if (count < printed)
    return { session: { ...session, debug: { ...debug, printed } }, output, text: '' }
  const [first = '', ...rest] = [
    ...outputSince(program, printed, debug.here.state).map(showOutput),
    open,
  ]
  const begun = Math.max(open.length, count === printed ? session.begun : 0)
  return {
    session: { ...session, debug: { ...debug, printed: count }, begun },
    output,
    text: [first.slice(session.begun), ...rest].join('\n'),
  }
}
