/** The script variables `currentFunction` and `line`, which tell where the last step was. */

import * as Stack from '../../../core/state/stack'
import type { Linked } from '../link'
import { IN_BUILT_IN } from '../os/state'
import type { Hack } from '../state'
import { builtInName } from '../view'
import type { TextVariable } from './syntax'

export type Position = Readonly<Record<TextVariable, string>>

export const NOWHERE: Position = { currentFunction: '', line: '' }

/** The place of the command that a step runs, in its own function. Labels are not counted. */
const placeOf = ({ commands }: Linked, { mode, pc }: Hack): number => {
  if (mode === 'on-label') return -1
  return mode === 'booting' ? 0 : pc - (commands.get(pc)?.scope.start ?? 0)
}

/** The innermost function whose `function` command has run. */
const functionOf = ({ commands }: Linked, before: Hack, after: Hack): string => {
  const isReturn = before.mode !== 'on-label' && commands.get(before.pc)?.command.op === 'return'
  const hasLeft = isReturn && after.mode === 'halted'
  if (after.calls?.top === IN_BUILT_IN && (after.mode === 'entering' || hasLeft))
    return builtInName(Stack.get(after.os.callers, 0)?.name)
  const scope = commands.get(isReturn && !hasLeft ? after.pc - 1 : before.pc)?.scope
  return scope?.locals === undefined ? '' : scope.name
}

export const positionAfter = (linked: Linked, before: Hack, after: Hack): Position => {
  const currentFunction = functionOf(linked, before, after)
  return { currentFunction, line: `${currentFunction}.${placeOf(linked, before)}` }
}
