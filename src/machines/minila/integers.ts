/** Minila's integers are Python's, up to a size at which one step is still quick. */

export const MAX_BITS = 2 ** 20

const ABOVE = 1n << BigInt(MAX_BITS)
const BELOW = -ABOVE

export const fits = (n: bigint): boolean => n < ABOVE && n > BELOW

/** Takes the sign of the divisor. */
export const remainder = (x: bigint, y: bigint): bigint => {
  const truncated = x % y
  return truncated !== 0n && truncated < 0n !== y < 0n ? truncated + y : truncated
}

/** Rounds down. */
export const quotient = (x: bigint, y: bigint): bigint => (x - remainder(x, y)) / y
