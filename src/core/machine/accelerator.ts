/** What a machine offers to make long runs quick. It changes no result: docs/architecture.md. */

/** Where a fast-forward must end, so that the run can look at the next step or at the state. */
export interface Barriers<S> {
  /** It takes no step from these addresses. */
  readonly addresses: ReadonlyArray<number>
  /** If present, it may pass one of those addresses in a state for which this is false. */
  holds?(state: S): boolean
  /** It writes none of these cells. */
  readonly cells?: ReadonlyArray<number>
  /** It runs through neither of these states. */
  readonly saved: readonly [S, S] | undefined
}

/** A state, and how many of the steps allowed were not taken. */
export interface Reached<S> {
  readonly state: S
  readonly left: number
}

/** Takes up to `count` steps at once. It stops before a fault, a barrier or anything unusual. */
export type FastForward<S> = {
  // A method, like the members of `Program`, and for the same reason.
  fastForward(state: S, count: number): Reached<S>
}['fastForward']

export interface Accelerator<S> {
  /** With `--engine auto`, the definition takes this many steps first. */
  readonly after: number
  /** The same state, stored as a fast-forward needs it. The program's members accept it like any other. */
  handOver(state: S): S
  fastForward(barriers: Barriers<S>): FastForward<S>
}
