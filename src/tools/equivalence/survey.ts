/** What the text of some programs tells about the start states that matter to them. */

import { makeBy } from 'fp-ts/ReadonlyArray'
import { Range, Set } from 'immutable'
import { codeOf, jumpsOf, namedCellsOf, needs } from '../../core/lifted/code'
import { expressionsOf, placesIn } from '../../core/lifted/parts'
import { locatedAll } from '../../core/machine/locate'
import { spanText } from '../../core/errors/places'
import type { Setup } from '../../core/run/setup'
import type { Location, State } from '../../core/state/location'

type Programs = ReadonlyArray<Setup>

const instructionsIn = (setups: Programs): ReadonlyArray<string> =>
  setups.flatMap(({ program }) => program.listing.map(({ span }) => spanText(span)))

/** A number, but not an address or part of a name. */
const CONSTANT = /(?<![\w[])-?\d+(\.\d+)?(e[+-]?\d+)?(?![\w\]])/gi

export const constantsIn = (setups: Programs): ReadonlyArray<number> =>
  instructionsIn(setups).flatMap((text) => (text.match(CONSTANT) ?? []).map(Number))

/** All of a memory of the usual size. Each cell more makes every trial slower. */
const POINTED_AT = 100

/** Whether any may use a cell that its text does not name, as with `[reg1]`. */
export const usePointers = (setups: Programs): boolean =>
  setups.some(({ program: { lifting }, initial }) => {
    if (!lifting?.memory) return false
    const code = codeOf(lifting)
    const places = Range(0, code.length).flatMap((pc) => {
      const lifted = code.at(pc) ?? {}
      return [
        ...placesIn(expressionsOf(lifted)),
        ...(lifted.writes ?? []).map(({ place }) => place),
      ]
    })
    return (
      !code.isEntry(initial.pc) ||
      !jumpsOf(code) ||
      places.some((place) => place.kind === 'cell' && place.address.kind === 'register')
    )
  })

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
  inOrder(
    setups.flatMap(({ program }) => (program.lifting ? namedCellsOf(codeOf(program.lifting)) : [])),
  )

/** The cells that the programs name, or may reach through a register, in order. */
export const cellsReachedBy = (setups: Programs): ReadonlyArray<number> =>
  inOrder([...cellsNamedBy(setups), ...cellsPointedAt(setups)])

/** The cells at those of some addresses that the memory has. */
export const cellsAt = (
  { program }: Setup,
  addresses: ReadonlyArray<number>,
): ReadonlyArray<Location<State>> => {
  const [example = ''] = program.regions.find(({ name }) => name === 'memory')?.examples ?? []
  return addresses.flatMap((address) =>
    locatedAll(program, example.replace(/\d+/, String(address))),
  )
}

/** The names of the registers. A machine with variables in their place has none. */
export const registersOf = ({ program }: Setup): ReadonlyArray<string> =>
  program.regions.find(({ name }) => name === 'registers')?.examples ?? []

/** The registers and variables that a program may read before it writes them. */
export const namesNeededBy = ({ program: { lifting }, initial }: Setup): ReadonlyArray<string> => {
  if (!lifting) return []
  const code = codeOf(lifting)
  return lifting.names.filter((_, register) => needs(code, initial.pc, { register }))
}
