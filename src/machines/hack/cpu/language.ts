/** Hack assembly for editors. */

import * as E from 'fp-ts/Either'
import { Map, Set } from 'immutable'
import { listed } from '../../../core/errors/wording'
import type { BuiltInName, Keyword, Language, Mention } from '../../../core/machine/language'
import { parseStatements } from '../../../core/source/parsing'
import type { Source } from '../../../core/source/source'
import { isMachineCode } from './assemble'
import { COMPUTATIONS, DESTINATIONS, isPredefined, JUMPS, PREDEFINED } from './isa'
import { isName, lexicon, partsOf } from './parse'

const M_IS = ' M is the cell whose address is in A.'

const computation = ({ text }: { readonly text: string }): Keyword => ({
  kind: 'instruction',
  text,
  form: `${/A|^M$|D-/.test(text) ? 'D' : 'M'}=${text}`,
  meaning: `Computes ${text}${/[!&|]/.test(text) ? ', bit by bit' : ''}.${text.includes('M') ? M_IS : ''}`,
})

const destination = (text: string): Keyword => ({
  kind: 'register',
  text,
  form: `${text}=COMPUTATION`,
  meaning: `Stores the result in ${listed([...text], 'and')}.${text.includes('M') ? M_IS : ''}`,
})

const CONDITIONS = ['> 0', '= 0', '>= 0', '< 0', 'other than 0', '<= 0']

const jump = (text: string, index: number): BuiltInName => ({
  kind: 'instruction',
  scope: 'jumps',
  text,
  form: `${text === 'JMP' ? 0 : 'D'};${text}`,
  meaning: `Jumps to the address in A${text === 'JMP' ? '' : ` if the result is ${CONDITIONS[index]}`}.`,
})

const predefined = ([text, address]: readonly [string, number]): BuiltInName => ({
  kind: 'register',
  scope: 'names',
  text,
  form: `@${text}`,
  meaning: `The address ${address}.`,
})

/** A variable is defined by its first use. */
const mentions = (source: Source): ReadonlyArray<Mention> => {
  const lines = isMachineCode(source)
    ? []
    : parseStatements(lexicon, source, E.right).items.map(partsOf)
  const labels = Set(lines.flatMap(({ label }) => label?.text ?? []))
  const firstUses = Map(lines.toReversed().map(({ value }) => [value?.text, value]))
  return lines.flatMap(({ value, label, dest, comp, jump: condition }): ReadonlyArray<Mention> => {
    const name = value ?? label
    if (name === undefined) {
      return [
        ...(dest ? [{ token: dest, keyword: 'register' } as const] : []),
        ...(comp ? [{ token: comp, keyword: 'instruction' } as const] : []),
        ...(condition ? [{ token: condition, scope: 'jumps' }] : []),
      ]
    }
    const isNew =
      firstUses.get(name.text) === name && !labels.has(name.text) && !isPredefined(name.text)
    const defines = label ? 'label' : isNew ? 'variable' : undefined
    return isName(name.text) ? [{ token: name, scope: 'names', defines }] : []
  })
}

export const language: Language = {
  keywords: () => [...COMPUTATIONS.map(computation), ...DESTINATIONS.slice(1).map(destination)],
  builtIns: () => [...JUMPS.slice(1).map(jump), ...PREDEFINED.map(predefined)],
  mentions,
  isName: (text) => isName(text) && !/^[-+]?\d/.test(text) && !isPredefined(text),
  operands: [[/@([^\s\d/][^\s/]*)/g, '$1']],
  alike: [JUMPS.slice(1)],
}
