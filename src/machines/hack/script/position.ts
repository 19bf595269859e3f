/** The script variables `currentFunction` and `line`, which tell where the last step was. */

import { stopOnStep, type Stop } from '../../../core/run/stop'
import type { State } from '../../../core/state/location'
import * as Stack from '../../../core/state/stack'
import type { Linked } from '../vm/link'
import { IN_BUILT_IN } from '../os/state'
import type { Hack } from '../vm/state'
import { builtInName } from '../vm/view'
import { textVariable, type Statement, type TextVariable } from './syntax'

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

/** The position after a step, from the states on either side of it. */
export type Positions = (before: State, after: State) => Position

const readsText = (statement: Statement): boolean => {
  if (statement.kind === 'output-list')
    return statement.columns.some(({ target }) => textVariable(target))
  if (statement.kind === 'while' && textVariable(String(statement.condition.left))) return true
  return 'body' in statement && statement.body.some(readsText)
}

/** Nothing for a script that never asks, since finding a position takes a replay. */
export const positionsFor = (
  linked: Linked | undefined,
  statements: ReadonlyArray<Statement>,
): Positions | undefined => {
  if (linked === undefined || !statements.some(readsText)) return undefined
  return (before, after) => {
    const currentFunction = functionOf(linked, before as Hack, after as Hack)
    return { currentFunction, line: `${currentFunction}.${placeOf(linked, before as Hack)}` }
  }
}

/** Stops after the `return` of a `Sys.init` that no command has called. */
export const atReturnOfInit = ({ commands }: Linked): Stop => {
  const returns = commands
    .toArray()
    .flatMap(({ command, scope }, pc) =>
      command.op === 'return' && scope.name === 'Sys.init' && !scope.isBare ? [pc] : [],
    )
  const isLeaving = ({ pc, mode, calls }: Hack): boolean =>
    returns.includes(pc) && mode === 'running' && calls === undefined
  return stopOnStep((before) => isLeaving(before as Hack), returns)
}
