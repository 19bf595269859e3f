/** Groups commands into superinstructions: an expression, and the command that takes its value. */

import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import { isOneOf } from '../../../../core/source/lexicon'
import { indexAfter } from '../../../../core/state/bisect'
import * as Stack from '../../../../core/state/stack'
import type { Linked, Scope } from '../link'
import type { Hack } from '../state'
import { OPERATORS, type Command, type Segment } from '../syntax'

export type Operator = (typeof OPERATORS)[number]

export type Expression =
  | { readonly op: 'push'; readonly segment: Segment; readonly index: number }
  /** A value that was on the stack before the superinstruction began. */
  | { readonly op: 'held'; readonly depth: number }
  | { readonly op: Operator; readonly x: Expression; readonly y?: Expression }

/** Commands that are run as one, with nothing pushed for the values in between. */
export interface Superinstruction {
  readonly pc: number
  readonly length: number
  readonly scope: Scope
  /** How many values it takes from the stack that it finds. */
  readonly held: number
  /** Absent before a command that takes no value. */
  readonly expression: Expression | undefined
  /** Absent if the value just stays on the stack. Before a `call` it is the last argument. */
  readonly last: Command<number> | undefined
}

/** A longer expression is cut in two. It also bounds the stack that a superinstruction would have used. */
export const LONGEST = 12

const isOperator = isOneOf(OPERATORS)

const TAKERS = ['pop', 'if-goto', 'return']

interface Reading {
  readonly values: Stack.Stack<Expression>
  readonly held: number
}

const take = ({ values, held }: Reading): readonly [Expression, Reading] =>
  values
    ? [values.top, { values: values.rest, held }]
    : [
        { op: 'held', depth: held },
        { values, held: held + 1 },
      ]

const giving = ({ values, held }: Reading, value: Expression): Reading => ({
  values: Stack.push(values, value),
  held,
})

/** The reading after one more command, if that only computes. */
const readOn = (reading: Reading, command: Command<number>): Reading | undefined => {
  if (command.op === 'push') return giving(reading, command)
  const { op } = command
  if (!isOperator(op)) return undefined
  const [y, rest] = take(reading)
  if (op === 'neg' || op === 'not') return giving(rest, { op, x: y })
  const [x, below] = take(rest)
  return giving(below, { op, x, y })
}

type CommandAt = (pc: number) => Command<number> | undefined

/** The longest superinstruction from `pc`, given the reading of its first `length` commands. */
const longest = (
  commandAt: CommandAt,
  start: Pick<Superinstruction, 'pc' | 'scope'>,
  length: number,
  reading: Reading,
): Superinstruction | undefined => {
  const command = length < LONGEST ? commandAt(start.pc + length) : undefined
  const further = command && readOn(reading, command)
  const longer = further && longest(commandAt, start, length + 1, further)
  if (longer || Stack.size(reading.values) > 1) return longer
  const { pc, scope } = start
  const [expression, { held }] = take(reading)
  if (command && (TAKERS.includes(command.op) || (command.op === 'call' && length > 0))) {
    return { pc, length: length + 1, scope, held, expression, last: command }
  }
  return length > 0
    ? { pc, length, scope, held, expression, last: undefined }
    : { pc, length: 1, scope, held: 0, expression: undefined, last: command }
}

/** The whole program as superinstructions. A jump always lands at the start of one. A checked command is an empty one. */
export const superinstructionsOf = (
  { commands }: Linked,
  isChecked: (pc: number) => boolean,
): ReadonlyArray<Superinstruction> => {
  const all = commands.toArray()
  const targets = Set(all.flatMap(({ command }) => ('to' in command ? [command.to] : [])))
  return unfold(0, (pc) => {
    const scope = all[pc]?.scope
    const commandAt: CommandAt = (at) =>
      isChecked(at) || (at > pc && (all[at]?.scope !== scope || targets.has(at)))
        ? undefined
        : all[at]?.command
    const found = scope && longest(commandAt, { pc, scope }, 0, { values: Stack.empty, held: 0 })
    return found ? O.some([found, pc + found.length] as const) : O.none
  })
}

const growth = ({ op }: Command<number>): number => {
  if (op === 'push') return 1
  return op === 'neg' || op === 'not' ? 0 : -1
}

/**
 * What a run that will pass through a state must hold at the start of that state's superinstruction.
 * Only its last command changes more than the top of the stack, so that top is all that goes.
 */
export const rewound = (
  { commands }: Linked,
  code: ReadonlyArray<Superinstruction>,
  state: Hack,
): Hack => {
  const around = code[indexAfter((index) => code[index]?.pc, code.length, state.pc) - 1]
  if (around === undefined || state.pc >= commands.size) return state
  const above = commands
    .slice(around.pc, state.pc)
    .reduce((count, { command }) => count + growth(command), around.held)
  return { ...state, pc: around.pc, stack: Stack.drop(state.stack, above) }
}
