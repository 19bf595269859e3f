/** From the name of a location to the location. */

import * as E from 'fp-ts/Either'
import { pipe } from 'fp-ts/function'
import { listed } from '../errors/wording'
import { quote } from '../errors/quoting'
import { didYouMean } from '../errors/spelling'
import { brief } from '../state/brief'
import {
  isRange,
  namesOfRange,
  parseLocationName,
  type Location,
  type LocationName,
  type State,
} from '../state/location'
import type { Value } from '../state/value'
import type { Program } from './machine'

type Located<S> = E.Either<string, Location<S>>

/** Names of locations that a program has, for hints and completion. */
export const locationNames = (program: Program): ReadonlyArray<string> => [
  'pc',
  ...program.regions.flatMap((region) => region.examples),
]

const unknownLocation = (program: Program, text: string): string => {
  const cells = namesOfRange(text)
  if (E.isLeft(cells)) return cells.left
  if (isRange(text))
    return `expected one location, such as ${cells.right[0]}, found the range ${quote(text)}`
  // This is what stands before the `=` of `reg1 >= 0`.
  const [, sign] = /\S\s*([<>!])\s*$/.exec(text) ?? []
  if (sign) return `expected '=', found '${sign}='; a location is set to one value`
  const names = locationNames(program)
  const hint = didYouMean(text, names) ?? `try ${listed(names.slice(0, 14))}`
  return `${quote(text)} is not a location; ${hint}`
}

const inRegions = <S extends State>(
  { regions }: Program<S>,
  name: LocationName,
): Located<S> | undefined => regions.map((region) => region.locate(name)).find(Boolean)

const isInteger = (value: Value | undefined): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint'

/** `[reg4]`: the cell whose index another location holds, whichever that is in a state. */
const through = <S extends State>(
  program: Program<S>,
  name: string,
  pointer: Location<S>,
): Location<S> => {
  const cellIn = (state: S): Located<S> => {
    const index = pointer.read(state)
    const found = isInteger(index) ? inRegions(program, { name, index: Number(index) }) : undefined
    return found ?? E.left(`${pointer.name} holds ${brief(index)}, which is no address`)
  }
  const following: Location<S> = {
    name: `${name}[${pointer.name}]`,
    pointer,
    read: (state) => {
      const cell = cellIn(state)
      return E.isRight(cell) ? cell.right.read(state) : undefined
    },
    write: (state, value) => E.flatMap(cellIn(state), (cell) => cell.write(state, value)),
    pin: (state) =>
      pipe(
        cellIn(state),
        E.match(
          () => following,
          (cell) => pinned(cell, state),
        ),
      ),
  }
  return following
}

/** The cell that a location means in a state, so that a moving pointer does not count as a change. */
export const pinned = <S>(location: Location<S>, state: S): Location<S> =>
  location.pin?.(state) ?? location

/** A region comes before `pc`, as a variable may have that name. */
const inMachine = <S extends State>(program: Program<S>, text: string): Located<S> => {
  const name = parseLocationName(text)
  const found = name && inRegions(program, name)
  if (found) return found
  if (text.trim().toLowerCase() === 'pc') return E.right(program.pc)
  const [, outer, inner = ''] = /^(\w*)\[\s*([^\s\d[\]-][^\s[\]]*)\s*\]$/.exec(text.trim()) ?? []
  if (outer === undefined || !inRegions(program, { name: outer, index: 0 }))
    return E.left(unknownLocation(program, text))
  const pointer = locate(program, inner)
  if (E.isRight(pointer)) return E.right(through(program, outer, pointer.right))
  // `[total]` is the cell at the address of that label.
  const index = outer === '' ? program.labels.get(inner) : undefined
  return (index !== undefined && inRegions(program, { name: outer, index })) || pointer
}

/** Finds a location by name. Of two with one name, it is that of the language in which the program was opened. */
export const locate = <S extends State>(program: Program<S>, text: string): Located<S> => {
  const variable = program.sourceLevel?.locate(text.trim())
  if (variable && program.sourceLevel?.isOpened) return variable
  return E.orElse((error: string): Located<S> => variable ?? E.left(error))(
    inMachine(program, text),
  )
}

/** The one location of a name, or all those of a range. */
export const locateAll = <S extends State>(
  program: Program<S>,
  text: string,
): E.Either<string, ReadonlyArray<Location<S>>> =>
  E.flatMap(
    namesOfRange(text),
    E.traverseArray((name) => locate(program, name)),
  )

/** The same, where a text that names none is for someone else to report. */
export const locatedAll = <S extends State>(
  program: Program<S>,
  text: string,
): ReadonlyArray<Location<S>> =>
  E.getOrElse((): ReadonlyArray<Location<S>> => [])(locateAll(program, text))
