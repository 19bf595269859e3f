/** Interval arithmetic: where a result lies, given where its operands do. */

/** Both ends are included. */
export type Range = readonly [low: bigint, high: bigint]

/** The range of a result. One that is absent is not known. */
export type Bound = (a: Range | undefined, b: Range | undefined) => Range | undefined

/** The signed words of some size. */
export const ofWord = (bits: number): Range => {
  const half = 1n << BigInt(bits - 1)
  return [-half, half - 1n]
}

/** Whether the first range is known to lie inside the second. */
export const isWithin = (range: Range | undefined, [low, high]: Range): boolean =>
  range !== undefined && low <= range[0] && range[1] <= high

/** A wider range tells nothing of use, and repeated products would make its ends enormous. */
const WIDEST = ofWord(128)

const spanning =
  (extremes: (a: Range, b: Range) => ReadonlyArray<bigint>): Bound =>
  (a, b) => {
    if (!a || !b) return undefined
    const all = extremes(a, b)
    const range: Range = [
      all.reduce((x, y) => (x < y ? x : y)),
      all.reduce((x, y) => (x > y ? x : y)),
    ]
    return isWithin(range, WIDEST) ? range : undefined
  }

/** The least range that holds two others. */
export const hull = spanning((a, b) => [...a, ...b])

export const ofSum = spanning((a, b) => [a[0] + b[0], a[1] + b[1]])
export const ofDifference = spanning((a, b) => [a[0] - b[1], a[1] - b[0]])
export const ofProduct = spanning((a, b) => a.flatMap((x) => b.map((y) => x * y)))

/** The integers that are no further from 0 than some value of a range. */
export const noLargerThan = (a: Range | undefined): Range | undefined =>
  hull(a, a && [-a[1], -a[0]])

/** A remainder is nearer to 0 than its divisor. */
export const ofRemainder = (divisor: Range | undefined): Range | undefined => {
  const [, most] = noLargerThan(divisor) ?? []
  return most ? [1n - most, most - 1n] : undefined
}
