import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { Record } from 'immutable'
import { advance } from '../core/advance'
import { fail, type Invalid, type Result, type VmError } from '../core/diagnostic'
import { outputSince } from '../core/inspect'
import { runToEnd, type Outcome } from '../core/run'
import type { Setup } from '../core/setup'
import type { Value } from '../core/value'
import { HIDDEN, parse, type Program } from './program'
import { published, type State } from './state'

/** The meaning of an instruction, or of several in a row. */
export type Step = (state: State) => E.Either<VmError, State>

const kindOf = (state: State): string => Record.getDescriptiveName(state)

/** Runs whichever of the program's instructions is at `pc`. A state that has halted stays as it is. */
export const step = (program: Program): Step => {
  const setup = { ...program[HIDDEN], events: program[HIDDEN].events.clear() }
  return (state) => {
    if (kindOf(state) !== kindOf(published(setup.initial))) {
      return fail('usage', `expected a state of ${setup.machine.title}`)
    }
    const next = advance(setup, { steps: 0, state }, 1)
    return next.status === 'fault' ? E.left(next.error) : E.right(published(next.state))
  }
}

const whyNotAnInstruction = ({ errors: [error] }: Invalid): Result<never> =>
  error === undefined || error.code === 'undefined-label'
    ? fail('usage', 'a jump needs its label, so it cannot run alone', {
        hint: 'parse the whole program, and use step or run',
      })
    : E.left(error)

const onlyStepOf = (program: Program): Result<Step> => {
  const count = program[HIDDEN].program.listing.length
  return count === 1
    ? E.right(step(program))
    : fail('usage', `expected one instruction, found ${count}`, {
        hint: count > 1 ? 'join instructions with compose' : undefined,
      })
}

/** One SVM instruction, such as `add reg1 5`, wherever `pc` is. A bad text gives its error when applied. */
export const instruction = (text: string, options: { readonly dialect?: string } = {}): Step => {
  const parsed = pipe(parse(text, options), E.match(whyNotAnInstruction, onlyStepOf))
  return (state) =>
    pipe(
      parsed,
      E.flatMap((only) => only(state.set('pc', 0))),
      E.map((next) => next.set('pc', state.pc + 1)),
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

/** A point in a run. */
export type Moment = {
  readonly steps: number
  readonly state: State
  readonly output: ReadonlyArray<Value>
} & (
  | { readonly status: 'halted' | 'paused' | 'limit' | 'loops' }
  | { readonly status: 'fault'; readonly error: VmError }
)

export const momentOf = ({ program }: Setup, outcome: Outcome): Moment => {
  const point = {
    steps: outcome.steps,
    state: published(outcome.state),
    output: outputSince(program, 0, outcome.state),
  }
  if (outcome.status === 'fault') return { status: 'fault', ...point, error: outcome.error }
  const { status } = outcome
  return { status: status === 'stopped' || status === 'waiting' ? 'paused' : status, ...point }
}

export const startingAt = (program: Program, state: State | undefined): Setup =>
  state ? { ...program[HIDDEN], initial: state } : program[HIDDEN]

/** Runs a program to its end, from its own start or from a state. */
export const run = (program: Program, from?: State): Moment =>
  momentOf(program[HIDDEN], runToEnd(startingAt(program, from)))
