/** What each instruction reads and writes, and where it may lead. */

import { Map, Set } from 'immutable'
import {
  ANY_CELL,
  cellIn,
  cellSlot,
  copy,
  namedSlot,
  writing,
  type Dataflow,
  type Flow,
  type Footprint,
  type Slot,
} from '../../../core/machine/dataflow'
import { parseLocationName } from '../../../core/state/location'
import * as Memory from '../../../core/state/memory'
import { parsePixel } from '../devices'
import { screenAddress } from '../layout'
import type { Image } from './assemble'
import { isEnding } from './instructions'
import { Bit, has, isValue, PREDEFINED } from './isa'
import { wordAt, type Cpu } from './state'
import { cellNames, namedCells } from './view'

const [A, D] = [namedSlot(0), namedSlot(1)]

/** The words of the ROM follow the two registers. */
const romSlot = (address: number): Slot => namedSlot(2 + address)

const when = <T>(holds: unknown, ...items: ReadonlyArray<T>): ReadonlyArray<T> =>
  holds ? items : []

const isConditional = (word: number): boolean =>
  has(word, Bit.Jump) && (word & Bit.Jump) !== Bit.Jump

const footprint = ({ a, pc, rom }: Cpu): Footprint => {
  const word = wordAt(rom, pc)
  if (isValue(word)) return writing(copy(A))
  const y = word & Bit.ReadM ? [cellSlot(a), A] : [A]
  const reads = [...when(!(word & Bit.ZeroX), D), ...when(!(word & Bit.ZeroY), ...y)]
  return {
    alsoReads: when(word & Bit.Jump, ...reads, A),
    writes: [
      ...when(word & Bit.WriteM, {
        ...copy(cellSlot(a), ...reads),
        reads: Set([...reads, A]).toArray(),
      }),
      ...when(word & Bit.WriteD, copy(D, ...reads)),
      ...when(word & Bit.WriteA, copy(A, ...reads)),
    ],
    tested: isConditional(word) ? reads : undefined,
  }
}

/** Programs use what they put in `A` at once, so a search for it need not go far. */
const FURTHEST_BACK = 8

/** What `A` holds before an instruction, if an `@value` that must have run just before says so. */
const knownA = (rom: Cpu['rom'], entries: Set<number>, pc: number): number | undefined => {
  const from = (address: number): number | undefined => {
    const word = wordAt(rom, address - 1)
    if (address === 0 || entries.has(address) || pc - address > FURTHEST_BACK) return undefined
    if (isValue(word)) return word
    return has(word, Bit.WriteA) ? undefined : from(address - 1)
  }
  return from(pc)
}

const flowOf = ({ rom, labels }: Image): ((pc: number) => Flow<Cpu>) => {
  const jumpedTo = rom.filter((word, at) => isValue(word) && has(wordAt(rom, at + 1), Bit.Jump))
  const entries = Set(labels.values()).union(jumpedTo)
  return (pc) => {
    const [word, a] = [wordAt(rom, pc), knownA(rom, entries, pc)]
    if (isValue(word)) return { next: [pc + 1], writes: [A] }
    // A jump through a cell, such as a return, leads to no address that can be known.
    const isKnown = word & Bit.Jump && !(word & Bit.WriteA) && !isEnding(rom, pc - 1)
    return {
      next: [
        ...when((word & Bit.Jump) !== Bit.Jump, pc + 1),
        ...(isKnown && a !== undefined ? [a] : []),
      ],
      writes: [
        ...when(word & Bit.WriteM, a === undefined ? ANY_CELL : cellSlot(a)),
        ...when(word & Bit.WriteD, D),
        ...when(word & Bit.WriteA, A),
      ],
    }
  }
}

export const dataflow = (image: Image): Dataflow<Cpu> => {
  const [addresses, nameOf] = [Map(PREDEFINED).merge(namedCells(image)), cellNames(image)]
  const slotNamed = (text: string): Slot | undefined => {
    const { name = '', index = addresses.get(text) } = parseLocationName(text) ?? {}
    const pixel = parsePixel(text)
    if (pixel) return cellSlot(screenAddress(...pixel))
    if (index !== undefined) return name === 'ROM' ? romSlot(index) : cellSlot(index)
    return name === 'A' ? A : name === 'D' ? D : undefined
  }
  return {
    footprint,
    flowAt: flowOf(image),
    slotOf: (text) => {
      const slot = slotNamed(text)
      return () => slot
    },
    held: (slot, { a, d, memory, rom }) => {
      const address = cellIn(slot)
      if (address !== undefined)
        return { location: nameOf(address), value: Memory.get(memory, address) }
      if (slot === A || slot === D)
        return slot === A ? { location: 'A', value: a } : { location: 'D', value: d }
      const inRom = (slot - romSlot(0)) / (romSlot(1) - romSlot(0))
      return { location: `ROM[${inRom}]`, value: wordAt(rom, inRom) }
    },
    isStacked: () => false,
  }
}
