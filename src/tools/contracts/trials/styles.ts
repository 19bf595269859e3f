import {
  anyInteger,
  between,
  extremesOf,
  ofAnyMagnitude,
  oneOf,
  split,
} from '../../starts/integers'

/** How the values of one start are drawn, and how far inside a bound of `requires` they land. */
export interface Style {
  /** A cell of an array has an index, by which some styles sort. */
  readonly value: (seed: number, index?: number) => bigint
  readonly slack: (seed: number) => bigint
}

/** The first starts are small, since these run quickly and show most mistakes. */
export const SMALL_STARTS = 60

/** The style of the start with a number. `constants` are those of the program and its contract. */
export const styleOf = (
  number: number,
  wordSize: number | undefined,
  constants: ReadonlyArray<bigint>,
): Style => {
  const small: Style = {
    value: (seed) => between(seed, -2, 2 + (number >> 3)),
    slack: (seed) => between(seed, 0, number >> 3),
  }
  const [least, greatest] = extremesOf(wordSize)
  const any = (seed: number): bigint => anyInteger(seed, wordSize, constants)
  const mixed: Style = {
    value: any,
    slack: (seed) => (seed % 3 === 0 ? 0n : ofAnyMagnitude(seed, wordSize)),
  }
  const atEdges = (value: Style['value']): Style => ({ value, slack: () => 0n })
  const sorted = (others: Style, sign: bigint): Style => ({
    ...others,
    value: (seed, index) =>
      index === undefined ? others.value(seed) : 3n * sign * BigInt(index) + between(seed, 0, 3),
  })
  if (number < SMALL_STARTS) return number % 4 === 3 ? sorted(small, 1n) : small
  const corners = [atEdges(() => greatest), atEdges(() => least)]
  const others = [
    mixed,
    atEdges((seed) => oneOf(seed, [least, greatest, greatest, 0n, 1n, -1n]) ?? 0n),
    mixed,
    // Locations that share a few values are often equal.
    { ...mixed, value: (seed: number) => any(split(number, seed % 3)) },
    sorted(mixed, number % 4 === 0 ? -1n : 1n),
  ]
  return corners[number - SMALL_STARTS] ?? oneOf(number, others) ?? mixed
}
