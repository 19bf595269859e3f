/** Integers to start with, each a function of a seed. Programs fail at rare values, which plain chance would never hit. */

/** A seed for one part of what another seed decides. These are the last steps of MurmurHash3. */
export const split = (seed: number, part: number): number => {
  const a = Math.imul(seed, 0x9e3779b1) + part
  const b = Math.imul(a ^ (a >>> 16), 0x85ebca6b)
  const c = Math.imul(b ^ (b >>> 13), 0xc2b2ae35)
  return (c ^ (c >>> 16)) >>> 0
}

/** One of some items, unless there are none. */
export const oneOf = <A>(seed: number, items: ReadonlyArray<A>): A | undefined =>
  items[seed % items.length]

/** Both ends are included. */
export const between = (seed: number, low: number, high: number): bigint =>
  BigInt(low + (seed % (high - low + 1)))

/** Integers of no fixed size are drawn as if they had this many bits. */
const UNBOUNDED = 64

/** The least and the greatest word. */
export const extremesOf = (wordSize = UNBOUNDED): readonly [bigint, bigint] => {
  const half = 2n ** BigInt(wordSize - 1)
  return [-half, half - 1n]
}

/** A natural number, of which each count of bits is as likely as any other. */
export const ofAnyMagnitude = (seed: number, wordSize = UNBOUNDED): bigint =>
  BigInt.asUintN(1 + (seed % (Math.min(wordSize, 33) - 1)), BigInt(split(seed, 0)))

/** Small values are common, since they are valid addresses and short loop counts. */
// prettier-ignore
export const anyInteger = (seed: number, wordSize: number | undefined, constants: ReadonlyArray<bigint>): bigint => {
  const [own, nearby] = [split(seed, 0), between(split(seed, 1), -1, 1)]
  switch (seed % 8) {
    case 0:  return between(own, -3, 9)
    case 1:
    case 2:  return between(own, 0, 99)
    case 3:
    case 4:  return ofAnyMagnitude(own, wordSize)
    case 5:  return -ofAnyMagnitude(own, wordSize)
    case 6:  return (oneOf(own, constants) ?? 0n) + nearby
    default: return BigInt.asIntN(wordSize ?? UNBOUNDED, (oneOf(own, extremesOf(wordSize)) ?? 0n) + nearby)
  }
}
