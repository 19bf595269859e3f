/** The library. docs/library.md shows it in use. */

export type { ErrorCode, Invalid, VmError } from './core/diagnostic'
export type { Span } from './core/source'
export { float, type Float, type Value } from './core/value'
export { explain, parse, type Program, type ProgramOptions } from './library/program'
export { differences, dump, makeState, sameState, valueAt } from './library/state'
export type { Difference, State } from './library/state'
export { compose, instruction, run, step, type Moment, type Step } from './library/steps'
export { seek, timeline, why, type Cause, type Timeline } from './library/timeline'
