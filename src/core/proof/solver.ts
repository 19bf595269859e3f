/** What is put to the solver, and what comes back. */

/** Whether an SMT-LIB script can be satisfied, and if so, the values of some of its 32-bit constants. */
export interface Query {
  readonly script: string
  readonly wanted: ReadonlyArray<string>
  /** The constants have the sort `Int`, and are no bit vectors. */
  readonly asIntegers: boolean
}

export type Answer =
  | { readonly kind: 'impossible' }
  | { readonly kind: 'example'; readonly values: ReadonlyArray<number> }
  | { readonly kind: 'unsure'; readonly reason: string }
