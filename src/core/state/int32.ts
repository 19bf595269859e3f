/** 32-bit arithmetic that wraps. `| 0` also turns JavaScript's -0 into 0. */

export const MIN = -(2 ** 31)
export const MAX = 2 ** 31 - 1

export const add = (a: number, b: number): number => (a + b) | 0
export const sub = (a: number, b: number): number => (a - b) | 0
export const mul = (a: number, b: number): number => Math.imul(a, b)

/** Rounds toward zero, as F# does. */
export const quotient = (a: number, b: number): number => (a / b) | 0

/** Takes the sign of the dividend. */
export const remainder = (a: number, b: number): number => (a % b) | 0
