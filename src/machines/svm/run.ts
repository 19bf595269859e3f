import * as E from 'fp-ts/Either'
import { invalid, type Loaded } from '../../core/errors/problems'
import { DEFAULT_MAX_STEPS, fold } from '../../core/run/fold'
import type { Dialect } from './dialect'
import { meaning, type Step } from './instructions'
import type { Linked } from './link'
import type { Svm } from './state'

/** A program halts when `pc` has passed its last instruction. */
export const hasHalted = ({ instructions }: Linked, state: Svm): boolean =>
  state.pc >= instructions.size

/** Runs the instruction at `pc`. A machine that has halted stays as it is. */
export const stepOf =
  ({ instructions }: Linked, dialect: Dialect): Step =>
  (state) => {
    const instruction = instructions.get(state.pc)
    return instruction ? meaning(dialect)(instruction)(state) : E.right(state)
  }

/** The state in which a program halts, or the error that ends it sooner. */
export const runProgram =
  (start: Svm, dialect: Dialect) =>
  (program: Linked): Loaded<Svm> => {
    const { state, steps, fault } = fold(
      stepOf(program, dialect),
      (here) => hasHalted(program, here.state) || here.steps >= DEFAULT_MAX_STEPS,
    )({ steps: 0, state: start })
    if (fault) return E.left(invalid(fault))
    return hasHalted(program, state)
      ? E.right(state)
      : E.left(invalid({ code: 'endless', message: `still running after ${steps} steps` }))
  }
