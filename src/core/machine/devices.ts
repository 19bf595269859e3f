/** A machine's screen and keyboard. Both are part of its state, so they travel in time with it. */

import type { Stack } from '../state/stack'

/** How many pixels a word of a screen holds. The leftmost is its lowest bit, and 1 is black. */
export const PIXELS_A_WORD = 16

export const MAX_KEY_CODE = 2 ** 15 - 1

/** What a machine is sent from outside: an interrupt on a line, or the key that is down from now on, or 0. */
export type Signal = { readonly irq: number } | { readonly key: number }

export interface Screen<S> {
  readonly width: number
  readonly height: number
  /** Whether the source looks as if it draws or prints. */
  readonly isUsed: boolean
  /** The pixels, row by row from the top. */
  words(state: S): ReadonlyArray<number>
  /** The name of a pixel's location. */
  pixelAt(x: number, y: number): string
  /** The printed lines that have ended. The latest is on top. */
  lines(state: S): Stack<string>
  /** What was printed since then. */
  openLine(state: S): string
  /** The addresses of the instructions that ask for the picture to stand for a while. */
  readonly pauses: ReadonlyArray<number>
  /** For how many milliseconds the next instruction asks. Only a shell that plays in real time heeds it. */
  pauseAt(state: S): number
}

/** A key is either held down for the program to see, or typed for it to take from a queue. */
export interface Keyboard<S> {
  /** The location that holds the code of the key that is down, or 0. */
  readonly location: string
  /** Whether the source looks as if it reads that location. */
  readonly isPolled: boolean
  /** Whether the next step reads that location. */
  polls(state: S): boolean
  /** Whether typed keys can reach the program. */
  readonly takesText: boolean
  /** The code of a key, by the name that a browser gives it. */
  codeOf(key: string): number | undefined
  press(state: S, code: number): S
  /** A character stands for the key with its code, and a line break for Enter. */
  type(state: S, text: string): S
  /** If the next step needs more keys than were typed: what it has drawn and printed by then. */
  stalled(state: S): S | undefined
}
