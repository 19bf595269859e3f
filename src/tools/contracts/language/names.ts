/** What a name in a clause stands for. */

import * as E from 'fp-ts/Either'
import type { Map } from 'immutable'
import type { Parsed } from '../../../core/errors/problems'
import { quote } from '../../../core/errors/quoting'
import { didYouMean } from '../../../core/errors/spelling'
import { fewOf } from '../../../core/errors/wording'
import { locate, locatedAll, locationNames } from '../../../core/machine/locate'
import type { Program } from '../../../core/machine/machine'
import { isOneOf, type Token } from '../../../core/source/lexicon'
import { syntaxError } from '../../../core/source/parsing'
import type { Location, State } from '../../../core/state/location'
import { FUNCTIONS, QUANTIFIERS, type Expression, type Tree } from './syntax'

/** The names that a clause may use. One of its own hides a location, which a rubric cannot foresee. */
export interface Names {
  readonly program: Program
  readonly lets: Map<string, Expression>
  /** The variables of the quantifiers that are open. */
  readonly bound: ReadonlyArray<string>
}

export type Located = E.Either<string, Location<State>>

/** A location of the program's, or else its `result`, as an `expect` reads that word. */
export const locationNamed = (program: Program, name: string): Located => {
  const [found, read] = [locate(program, name), program.result]
  return E.isLeft(found) && name === 'result' && read
    ? E.right({ name, read, write: () => E.left('there is no result at the start') })
    : found
}

/** The cell at an address. A region is asked first, since that reads no text. */
export const cellAt = (program: Program, name: string, address: bigint): Located =>
  program.regions.reduce<Located | undefined>(
    (found, region) => found ?? region.locate({ name, index: Number(address) }),
    undefined,
  ) ?? locate(program, `${name}[${address}]`)

const unknown = ({ program, lets, bound }: Names, { text, span }: Token): Parsed<never> => {
  const known = [...bound, ...lets.keys(), ...locationNames(program)]
  const form = isOneOf(QUANTIFIERS)(text) ? `${text} i in 1..n: ...` : `${text}(...)`
  return syntaxError(span, `${quote(text)} is not a location, and no 'let' names it`, {
    hint: isOneOf([...QUANTIFIERS, ...FUNCTIONS])(text) ? `write ${form}` : undefined,
    findHint: () =>
      didYouMean(text, [...known, ...FUNCTIONS, ...QUANTIFIERS]) ?? `there are ${fewOf(known, 10)}`,
  })
}

export const resolve = (names: Names, token: Token): Parsed<Tree> => {
  const { program, lets, bound } = names
  const name = token.text
  if (bound.includes(name)) return E.right({ kind: 'bound', name })
  const operand = lets.get(name)
  if (operand) return E.right({ kind: 'let', name, operand })
  const location = locationNamed(program, name)
  if (E.isRight(location)) return E.right({ kind: 'location', name: location.right.name })
  if (name === 'true' || name === 'false') return E.right({ kind: 'truth', value: name === 'true' })
  const address = program.labels.get(name)
  return address === undefined
    ? unknown(names, token)
    : E.right({ kind: 'number', value: BigInt(address) })
}

/** As a term of an address, as in `RAM[SCREEN + k]`, a device's name is its address, and not what it holds. */
export const asAddress = (program: Program, term: Expression): Expression => {
  const { screen, keyboard, initial } = program
  if (!screen || !keyboard) return term
  if (term.kind === '+' || term.kind === '-')
    return { ...term, left: asAddress(program, term.left), right: asAddress(program, term.right) }
  const slotOf = (name: string): number | undefined => program.dataflow().slotOf(name)(initial)
  const devices = [screen.pixelAt(0, 0), keyboard.location].map(slotOf)
  const isDevice = term.kind === 'location' && devices.includes(slotOf(term.name))
  const address = isDevice ? locatedAll(program, term.name)[0]?.address : undefined
  return address === undefined ? term : { kind: 'number', value: BigInt(address) }
}

/** What stands before the bracket of a cell, as the machine spells it. `[5]` may be `RAM[5]`. */
export const resolvePrefix = ({ program }: Names, { text, span }: Token): Parsed<string> => {
  const first = locate(program, `${text}[0]`)
  return E.isRight(first)
    ? E.right(first.right.name.replace(/\[0\]$/, ''))
    : syntaxError(span, first.left)
}
