/** Minila's integers are Python's, up to a size at which one step is still quick. */

export const MAX_BITS = 2 ** 20

const bitsFrom = (bits: number, magnitude: bigint): number => {
  if (bits > MAX_BITS) return Infinity
  return BigInt.asUintN(bits, magnitude) === magnitude ? bits : bitsFrom(2 * bits, magnitude)
}

/** An integer's size, rounded up to a power of two. It is `Infinity` past the limit. */
export const bitsAtMost = (n: bigint): number =>
  BigInt.asIntN(64, n) === n ? 64 : bitsFrom(64, n < 0n ? -n : n)

export const fits = (n: bigint): boolean => bitsAtMost(n) <= MAX_BITS

/** Takes the sign of the divisor. */
export const remainder = (x: bigint, y: bigint): bigint => {
  const truncated = x % y
  return truncated !== 0n && truncated < 0n !== y < 0n ? truncated + y : truncated
}

/** Rounds down. */
export const quotient = (x: bigint, y: bigint): bigint => (x - remainder(x, y)) / y
