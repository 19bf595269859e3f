import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import type { Monoid } from 'fp-ts/Monoid'
import { Record } from 'immutable'
import { fail, type Result, type VmError } from '../core/errors/error'
import { withoutParts } from '../core/errors/sentences'
import { allOutput } from '../core/machine/inspect'
import { runUntil, shownState } from '../core/run/events'
import { runToEnd, type Outcome } from '../core/run/run'
import type { Setup } from '../core/run/setup'
import type { State as Stored } from '../core/state/location'
import type { Value } from '../core/state/value'
import { statusOf, troubleOf } from '../tools/report/ending'
import { HIDDEN, type Program } from './program'
import { asUsage, stored, type State } from './state'

/** The meaning of an instruction, or of several in a row. */
export type Step = (state: State) => E.Either<VmError, State>

const kindOf = (state: State): string => Record.getDescriptiveName(state)

/** A step that works on a program's own form of a state, and refuses another machine's. */
const stepOn = (program: Program, act: (state: Stored) => Result<Stored>): Step => {
  const {
    machine,
    initial,
    program: { records },
  } = program[HIDDEN]
  const kind = kindOf(records.toRecord(initial))
  return (state) =>
    kindOf(state) === kind
      ? pipe(act(records.fromRecord(state)), E.bimap(withoutParts, records.toRecord))
      : fail('usage', `expected a state of ${machine.title}`)
}

/** Runs whichever of the program's instructions is at `pc`. A state that has halted stays as it is. */
export const step = (program: Program): Step => {
  const setup = { ...program[HIDDEN], events: program[HIDDEN].events.clear(), handOver: Infinity }
  return stepOn(program, (state) => {
    const next = runUntil(setup, { steps: 0, state }, 1)
    if (next.status === 'waiting') return setup.program.step(state)
    return next.status === 'fault' ? E.left(next.error) : E.right(next.state)
  })
}

const finalState = ({ program }: Setup, end: Outcome): Result<Stored> => {
  if (end.status === 'halted') return E.right(end.state)
  if (end.status === 'fault') return E.left(end.error)
  if (end.status === 'waiting') return program.step(end.state)
  const span = end.status === 'loops' ? end.loop.spans[0] : program.spanAt(end.state)
  return fail('endless', troubleOf(end) ?? end.status, { span })
}

/** A whole program as one step: it runs from its first instruction, wherever `pc` is, until it halts. */
export const asStep = (program: Program): Step => {
  const setup = program[HIDDEN]
  return stepOn(program, (state) =>
    pipe(
      asUsage(setup.program.pc.write(state, setup.initial.pc)),
      E.flatMap((initial) => finalState(setup, runToEnd({ ...setup, initial }))),
    ),
  )
}

/** Steps in a row, from left to right. The first fault ends them. */
export const compose =
  (...steps: ReadonlyArray<Step>): Step =>
  (state) =>
    steps.reduce<E.Either<VmError, State>>(
      (result, next) => E.flatMap(result, next),
      E.right(state),
    )

/** Steps under `compose`, whose unit is the step that changes nothing. */
export const stepMonoid: Monoid<Step> = {
  empty: compose(),
  concat: (first, second) => compose(first, second),
}

/** A point in a run. */
export type Moment = {
  readonly steps: number
  readonly state: State
  readonly output: ReadonlyArray<Value>
} & (
  | { readonly status: 'halted' | 'paused' | 'limit' | 'loops' | 'waiting' }
  | { readonly status: 'fault'; readonly error: VmError }
)

export const momentOf = ({ program }: Setup, outcome: Outcome): Moment => {
  const point = {
    steps: outcome.steps,
    state: program.records.toRecord(outcome.state),
    output: allOutput(program, shownState(outcome)),
  }
  if (outcome.status === 'fault')
    return { status: 'fault', ...point, error: withoutParts(outcome.error) }
  return { status: statusOf(outcome) as Exclude<Moment['status'], 'fault'>, ...point }
}

export const startingAt = (program: Program, state: State | undefined): Setup =>
  state ? { ...program[HIDDEN], initial: stored(program, state) } : program[HIDDEN]

/** Runs a program to its end, from its own start or from a state. */
export const run = (program: Program, from?: State): Moment =>
  momentOf(program[HIDDEN], runToEnd(startingAt(program, from)))
