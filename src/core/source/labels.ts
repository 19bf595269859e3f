import * as E from 'fp-ts/Either'
import { Map } from 'immutable'
import type { Parsed, Problem } from '../errors/problems'
import { quote } from '../errors/quoting'
import type { Token } from './lexicon'
import { lookalikeIn } from './lookalikes'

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
    const note = `first defined at ${first.span.file}:${first.span.line}`
    return [{ code: 'duplicate-label', message, span: name.span, note }]
  })
  const undefinedName = ({ text, span }: Token): Problem => ({
    code: 'undefined-label',
    message: `no ${noun} is named ${quote(text)}`,
    span,
    misspelt: [text, firsts.keySeq()],
  })
  const resolve = (name: Token): Parsed<number> => {
    const definition = firsts.get(name.text)
    return definition
      ? E.right(definition.address)
      : E.left(lookalikeIn(name)[0] ?? undefinedName(name))
  }
  return { addresses: firsts.map(({ address }) => address), duplicates, resolve }
}
