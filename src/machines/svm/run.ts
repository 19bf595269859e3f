import * as E from 'fp-ts/Either'
import { DEFAULT_MAX_STEPS } from '../../core/run/fold'
import { foldFindingLoops } from '../../core/run/saved-states'
import type { Dialect } from './dialect'
import type { SvmError } from './errors'
import { meaning, type Step } from './instructions'
import type { Linked } from './link'
import { svmEq, type Svm } from './state'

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

/** The last state of a run, and why it is the last, unless the program has halted. */
export const runProgram =
  (start: Svm, dialect: Dialect) =>
  (program: Linked): readonly [Svm, SvmError | undefined] => {
    const { state, steps, fault, loops } = foldFindingLoops(
      stepOf(program, dialect),
      (here) => hasHalted(program, here.state) || here.steps >= DEFAULT_MAX_STEPS,
      svmEq,
    )(start)
    const span = program.instructions.get(state.pc)?.span
    const message = loops ? 'the program loops for ever' : `still running after ${steps} steps`
    return [
      state,
      fault ?? (hasHalted(program, state) ? undefined : { code: 'endless', message, span }),
    ]
  }
