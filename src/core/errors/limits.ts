/** The limits keep any input inside a 1 GB heap. docs/limits.md states them for users. */

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024
export const MAX_SOURCE_LINES = 500_000

/** A list may put many statements on one line. Two a line lets any program be disassembled. */
export const MAX_STATEMENTS = 2 * MAX_SOURCE_LINES

/** Room for the largest source with every character escaped, and its input. */
export const MAX_RECORDING_BYTES = 8 * MAX_SOURCE_BYTES

export const MAX_STACK_ENTRIES = 2 ** 20
export const MAX_OUTPUT_VALUES = 2 ** 20
export const MAX_OUTPUT_CHARACTERS = 2 ** 22

/** A chain is kept whole, as a slice is not. */
export const MAX_CHAIN_WRITES = 100_000

/** The default of `--max-steps` in lockstep, where each step is many of another machine's. */
export const LOCKSTEP_MAX_STEPS = 1_000_000
