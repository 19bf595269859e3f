/** What is put to the solver, and what comes back. */

/** Whether an SMT-LIB script can be satisfied, and if so, the values of some of its constants. */
export interface Query {
  readonly script: string
  readonly wanted: ReadonlyArray<string>
  /** The size of its bit vectors. Absent if it is about integers. */
  readonly bits?: number
  /** It does little with its integers but compare them. */
  readonly onlyCompares?: boolean
  /** How much the solver may do, by its own resource count. That does not depend on the computer. */
  readonly limit: number
}

/** The solver could not tell. */
export interface Unsure {
  readonly kind: 'unsure'
  readonly reason: string
  readonly lacksMemory?: boolean
}

/** As V8, Emscripten and Z3 each put it. They have no code for it. */
const NO_MEMORY = /allocate (Wasm )?memory|out of memory|enlarge memory|\bOOM\b|memout/i

/** What the solver or its thread said when it gave up. */
export const unsure = (reason: string): Unsure => ({
  kind: 'unsure',
  reason,
  lacksMemory: NO_MEMORY.test(reason),
})

export type Answer = (
  | { readonly kind: 'impossible' }
  | { readonly kind: 'example'; readonly values: ReadonlyArray<bigint> }
  | Unsure
) & {
  /** The resource count that it took. */
  readonly spent?: number
}
