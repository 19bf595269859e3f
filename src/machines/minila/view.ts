import * as E from 'fp-ts/Either'
import { grouped } from '../../core/errors/wording'
import { printable } from '../../core/errors/quoting'
import { brief } from '../../core/state/brief'
import type { Accept, Region } from '../../core/state/location'
import * as Memory from '../../core/state/memory'
import { cell, field, stackRegion } from '../../core/state/regions'
import { fits, MAX_BITS } from './integers'
import { bind, bindings, lookUp, type Minila } from './state'

/** The name of each slot. */
type Names = ReadonlyArray<string>

const accept: Accept<bigint> = (value) =>
  typeof value === 'bigint' && fits(value)
    ? E.right(value)
    : E.left(`expected an integer of at most ${grouped(MAX_BITS)} bits, found ${brief(value)}`)

const variables = (names: Names): Region<Minila> => ({
  name: 'variables',
  examples: names,
  contents: (state) => ({ kind: 'named', cells: bindings(state.environment) }),
  locate: ({ name, index }) => {
    const slot = index === undefined ? names.indexOf(name) : -1
    if (slot < 0) return undefined
    return E.right(
      cell<Minila, bigint>(name, accept, {
        get: ({ environment }) => lookUp(environment, slot),
        set: (state, value) => ({ ...state, environment: bind(state.environment, slot, value) }),
      }),
    )
  },
  changes: ({ environment: before }, { environment: after }) =>
    before === after
      ? []
      : Memory.differences(before.slots, after.slots).map((slot) => ({
          region: 'variables',
          location: after.names[slot] ?? '',
          from: lookUp(before, slot),
          to: lookUp(after, slot),
        })),
})

export const regions = (names: Names): ReadonlyArray<Region<Minila>> => [
  stackRegion<Minila, bigint>('stack', accept, field('stack')),
  variables(names),
]

const pythonString = (text: string): string => {
  const escaped = printable(text.replaceAll('\\', '\\\\'))
  return text.includes("'") ? `"${escaped}"` : `'${escaped}'`
}

/** The environment, as Python prints a dictionary. */
export const dump = ({ environment }: Minila): Iterable<string> => {
  const entries = bindings(environment).map(([name, value]) => `${pythonString(name)}: ${value}`)
  return [`{${entries.join(', ')}}`]
}
