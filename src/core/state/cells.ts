import { makeBy } from 'fp-ts/ReadonlyArray'
import type { Seq } from 'immutable'
import type { Value } from './value'

/** A memory as a view reads it, however its machine stores it. */
export interface Cells {
  readonly size: number
  /** An upper bound on the cells that take room. */
  readonly extent: number
  get(address: number): Value
  /** The addresses that hold anything but integer 0, lazily and in order. */
  used(): Seq.Indexed<number>
}

/** The values of up to `count` cells from an address. */
export const cellsFrom = (cells: Cells, first: number, count: number): ReadonlyArray<Value> =>
  makeBy(Math.min(count, cells.size - first), (offset) => cells.get(first + offset))
