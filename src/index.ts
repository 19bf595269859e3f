/** The library. docs/library.md shows it in use. */

export type { ErrorCode, VmError } from './core/errors/error'
export type { Invalid } from './core/errors/problems'
export type { Span } from './core/errors/span'
export { float, type Float, type Value } from './core/state/value'
export { execute, instruction, parseInstruction, printInstruction } from './library/instructions'
export type { Instruction, Operand } from './library/instructions'
export { interpret } from './library/interpret'
export { explain, parse, type Program, type ProgramOptions } from './library/program'
export { differences, dump, makeState, sameState, stateEq, valueAt } from './library/state'
export type { Difference, State } from './library/state'
export { asStep, compose, run, step, stepMonoid, type Moment, type Step } from './library/steps'
export { seek, timeline, why, type Cause, type Timeline } from './library/timeline'
