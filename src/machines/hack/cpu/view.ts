/** The CPU's state as locations, and its instructions as lines. */

import * as E from 'fp-ts/Either'
import { makeBy } from 'fp-ts/ReadonlyArray'
import { Map } from 'immutable'
import { NO_LINE, spanText } from '../../../core/errors/places'
import { lineSpan, type Span } from '../../../core/errors/span'
import type { Location, Region } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { cell, field, heldValues, registerRegion } from '../../../core/state/regions'
import { locateInRam, withWord, word } from '../devices'
import { isIn, RAM } from '../layout'
import type { Image } from './assemble'
import { binary, decode, PREDEFINED, ROM_SIZE } from './isa'
import { wordAt, type Cpu } from './state'

const ramCell = (address: number, name: string): Location<Cpu> => ({
  ...cell<Cpu, number>(name, word, {
    get: ({ memory }) => Memory.get(memory, address),
    set: (state, value) => withWord(state, address, value),
  }),
  address,
})

const romCell = (address: number): Location<Cpu> =>
  cell(`ROM[${address}]`, word, {
    get: ({ rom }) => wordAt(rom, address),
    set: ({ rom, ...state }, value) => ({
      ...state,
      rom: makeBy(Math.max(rom.length, address + 1), (at) => wordAt(rom, at)).with(address, value),
    }),
  })

const cellOfA = ({ a }: Cpu): Location<Cpu> | undefined =>
  isIn(RAM, a) ? ramCell(a, `RAM[${a}]`) : undefined

const M: Location<Cpu> = {
  name: 'M',
  read: (state) => cellOfA(state)?.read(state),
  write: (state, value) => cellOfA(state)?.write(state, value) ?? E.left('M is outside the RAM'),
  pin: (state) => cellOfA(state) ?? M,
}

/** A label reads as its address, so that `pc` or `A` can be compared with it. */
const label = (name: string, address: number): Location<Cpu> => ({
  name,
  read: () => address,
  write: () => E.left(`${name} is a label, whose address cannot change`),
})

/** The cells that a source names. A variable cannot hide a register. */
export const namedCells = ({ cells }: Image): Image['cells'] =>
  cells.filter((address, name) => isIn(RAM, address) && !/^(A|D|M|pc|PC)$/.test(name))

/** The first name that the source gives each cell, or else `RAM[address]`. */
export const cellNames = (image: Image): ((address: number) => string) => {
  const names = Map(namedCells(image).flip().reverse())
  return (address) => names.get(address, `RAM[${address}]`)
}

export const regions = (image: Image): ReadonlyArray<Region<Cpu>> => {
  const [named, nameOf] = [namedCells(image), cellNames(image)]
  const addresses = Map(PREDEFINED).merge(named)
  const variables = named.toArray().map(([name, address]) => ramCell(address, name))
  const registers = registerRegion<Cpu>([
    cell('A', word, field<Cpu, 'a'>('a')),
    cell('D', word, field<Cpu, 'd'>('d')),
  ])
  const inRam = locateInRam((address) => ramCell(address, `RAM[${address}]`))
  return [
    {
      ...registers,
      locate: (wanted) => {
        if (named.has(wanted.name) || wanted.index !== undefined) return undefined
        return wanted.name.toUpperCase() === 'M' ? E.right(M) : registers.locate(wanted)
      },
    },
    {
      name: 'variables',
      examples: variables.map(({ name }) => name),
      contents: (state) => ({ kind: 'named', cells: heldValues(variables, state) }),
      locate: ({ name, index }) => {
        if (index !== undefined || /^pc$/i.test(name)) return undefined
        const [address, labelled] = [addresses.get(name), image.labels.get(name)]
        if (address !== undefined) return E.right(ramCell(address, name))
        return labelled === undefined ? undefined : E.right(label(name, labelled))
      },
      changes: () => [],
    },
    {
      name: 'memory',
      examples: ['RAM[256]'],
      contents: ({ memory }) => ({ kind: 'addressed', prefix: 'RAM', cells: Memory.cells(memory) }),
      locate: ({ name, index }) => {
        if (name.toUpperCase() !== 'ROM' || index === undefined) return inRam({ name, index })
        return index >= 0 && index < ROM_SIZE
          ? E.right(romCell(index))
          : E.left(`address ${index} is outside the ROM, which is 0 to ${ROM_SIZE - 1}`)
      },
      changes: (before, after) =>
        before.memory === after.memory
          ? []
          : Memory.differences(before.memory, after.memory).map((address) => ({
              region: 'memory',
              location: nameOf(address),
              address,
              from: Memory.get(before.memory, address),
              to: Memory.get(after.memory, address),
            })),
    },
  ]
}

/** The line of the instruction at an address. Machine code, and a word that no line made, are disassembled. */
export const spanAt = ({ file, instructions, rom }: Image, held: number, address: number): Span => {
  const span = instructions[address]?.span
  return span && held === rom[address] && spanText(span) !== binary(held)
    ? span
    : lineSpan(file, span?.line ?? NO_LINE, decode(held) ?? binary(held))
}
