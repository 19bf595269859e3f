/**
 * The work of a built-in function, as data: one action, and what follows it. So a built-in can be
 * set aside while a function of the user's runs, and a tool can see what it reads and writes.
 */

import type { Devices } from './devices'

/** Gives some pixels of a screen word, those in `mask`, the values that they have in `bits`. */
export interface Stroke {
  readonly address: number
  readonly mask: number
  readonly bits: number
}

export interface Drawing {
  readonly devices: Devices
  readonly strokes: ReadonlyArray<Stroke>
}

type Resume = (word: number) => Routine

// prettier-ignore
export type Routine =
  | { readonly kind: 'give'; readonly word: number }
  | { readonly kind: 'give-sp' }
  | { readonly kind: 'read'; readonly address: number; readonly resume: Resume }
  | { readonly kind: 'write'; readonly address: number; readonly word: number; readonly next: Routine }
  | { readonly kind: 'draw'; readonly drawing: (devices: Devices) => Drawing; readonly next: Routine }
  | { readonly kind: 'invoke'; readonly name: string; readonly words: ReadonlyArray<number>; readonly resume: Resume }
  | { readonly kind: 'take-key'; readonly resume: Resume }
  | { readonly kind: 'fault'; readonly code: number }
  | { readonly kind: 'halt' }

/** It takes as many arguments as it has parameters. */
export type BuiltIn = (...words: ReadonlyArray<number>) => Routine

export type OsClass = Readonly<Record<string, BuiltIn>>

/** Returns a word. */
export const give: Resume = (word) => ({ kind: 'give', word })

/** A function with no result returns 0. */
export const DONE: Routine = { kind: 'give', word: 0 }

export const read = (address: number, resume: Resume): Routine => ({
  kind: 'read',
  address,
  resume,
})

export const write = (address: number, word: number, next: Routine = DONE): Routine => ({
  kind: 'write',
  address,
  word,
  next,
})

/** Changes the screen, or what lies outside the RAM. */
export const draw = (drawing: (devices: Devices) => Drawing, next: Routine = DONE): Routine => ({
  kind: 'draw',
  drawing,
  next,
})

/** Calls a function, which may be the user's. */
export const invoke = (
  name: string,
  words: ReadonlyArray<number>,
  resume: Resume = give,
): Routine => ({
  kind: 'invoke',
  name,
  words,
  resume,
})

/** Calls a function once for each list of arguments. */
export const invokeEach = (
  calls: ReadonlyArray<readonly [name: string, ...words: ReadonlyArray<number>]>,
  last: () => Routine,
  index = 0,
): Routine => {
  const [name, ...words] = calls[index] ?? []
  return name === undefined ? last() : invoke(name, words, () => invokeEach(calls, last, index + 1))
}

export const takeKey = (resume: Resume): Routine => ({ kind: 'take-key', resume })

/** Tells `Sys.error` of an error. The user's own may return, but the run cannot go on. */
export const error = (code: number): Routine =>
  invoke('Sys.error', [code], () => ({ kind: 'fault', code }))
