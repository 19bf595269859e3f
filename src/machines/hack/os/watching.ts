/** Looks into a step that runs built-ins, action by action. */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import type { Linked } from '../vm/link'
import type { Hack } from '../vm/state'
import { advance, boot, enter, returnFrom, type Onward, type Partway } from './perform'

const beginningOf = ({ commands, callees }: Linked, state: Hack): Onward | undefined => {
  if (state.mode === 'booting') return boot(callees, state)
  const command = state.mode === 'on-label' ? undefined : commands.get(state.pc)?.command
  if (command?.op === 'built-in') return enter(state, command.name, command.builtIn)
  return command?.op === 'return' && state.os.callers ? returnFrom(state) : undefined
}

/** What the built-ins do in the next step. It is empty if none takes part. */
export const workOf = (linked: Linked, state: Hack): ReadonlyArray<Partway> =>
  unfold(beginningOf(linked, state), (progress: Onward | undefined) =>
    progress && E.isLeft(progress)
      ? O.some([progress.left, advance(linked.callees, progress.left)] as const)
      : O.none,
  )

/** The step is not taken, so only the screen, the heap and the text show how far it came. */
export const stalled = (linked: Linked, state: Hack): Hack | undefined => {
  const last = workOf(linked, state).at(-1)
  return last?.routine.kind === 'take-key'
    ? { ...state, memory: last.state.memory, os: { ...state.os, devices: last.state.os.devices } }
    : undefined
}
