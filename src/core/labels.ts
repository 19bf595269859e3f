import * as E from 'fp-ts/Either'
import { scanLeft } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import type { Parsed, Problem } from './diagnostic'
import type { Token } from './lexicon'
import { lookalikeIn } from './lookalikes'
import { showPlace } from './render'
import { didYouMean, quote } from './text'

/** A name, where it is written, and the address it stands for. */
export interface Definition {
  readonly name: Token
  readonly address: number
}

export interface Labels {
  readonly addresses: Map<string, number>
  /** One problem for each definition after a name's first. */
  readonly duplicates: ReadonlyArray<Problem>
  readonly resolve: (name: Token) => Parsed<number>
}

/** Collects definitions. `noun` is what the language calls them. */
export const defineLabels = (definitions: ReadonlyArray<Definition>, noun = 'label'): Labels => {
  const firsts = Map(definitions.toReversed().map((first) => [first.name.text, first] as const))
  const duplicates = definitions.flatMap(({ name }): ReadonlyArray<Problem> => {
    const first = firsts.get(name.text)?.name ?? name
    if (first === name) return []
    const message = `the ${noun} ${quote(name.text)} is defined twice`
    const note = `first defined at ${showPlace(first.span)}`
    return [{ code: 'duplicate-label', message, span: name.span, note }]
  })
  const undefinedName = ({ text, span }: Token): Problem => ({
    code: 'undefined-label',
    message: `no ${noun} is named ${quote(text)}`,
    span,
    findHint: () => didYouMean(text, firsts.keys()),
  })
  const resolve = (name: Token): Parsed<number> => {
    const definition = firsts.get(name.text)
    return definition
      ? E.right(definition.address)
      : E.left(lookalikeIn(name)[0] ?? undefinedName(name))
  }
  return { addresses: firsts.map(({ address }) => address), duplicates, resolve }
}

/** The address of each item when they are laid end to end, and one more for the end. */
export const layOut = (sizes: ReadonlyArray<number>, base = 0): ReadonlyArray<number> =>
  scanLeft(base, (address: number, size: number) => address + size)(sizes)
