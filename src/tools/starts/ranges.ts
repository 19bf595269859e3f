/** A range for each of some locations, and the ways to choose a value from each. */

import { Map } from 'immutable'

/** Both ends are included. */
export type Range = readonly [low: number, high: number]

/** By the name of a location. */
export type Ranges = Map<string, Range>

const sizeOfRange = ([low, high]: Range): number => Math.max(0, high - low + 1)

/** The number of ways to choose a value from each range. */
export const countOf = (ranges: Ranges): number =>
  ranges.reduce((product, range) => product * sizeOfRange(range), 1)

/** One of those ways, by its number from 0. */
export const choiceOf = (ranges: Ranges, index: number): Map<string, bigint> =>
  ranges.reduce(
    ({ chosen, rest }, range, name) => ({
      chosen: chosen.set(name, BigInt(range[0] + (rest % sizeOfRange(range)))),
      rest: Math.floor(rest / sizeOfRange(range)),
    }),
    { chosen: Map<string, bigint>(), rest: index },
  ).chosen
