/** The clock and the keyboard of a program that is played at its own pace. */
export interface Pace {
  /** Whether the user wants that, and not a number of steps a second. */
  readonly isWanted: boolean
  /** The clock's time at the last frame, in milliseconds. */
  readonly time: number | undefined
  /** The milliseconds that the program is behind the clock. While it pauses, it is ahead. */
  readonly lag: number
  /** The keys that were pressed, and that the program has not yet been given. */
  readonly pressed: ReadonlyArray<number>
  /** The key that the user is holding down, or 0. */
  readonly held: number
}

export const AT_REST: Pace = { isWanted: true, time: undefined, lag: 0, pressed: [], held: 0 }
