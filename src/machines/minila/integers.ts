/** Minila's integers are Python's, up to a size at which one step is still quick. */

export const MAX_BITS = 2 ** 20

/** The sizes 64, 128, 256 and so on up to the limit, each with the bounds of its integers. */
const SIZES = Array.from({ length: Math.log2(MAX_BITS / 64) + 1 }, (_, doublings) => {
  const bits = 64 << doublings
  return { bits, above: 1n << BigInt(bits), below: -1n << BigInt(bits) }
})

/** An integer's size, rounded up to a power of two. It is `Infinity` past the limit. */
export const bitsAtMost = (n: bigint): number =>
  BigInt.asIntN(64, n) === n
    ? 64
    : (SIZES.find(({ above, below }) => n < above && n > below)?.bits ?? Infinity)

export const fits = (n: bigint): boolean => bitsAtMost(n) <= MAX_BITS

/** Takes the sign of the divisor. */
export const remainder = (x: bigint, y: bigint): bigint => {
  const truncated = x % y
  return truncated !== 0n && truncated < 0n !== y < 0n ? truncated + y : truncated
}

/** Rounds down. */
export const quotient = (x: bigint, y: bigint): bigint => (x - remainder(x, y)) / y
