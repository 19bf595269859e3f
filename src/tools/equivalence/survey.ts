/** What the text of some programs tells about the start states that matter to them. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Set } from 'immutable'
import { spanText } from '../../core/errors/places'
import type { Setup } from '../../core/run/setup'

type Programs = ReadonlyArray<Setup>

const instructionsIn = (setups: Programs): ReadonlyArray<string> =>
  setups.flatMap(({ program }) => program.listing.map(({ span }) => spanText(span)))

/** A number, but not an address or part of a name. */
const CONSTANT = /(?<![\w[])-?\d+(\.\d+)?(e[+-]?\d+)?(?![\w\]])/gi

export const constantsIn = (setups: Programs): ReadonlyArray<number> =>
  instructionsIn(setups).flatMap((text) => (text.match(CONSTANT) ?? []).map(Number))

/** All of a memory of the usual size. Each cell more makes every trial slower. */
const POINTED_AT = 100

/** Whether any has an operand such as `[reg1]`. */
export const usePointers = (setups: Programs): boolean =>
  instructionsIn(setups).some((text) => /\[(?![\s\d]+\])/.test(text))

/** Cells that an operand such as `[reg1]` is likely to mean: the first, and those at a constant. */
const cellsPointedAt = (setups: Programs): ReadonlyArray<number> =>
  usePointers(setups)
    ? [
        ...makeBy(POINTED_AT, (cell) => cell),
        ...Set(constantsIn(setups))
          .filter((n) => Number.isInteger(n) && n >= POINTED_AT)
          .take(POINTED_AT),
      ]
    : []

const inOrder = (cells: ReadonlyArray<number>): ReadonlyArray<number> =>
  Set(cells)
    .toArray()
    .toSorted((a, b) => a - b)

export const cellsNamedBy = (setups: Programs): ReadonlyArray<number> =>
  inOrder(setups.flatMap(({ program }) => program.namedCells?.() ?? []))

/** The cells that the programs name, or may reach through a register, in order. */
export const cellsReachedBy = (setups: Programs): ReadonlyArray<number> =>
  inOrder([...cellsNamedBy(setups), ...cellsPointedAt(setups)])

export const registersOf = ({ program }: Setup): ReadonlyArray<string> =>
  program.regions.find(({ name }) => name === 'registers')?.examples ?? []
