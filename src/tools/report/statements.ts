/** Steps, calls and variables in the words of the language that a program was compiled from. */

import * as E from 'fp-ts/Either'
import * as O from 'fp-ts/Option'
import { unfold } from 'fp-ts/ReadonlyArray'
import { printable } from '../../core/errors/quoting'
import type { Span } from '../../core/errors/span'
import type { Listed, Program } from '../../core/machine/machine'
import { originOf, unpinned, type SourceLevel } from '../../core/machine/source-level'
import { brief } from '../../core/state/brief'
import type { State } from '../../core/state/location'
import { firstFew, jumpOf } from './describe'

/** Present if moves, chains and results go by statement. */
export const openedLevel = ({ sourceLevel }: Program): SourceLevel<State> | undefined =>
  sourceLevel?.isOpened ? sourceLevel : undefined

/** The statement that an instruction came from, if that is known, or else the instruction. */
export const statementOf = (span: Span | undefined): Span | undefined => originOf(span) ?? span

export const instructionsOf = (
  { listing }: Program,
  statement: Span | undefined,
): ReadonlyArray<Listed> => listing.filter(({ span }) => statementOf(span) === statement)

/** The state as each of the innermost `count` calls reads it, innermost first. */
export const frameStates = (
  { calls }: Program,
  state: State,
  count: number,
): ReadonlyArray<State> =>
  unfold([state, 0] as readonly [State, number], ([own, index]) =>
    index < Math.min(count, (calls?.depth(state) ?? 0) + 1)
      ? O.some([own, [calls?.inCaller?.(own) ?? own, index + 1]] as const)
      : O.none,
  )

/** `(this = Ball at 2050, speed = 3)`, or nothing for a call that has no source. */
export const showArguments = ({ sourceLevel }: Program, state: State): string => {
  if (sourceLevel?.partAt(state) === undefined) return ''
  const given = sourceLevel.variables(state)[0]?.variables ?? []
  return printable(
    `(${firstFew(
      given.map(({ name, show }) => `${name} = ${show(state, true)}`),
      ', ',
    )})`,
  )
}

/** `done: false -> true`, if a name is a variable's. */
export const showChangeOf = (
  { sourceLevel }: Program,
  name: string,
  from: State,
  to: State,
): string | undefined => {
  const found = sourceLevel?.locate(name)
  if (found === undefined || E.isLeft(found)) return undefined
  const { show } = found.right
  return printable(`${unpinned(name)}: ${show(from, true)} -> ${show(to, true)}`)
}

/** What a step assigns, or the value of the condition that it tests. */
export const showAssignments = (
  program: Program,
  before: State,
  after: State,
  isUndone = false,
): string => {
  const { sourceLevel, dataflow } = program
  const isTaken = jumpOf(program, before, after)?.isTaken
  const outcome = isTaken === undefined ? undefined : sourceLevel?.outcomeOf(before.pc, isTaken)
  const assignments = dataflow()
    .footprint(before)
    .writes.flatMap((write) => {
      const { name, isAssignment } = sourceLevel?.account(write, before, after) ?? {}
      if (!name || !isAssignment) return []
      const [from, to] = isUndone ? [after, before] : [before, after]
      const values = [from, to].map((state) => brief(dataflow().held(write.slot, state).value))
      return [showChangeOf(program, name, from, to) ?? `${printable(name)}: ${values.join(' -> ')}`]
    })
  return outcome === undefined ? firstFew(assignments, ', ') : String(outcome)
}
